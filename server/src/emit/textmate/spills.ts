import { DEAD, START, type TokenDfa } from '../../lexer/dfa/dfa';
import { NO_RULE, type Lexer } from '../../lexer/lexer';
import { bestOutcome, effectOf } from './effects';
import { byteStep } from './token-machine';

/** Where a byte lexer stands once it has read the rest of a character that a token split. */
export interface AfterSpill {
  readonly mode: number;
  /** The DFA state of a token that began inside the character and may go on. */
  readonly state?: number;
}

/** Undefined where that depends on the bytes themselves, or is more than one mode and state. */
export function afterSpill(
  lexer: Lexer,
  dfas: readonly TokenDfa[],
  mode: number,
  spill: number,
): AfterSpill | undefined {
  const results = Array.from({ length: 64 }, (_, bits) => readSpill(lexer, dfas, mode, spill, 0x80 + bits));
  const [first] = results;
  return results.every((other) => other?.mode === first?.mode && other?.state === first?.state)
    ? first
    : undefined;
}

function readSpill(
  lexer: Lexer,
  dfas: readonly TokenDfa[],
  mode: number,
  spill: number,
  byte: number,
): AfterSpill | undefined {
  let open: number | undefined;
  for (let left = spill; left > 0;) {
    const dfa = dfas[mode];
    let [state, rule, length] = [START, lexer.defaultRule ?? NO_RULE, 1];
    for (let count = 1; count <= left; count++) {
      state = byteStep(dfa, state, byte);
      if (state !== DEAD && dfa.winners[state] !== NO_RULE) [rule, length] = [dfa.winners[state], count];
    }
    const { operation, cut } = effectOf(lexer, mode, rule);
    if (cut || bestOutcome(lexer, rule).more) return undefined;
    if (state !== DEAD && goesOn(dfa, state, operation === undefined)) {
      if (open !== undefined && open !== state) return undefined;
      // A state that is a match brings its own operation along.
      if (open === undefined && dfa.winners[state] !== NO_RULE) return { mode, state };
      open = state;
    }
    if (operation && (operation.kind !== 'jump' || open !== undefined)) return undefined;
    mode = operation?.mode ?? mode;
    left -= length;
  }
  return { mode, state: open };
}

/** Whether a token can take the next character, in another way than a new token would. */
function goesOn(dfa: TokenDfa, state: number, mayRestart: boolean): boolean {
  for (let byte = 0; byte <= 0xf4; byte = byte === 0x7f ? 0xc2 : byte + 1) {
    const next = byteStep(dfa, state, byte);
    if (next !== DEAD && !(mayRestart && next === byteStep(dfa, START, byte))) return true;
  }
  return false;
}
