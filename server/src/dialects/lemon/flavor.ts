import { withoutComments } from '../../code/bare-code';

/** The generators that read Lemon's `::=` rules. */
export type LemonFlavor = 'lemon' | 'citron' | 'lemon-mint';

export const GENERATOR_NAMES: Record<LemonFlavor, string> = {
  lemon: 'Lemon',
  citron: 'Citron',
  'lemon-mint': 'lemon-mint',
};

const RULE = /^[ \t]*(\w+)(?:[ \t]*\([ \t]*\w+[ \t]*\))?\s*::=(.*)/gm;
const SHARED_SIGN = /^[ \t]*%(?:token_type|default_type|extra_argument|start_symbol|fallback)\b/m;
const LEMON_SIGN =
  /^[ \t]*%(?:name[ \t]|(?:token_(?:prefix|class|destructor)|syntax_error|parse_(?:accept|failure)|stack_(?:size|overflow)|extra_context)\b)/m;
const CITRON_SIGN =
  /^[ \t]*%(?:class_name|(?:default_)?nonterminal_type|(?:left_|right_|non)associative|capture_errors|token_set|preface|epilogue|(?:token|nonterminal)code_prefix|extra_class_members)\b/m;
const BARE_ACTION = /^[^.]*\.[ \t]*[^\s{[%](?!.*::=)/;

/** Whether a file that could also be Yacc's is Lemon's. Yacc needs a `%%`, which Lemon never has. */
export function looksLikeLemon(text: string): boolean {
  if (!text.includes('::=') && /^%%/m.test(text)) return false;
  const bare = withoutComments(text);
  if (/^[ \t]*%[%{]/m.test(bare)) return false;
  return bare.search(RULE) >= 0 || [SHARED_SIGN, LEMON_SIGN, CITRON_SIGN].some((sign) => sign.test(bare));
}

/** lemon-mint takes most of the rules to show its style, so that one slip in a Lemon file stays a slip. */
export function lemonFlavorOf(text: string): LemonFlavor {
  const bare = withoutComments(text);
  if (LEMON_SIGN.test(bare)) return 'lemon';
  if (CITRON_SIGN.test(bare)) return 'citron';
  if (/^[ \t]*%trace\b/m.test(bare)) return 'lemon-mint';
  const rules = [...bare.matchAll(RULE)];
  const inMintStyle = rules.filter(([, name, rest]) => /^[A-Z].*[a-z]/.test(name) || BARE_ACTION.test(rest));
  return inMintStyle.length * 2 > rules.length ? 'lemon-mint' : 'lemon';
}
