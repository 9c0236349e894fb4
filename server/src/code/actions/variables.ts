import { closerOf, isCloser, isOpener, type TokenRange } from '../token-ranges';
import type { CToken } from '../tokenizer';
import type { ScannerCall } from './scanner-calls';

/** How one body of code sets a variable. */
export interface Writes {
  /** The right side of each assignment. */
  readonly assigned: readonly TokenRange[];
  /** The variable starts anew each time that the code runs. */
  readonly isLocal: boolean;
  /** The variable is counted up, or its address is taken. */
  readonly isAltered: boolean;
  /** A function gets the variable, and in C++ may take it by reference. */
  readonly isPassed: boolean;
}

const ALTERS = /^(?:[-+*/%&|^]=|<<=|>>=|\+\+|--)$/;
const NO_TYPES = new Set(['return', 'case', 'else', 'do', 'BEGIN']);
const NO_FUNCTIONS = new Set(['if', 'while', 'switch', 'assert', ...NO_TYPES]);

export function writesTo(
  name: string,
  tokens: readonly CToken[],
  calls: ReadonlyMap<string, ScannerCall>,
): Writes {
  const assigned: TokenRange[] = [];
  let [isLocal, isAltered, isPassed] = [false, false, false];
  const textAt = (at: number) => (at < 0 ? '' : (tokens.at(at)?.text ?? ''));
  tokens.forEach(({ text }, at) => {
    if (text !== name) return;
    const [before, after] = [textAt(at - 1), textAt(at + 1)];
    if (before === '.' || before === '->') return;
    if (after === '=') assigned.push({ from: at + 2, to: operandEnd(tokens, at + 2) });
    if (tokens[at - 1]?.kind === 'name' && !NO_TYPES.has(before) && (after === '=' || after === ';')) {
      isLocal ||= !tokens
        .slice(Math.max(at - 5, 0), at)
        .some(({ text }) => text === 'static' || text === 'extern');
    }
    isAltered ||= ALTERS.test(after) || ['&', '++', '--', '>>'].includes(before);
    if ((before === '(' || before === ',') && (after === ')' || after === ',')) {
      const callee = before === '(' ? textAt(at - 2) : 'function';
      isPassed ||= /^\w/.test(callee) && !NO_FUNCTIONS.has(callee) && !calls.has(callee);
    }
  });
  return { assigned, isLocal, isAltered, isPassed };
}

/** Where the operand at `from` ends: at a comma, a semicolon, or a bracket that opened before it. */
export function operandEnd(tokens: readonly CToken[], from: number, to = tokens.length): number {
  for (let at = from; at < to; at++) {
    const { text } = tokens[at];
    if (text === ',' || text === ';' || isCloser(text)) return at;
    if (isOpener(text)) at = closerOf(tokens, at);
  }
  return to;
}
