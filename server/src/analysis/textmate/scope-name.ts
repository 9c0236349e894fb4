import { basename, dirname, resolve } from 'node:path';

/** What files and folders are called whatever the language. */
const GENERIC =
  /^(?:f?lex(?:[eo]r)?|scan(?:ner)?|toke(?:ns?|ni[sz]er)?|pars(?:er?s?|ing)|gram(?:mars?)?|yacc|bison|syntax|main|src|sources?|lib|compiler|(?:front|back)ends?|core|lang(?:uage)?|include|internal|utils?|tools?|cpp|c|y|l)$/;
/** Such a word at the end of a longer name, as in `ldlex` or `sqlparse`. */
const GENERIC_END = /(?<=..)(?:lex(?:[eo]r)?|scan(?:ner)?|parser?|gram(?:mar)?)$/;

function stemOf(path: string): string {
  return basename(path).replace(/\.[^.]*$/, '');
}

function wordsIn(name: string): string[] {
  return name.toLowerCase().match(/[a-z0-9_]+/g) ?? [];
}

/** `source.calc` for `calc.legs`. */
export function defaultScopeName(path: string): string {
  return `source.${wordsIn(stemOf(path)).join('-') || 'lexer'}`;
}

/** For a new extension. Where the lexer's name says nothing of the language, that of its grammar or of a folder above does. */
export function extensionScopeName(lexerPath: string, grammarPath: string | undefined): string {
  const telling = (name: string) =>
    wordsIn(name.replaceAll('_', '-'))
      .filter((word) => !GENERIC.test(word))
      .map((word) => word.replace(GENERIC_END, ''))
      .join('-');
  const stem = stemOf(lexerPath);
  // As in `thriftl.ll` beside `thrifty.yy`.
  const isTwin = stem.endsWith('l') && stemOf(grammarPath ?? '') === `${stem.slice(0, -1)}y`;
  const own = telling(isTwin ? stem.slice(0, -1) : stem);
  if (own === wordsIn(stem.replaceAll('_', '-')).join('-') && own) return defaultScopeName(lexerPath);
  const names = [own, telling(stemOf(grammarPath ?? ''))];
  for (let folder = dirname(resolve(lexerPath)); folder !== dirname(folder); folder = dirname(folder))
    names.push(telling(basename(folder)));
  const name = names.find(Boolean);
  return name ? `source.${name}` : defaultScopeName(lexerPath);
}
