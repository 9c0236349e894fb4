import type { LineRole } from '../../lexer/lexer';
import { MATCHES_NOTHING } from '../../lexer/pattern';
import { spanOf } from '../../text/span';
import { fixed } from './expressions';
import type { LegsSyntax, TokenDefinition } from './syntax';

/** The settings of `# Indentation` that each define one token. */
export const DEFINING_KEYS = ['line_end', 'indent', 'dedent'];
/** The settings that list tokens with patterns. */
const ROLE_KEYS: readonly LineRole[] = ['line_break', 'open', 'close', 'skip'];
export const TAB_SIZE = 'tab_size';

export const SETTING_SUMMARIES: ReadonlyMap<string, string> = new Map([
  ['line_break', 'The tokens that end a line of the text.'],
  ['line_end', 'Defines the token that a line break becomes, unless its line is blank or a bracket is open.'],
  ['indent', 'Defines the token that opens a block.'],
  ['dedent', 'Defines the token that closes a block.'],
  ['open', 'The opening brackets. Inside brackets, lines and their indentation mean nothing.'],
  ['close', 'The closing brackets.'],
  ['skip', 'White space and comments. No parser sees them, and a line with nothing else is blank.'],
  [TAB_SIZE, 'A tab moves to the next multiple of this number. The default is 8.'],
]);

export function roleOfKey(key: string): LineRole | undefined {
  return ROLE_KEYS.find((role) => role === key);
}

/** The tokens that settings define. Each spans its line, and matches no text. */
export function indentationTokens({ settings }: LegsSyntax): TokenDefinition[] {
  const empty = { body: fixed(MATCHES_NOTHING), sets: [], uses: [], parameterUses: [] };
  return settings
    .filter(({ key, values }) => DEFINING_KEYS.includes(key.text) && values.length > 0)
    .map((setting) => ({ ...spanOf(setting), name: setting.values[0], ...empty }));
}
