import type { EditorLanguage, GrammarDialect } from '../dialect';
import { FileSize } from '../file-size';
import { treeOf } from '../parameterized/tree';
import { captures, stemOf } from '../sketch';
import { parseRacc } from './parser';
import { raccSemantics } from './semantics';

/** The class comes first, with only comments before it. C++ has `{` or `:` after the name. */
const CLASS = /^[ \t]*class[ \t]+[A-Za-z_][\w:]*(?![\w:]|\s*[{:;])/m;
const COMMENTS = /#.*|\/\*[^]*?(?:\*\/|$(?![^]))/g;
const HEAD_LENGTH = 50_000;

function isRacc(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  if (!CLASS.test(head)) return false;
  const bare = head.replace(COMMENTS, '');
  const at = bare.search(CLASS);
  if (at < 0) return false;
  const before = bare.slice(0, at).trim();
  return (
    !/^%[{%a-z]/m.test(before) &&
    !before.includes('{') &&
    /(?:^|\*\/)[ \t]*rule\b(?![ \t]*[(=.;-])/m.test(text)
  );
}

const language: EditorLanguage = {
  ids: ['racc'],
  extensions: ['.racc', '.ry'],
  kind: 'grammar',
  overridesEnding: true,
  recognizes: isRacc,
};

export const racc: GrammarDialect = {
  name: 'racc',
  kind: 'grammar',
  language,
  generator: { name: 'Racc' },
  commandLine: {
    programs: /^racc[\d.]*$/,
    flags: `o|output-file= t|debug g v|verbose O|log-file= e|executable? E|embedded F|frozen line-convert-all
      l|no-line-convert a|no-omit-actions superclass= C|check-only S|output-status P D=`,
  },
  endsLinesAtCr: true,
  groupsAlternatives: true,
  detect: (text, byEnding) => (byEnding.ids.includes('bison') && isRacc(text) ? racc : undefined),
  *parse({ text }, { limits }) {
    new FileSize(limits).add(text);
    const file = yield* parseRacc(text);
    return treeOf(file, raccSemantics(file), limits);
  },
  sketch({ path, text }) {
    const [grammar] = text.split(/^----/m, 1);
    return {
      names: new Set(grammar.match(/\b[a-z]?[A-Z][A-Z\d_]*\b/g)),
      literals: new Set(captures(grammar, /['"]([^\s\w'"\\]+)['"]/g)),
      prefix: '',
      headers: new Set([stemOf(path)]),
      definesLexer: true,
    };
  },
};
