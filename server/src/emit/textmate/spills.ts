import { DEAD, START, type TokenDfa } from '../../lexer/dfa/dfa';
import { NO_RULE, type Lexer } from '../../lexer/lexer';
import { byteStep } from './char-runs';
import { bestOutcome, effectOf } from './effects';

interface Spill {
  readonly mode: number;
  /** How many bytes of the character are left. */
  readonly spill: number;
  readonly isBottom: boolean;
}

/** Where a byte lexer stands once it has read the rest of a character that a token split. */
export interface AfterSpill {
  /** The tokens that began inside the character. The first that gets more text is the one. */
  readonly attempts: readonly { readonly mode: number; readonly state: number }[];
  /** The mode in which the next character starts a token otherwise. */
  readonly mode: number;
}

/** Reads the rest of a split character. Undefined where the result depends on its bytes, or they push or pop. */
export function afterSpill(
  lexer: Lexer,
  dfas: readonly TokenDfa[],
  bytes: readonly number[],
  where: Spill,
): AfterSpill | undefined {
  const [first, ...others] = bytes.map((byte) => readSpill(lexer, dfas, where, byte));
  return others.every((other) => JSON.stringify(other) === JSON.stringify(first)) ? first : undefined;
}

/** One continuation byte for each way that the modes treat them. */
export function distinctContinuations(dfas: readonly TokenDfa[]): number[] {
  const kinds = new Map<string, number>();
  for (let byte = 0x80; byte < 0xc0; byte++)
    kinds.set(dfas.map(({ classes }) => classes.classOf(byte)).join(), byte);
  return [...kinds.values()];
}

function readSpill(
  lexer: Lexer,
  dfas: readonly TokenDfa[],
  { mode, spill, isBottom }: Spill,
  byte: number,
): AfterSpill | undefined {
  const attempts: { mode: number; state: number }[] = [];
  for (let left = spill; left > 0;) {
    const dfa = dfas[mode];
    let [state, rule, length] = [START, lexer.defaultRule ?? NO_RULE, 1];
    for (let count = 1; count <= left; count++) {
      state = byteStep(dfa, state, byte);
      if (state !== DEAD && dfa.winners[state] !== NO_RULE) [rule, length] = [dfa.winners[state], count];
    }
    const { operation, cut } = effectOf(lexer, mode, { rule }, isBottom);
    if (cut || bestOutcome(lexer, rule).more || (operation && operation.kind !== 'jump')) return undefined;
    const isNew = !attempts.some((other) => other.mode === mode && other.state === state);
    if (isNew && takes(dfa, state, () => true)) {
      attempts.push({ mode, state });
      // A state that is a match brings its own operation along.
      if (operation && dfa.winners[state] !== NO_RULE) return { attempts, mode };
    }
    mode = operation?.mode ?? mode;
    left -= length;
  }
  // An attempt that goes on just as a new token would changes nothing.
  const dfa = dfas[mode];
  const last = attempts.findLastIndex(
    (attempt) =>
      attempt.mode !== mode || takes(dfa, attempt.state, (byte, next) => next !== byteStep(dfa, START, byte)),
  );
  return { attempts: attempts.slice(0, last + 1), mode };
}

/** Whether a state has such a transition on a byte that starts a character. */
function takes(dfa: TokenDfa, state: number, test: (byte: number, next: number) => boolean): boolean {
  for (let byte = 0; byte <= 0xf4; byte = byte === 0x7f ? 0xc2 : byte + 1) {
    const next = byteStep(dfa, state, byte);
    if (next !== DEAD && test(byte, next)) return true;
  }
  return false;
}
