import type { EditorLanguage, GrammarDialect } from '../dialect';
import { FileSize } from '../file-size';
import { treeOf } from '../parameterized/tree';
import { captures, stemOf } from '../sketch';
import { parseHappy } from './parser';
import { happySemantics } from './semantics';
import { withoutProse } from './scanner';

const OWN_DIRECTIVE = /^(?:>[ \t])?[ \t]*%(?:(?:tokentype|monad|lexer)\s*\{|partial[ \t]+\w)/m;
/** `%name` alone may be a slip for Bison's `%name-prefix`, and Lemon, which has no `%%`, has it too. */
const NAME = /^(?:> )?%name[ \t]+[a-z_][\w']*(?:[ \t]+\w+)?[ \t]*(?:--.*)?$/m;
const HASKELL =
  /^(?:> )?(?:\{\s*)?(?:module[ \t]+[A-Z]|import[ \t]+[A-Zq]|%error\s*\{)|^(?:> )?%token\s+\S+\s+\{/m;
const SEPARATOR = /^(?:>[ \t])?[ \t]*%%/m;
/** The signs are declarations, which come early, unless a long module header in braces comes first. */
const HEAD_LENGTH = 50_000;

function isHappy(text: string): boolean {
  const hasSigns = (part: string) =>
    OWN_DIRECTIVE.test(part) || (NAME.test(part) && HASKELL.test(part) && SEPARATOR.test(text));
  const start = text.slice(0, HEAD_LENGTH);
  const head = /^module[ \t]+[A-Z]/m.test(start) ? text : start;
  // A Yacc grammar's code and comments may quote anything. In Haskell, `/*` seldom starts a line.
  return (
    hasSigns(head) &&
    hasSigns(head.replace(/^%\{[^]*?(?:%\}|$(?![^]))|^[ \t]*\/\*[^]*?\*\//gm, '').split(/^%%/m, 1)[0])
  );
}

const language: EditorLanguage = {
  ids: ['happy'],
  extensions: ['.ly'],
  kind: 'grammar',
  overridesEnding: true,
  recognizes: isHappy,
  foreignLanguage: (text) =>
    (/^>|^%%\s*$/m.test(text) && !/\\(?:version|score|relative)\b/.test(text)) || isHappy(text)
      ? undefined
      : 'LilyPond',
};

export const happy: GrammarDialect = {
  name: 'happy',
  kind: 'grammar',
  language,
  generator: { name: 'Happy', readsLines: true },
  commandLine: {
    programs: /^happy(?:-[\d.]+)?$/,
    flags: `o|outfile= i|info? p|pretty? t|template= m|magic-name= s|strict g|ghc c|coerce a|array d|debug l|glr
      k|decode f|filter`,
  },
  groupsAlternatives: true,
  detect: (text, byEnding) => (byEnding.ids.includes('bison') && isHappy(text) ? happy : undefined),
  *parse({ text }, { limits }) {
    new FileSize(limits).add(text);
    const file = yield* parseHappy(text);
    return treeOf(file, happySemantics(file, limits), limits);
  },
  sketch({ path, text }) {
    const [head] = withoutProse(text).split(/^[ \t]*%%/m, 1);
    const declared = head.slice(head.search(/%token\s/));
    return {
      names: new Set(captures(declared, /\s([A-Za-z]\w*)[ \t]+\{/g)),
      literals: new Set(captures(declared, /\s['"](\S+)['"][ \t]+\{/g)),
      prefix: '',
      headers: new Set([stemOf(path)]),
      definesLexer: true,
    };
  },
};
