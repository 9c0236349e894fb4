import templates from '../../../../snippets/lemon.json';
import { withoutComments } from '../../code/bare-code';
import type { SourceFile } from '../../text/source-file';
import type { Task } from '../../text/task';
import type { EditorLanguage, GrammarDialect, Tree } from '../dialect';
import { FileSize } from '../file-size';
import { captures, definesYylex, stemOf, WORD, type GrammarSketch } from '../sketch';
import { checkAndLower } from './check-and-lower';
import { indexLemon } from './editing/lemon-index';
import { GENERATOR_NAMES, lemonFlavorOf, looksLikeLemon, type LemonFlavor } from './flavor';
import { layOutLemon } from './format/layout';
import { parseLemon } from './parser';

const PHP_SIGN = /^%(?:declare|include)_class\s*\{/m;

const language: EditorLanguage = {
  ids: ['lemon'],
  extensions: ['.lemon'],
  kind: 'grammar',
  overridesEnding: true,
  // Plain BNF has `::=` too, but no directives.
  recognizes: (text) => /^%[a-z]/m.test(text) && text.includes('::=') && looksLikeLemon(text),
  foreignLanguage: (text) =>
    PHP_SIGN.test(text) && PHP_SIGN.test(withoutComments(text))
      ? "a grammar for PHP's port of Lemon"
      : undefined,
};

export const lemon: GrammarDialect = {
  ...dialectOf('lemon'),
  commandLine: {
    programs: /^lemon$/,
    flags: 'b c d? D? E f? g I? l m O? p q r s S T? U? W? x',
    defineFlag: 'D',
    hasNoGroups: true,
  },
  detect: (text, byEnding) =>
    byEnding === language || (byEnding.kind === 'grammar' && looksLikeLemon(text))
      ? { lemon, citron, 'lemon-mint': lemonMint }[lemonFlavorOf(text)]
      : undefined,
};
export const citron = dialectOf('citron');
export const lemonMint = dialectOf('lemon-mint');

function dialectOf(flavor: LemonFlavor): GrammarDialect {
  return {
    name: flavor,
    kind: 'grammar',
    language,
    generator: { name: GENERATOR_NAMES[flavor], needsValidUtf8: flavor === 'lemon-mint' },
    templates,
    sketch,
    *parse({ text }, options): Task<Tree> {
      new FileSize(options.limits).add(text);
      const file = yield* parseLemon(text, flavor, options.defines);
      return {
        lower: () => checkAndLower(file, options),
        index: () => indexLemon(text, flavor, options.limits),
        layOut: () => file.errors.at(0) ?? file.unfinished ?? layOutLemon(file),
      };
    },
    ruleSnippet: (name, first, second) => `${name} ::= ${first}.\n$1 ::= ${second}.\n`,
  };
}

function sketch({ path, text }: SourceFile): GrammarSketch {
  const bare = withoutComments(text);
  const inRules = captures(bare, /::=([^.]*)\./g).join(' ');
  return {
    names: new Set(inRules.replace(/\(.*?\)|\b[a-z]\w*/g, '').match(WORD)),
    literals: new Set(captures(text, /'([^'\\\n])'/g)),
    prefix: /^[ \t]*%token_prefix\s*[{"]?\s*(\w*)/m.exec(bare)?.[1] ?? '',
    headers: new Set([stemOf(path)]),
    definesLexer: definesYylex(text),
  };
}
