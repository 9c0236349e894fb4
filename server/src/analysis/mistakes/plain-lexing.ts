import type { SymbolId } from '../../grammar/grammar';
import type { Pair } from '../pair/pair';
import { longestMatch } from './lexer-texts';

interface Lexed {
  readonly token: SymbolId;
  readonly rule: number;
  readonly text: string;
}

/** The tokens of a text. Nothing unless each of its rules plainly gives one and does no more. */
export function lex({ lexer: { dfas }, tokens }: Pair, text: string): Lexed[] | undefined {
  const { rules, modes, startMode } = tokens.lexer;
  const read: Lexed[] = [];
  for (let rest = text; dfas && rest;) {
    const { rule, length } = longestMatch(dfas[startMode], rest);
    if (rule < 0 || rules[rule].trailingContext || modes[startMode].operations.has(rule)) return undefined;
    const { outcomes = [], stated } = rules[rule].action ?? {};
    const isPlain = outcomes.every(
      ({ token, modeChanges, keep, more, rejects, movesInput }) =>
        token.kind !== 'unknown' &&
        modeChanges.length === 0 &&
        keep === undefined &&
        !more &&
        !rejects &&
        !movesInput,
    );
    const token = tokens.ofMatch(rule, rest.slice(0, length));
    if (!isPlain || stated || !token) return undefined;
    read.push({ token, rule, text: rest.slice(0, length) });
    rest = rest.slice(length);
  }
  return read;
}
