import { derived } from '../collections/memo';
import { diagnostic, type Diagnostic } from '../text/diagnostic';
import type { SourceFile } from '../text/source-file';
import { FILE_START } from '../text/span';
import type { Dialect } from './dialect';
import { DIALECTS, languageOfPath, LANGUAGES } from './registry';

/** No more of a file is searched for signs. A pattern can overflow its stack on a line of millions of characters. */
const MAX_SEARCHED = 1_000_000;

/** The file's dialect, or the one message that says why it has none. */
export const detectDialect = derived((file: SourceFile): Dialect | Diagnostic => {
  const text = file.text.slice(0, MAX_SEARCHED);
  if (isBinary(text)) return unknown('This is a binary file, not a grammar.');
  const language = languageOfPath(file.path) ?? LANGUAGES.findLast((each) => each.recognizes(text));
  const usual = DIALECTS.find((dialect) => dialect.language === language);
  if (!language || !usual)
    return unknown('Legwork cannot tell what kind of file this is. Name its dialect to have it checked.');
  let found: Dialect | undefined;
  for (const dialect of DIALECTS.toReversed()) found ??= dialect.detect?.(text, language);
  found ??= usual;
  const foreign = found.language.foreignLanguage?.(text);
  return foreign ? unknown(`This looks like ${foreign}, which Legwork does not check.`) : found;
});

/**
 * An untitled document, or one named like `parse.y.m4`, borrows its language's extension. The language
 * cannot simply set the dialect: several dialects share one, and the text decides between them.
 */
export function detectablePath(path: string, languageId = ''): string {
  const [own, chosen] = [languageOfPath(path), LANGUAGES.find(({ ids }) => ids.includes(languageId))];
  return chosen && chosen !== own && (!own || chosen.overridesEnding) ? path + chosen.extensions[0] : path;
}

/** A stray NUL does not make a file binary: Bison and Flex pass over one in a comment. */
function isBinary(text: string): boolean {
  const head = text.slice(0, 1024);
  if (!head.includes('\0')) return false;
  const controls = [...head].filter((character) => character < ' ' && !/\s/.test(character)).length;
  return controls > Math.min(16, head.length / 10);
}

function unknown(message: string): Diagnostic {
  return diagnostic('unknown-dialect', FILE_START, message);
}
