import { readableChar } from '../charset/readable';
import type { ModeAutomata } from '../compile';
import { DEAD, START } from '../dfa/dfa';
import { shortestText } from '../dfa/sample-texts';
import type { Lexer } from '../lexer';

const LINE_FEED = 10;
const MAX_CANDIDATES = 24;
const MAX_CANDIDATE_LENGTH = 200;

export interface QuadraticInput {
  readonly text: number[];
  /** A state of the loop in which the scanner reads to the end of the input, again and again. */
  readonly state: number;
}

/**
 * Looks for a text whose repeats take quadratic time: the way into a loop that matches nothing, and a
 * few more characters. Each guess is proved by scanning it, so a miss is possible and a false find is not.
 */
export function findQuadraticInput(
  lexer: Lexer,
  automata: ModeAutomata,
  loop: number,
): QuadraticInput | undefined {
  const { classes, transitions, matchSetOf } = automata.matches;
  const opening = shortestText(automata.matches, loop);
  if (opening.length > MAX_CANDIDATE_LENGTH) return undefined;
  const candidates = [{ text: opening, state: loop }];
  for (const { text, state } of candidates) {
    const endless = endlessScan(lexer, automata, text);
    if (endless !== undefined) return { text: shortestPeriod(text), state: endless };
    const reached = new Set<number>();
    for (let charClass = 0; charClass < classes.count && candidates.length < MAX_CANDIDATES; charClass++) {
      const next = transitions[state * classes.count + charClass];
      if (next === DEAD || matchSetOf[next] !== 0) continue;
      const chars = classes.charsOf(charClass);
      // One character for each way on is enough, but a line feed also lets `^` match again.
      if (reached.has(next) && charClass !== classes.classOf(LINE_FEED)) continue;
      reached.add(next);
      candidates.push({ text: [...text, readableChar(chars)], state: next });
    }
  }
  return undefined;
}

function shortestPeriod(text: readonly number[]): number[] {
  let length = 1;
  while (text.length % length !== 0 || text.some((char, at) => char !== text[at % length])) length++;
  return text.slice(0, length);
}

/** Scans `text` repeated for ever. Tokens soon start at the same places of it, and one such may read without end. */
function endlessScan(
  lexer: Lexer,
  { matches, survivors }: ModeAutomata,
  text: readonly number[],
): number | undefined {
  const { classes, transitions, matchSetOf, lineStart } = matches;
  const columns = text.map((char) => classes.classOf(char));
  const tokens: { readonly start: number; readonly rule: number; readonly endless: number | undefined }[] =
    [];
  for (let start = 0; ;) {
    const again = tokens.findIndex((token) => token.start === start);
    if (again >= 0) {
      const found = tokens.slice(again).find(({ endless }) => endless !== undefined);
      return found && tokens.every(({ rule }) => goesOnPlainly(lexer, rule)) ? found.endless : undefined;
    }
    let state = text.at(start - 1) === LINE_FEED ? lineStart : START;
    let [at, end, matched] = [start, start, 0];
    const timeInState = new Map<number, number>();
    for (; state !== DEAD; at++) {
      if (matchSetOf[state] !== 0) [end, matched] = [at, matchSetOf[state]];
      if (at % text.length === 0) {
        if (timeInState.has(state)) break;
        timeInState.set(state, at);
      }
      state = transitions[state * classes.count + columns[at % text.length]];
    }
    const matchesForEver = state !== DEAD && end > (timeInState.get(state) ?? 0);
    if (matched === 0 || matchesForEver) return undefined;
    tokens.push({ start, rule: survivors[matched][0], endless: state === DEAD ? undefined : state });
    start = end % text.length;
  }
}

/** The next token starts right after this rule's match, in the same mode. */
function goesOnPlainly({ rules, modes }: Lexer, rule: number): boolean {
  const { action, trailingContext, approximation } = rules[rule];
  if (trailingContext || approximation) return false;
  if (!action) {
    return modes.every(
      ({ operations }) =>
        !operations.has(rule) &&
        ![...operations.values()].some((operation) => operation.kind === 'push' && operation.popOn === rule),
    );
  }
  return action.outcomes.some(
    ({ token, modeChanges, keep, rejects, movesInput }) =>
      token.kind !== 'end' && modeChanges.length === 0 && keep === undefined && !rejects && !movesInput,
  );
}
