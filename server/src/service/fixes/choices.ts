import type { ProductionId, SymbolId } from '../../grammar/grammar';
import type { Action } from '../../grammar/lr/decision';
import { keptDecisions } from '../../grammar/lr/tables';
import type { CompiledAnalysis } from '../compiled-analysis';

/** What becomes of two actions that compete for a token. `neither` is a syntax error. */
export type Outcome = 'conflict' | 'first' | 'second' | 'neither';

/** The outcomes of each pair of actions, over all states. Two versions of a grammar share these keys. */
export type Choices = ReadonlyMap<string, ReadonlySet<Outcome>>;

export function choiceKey(
  { grammar }: CompiledAnalysis,
  token: SymbolId,
  pair: readonly Action[],
  origins?: readonly ProductionId[],
): string {
  const sides = pair.map((action) =>
    action.kind === 'shift' ? 'shift' : (origins?.[action.production] ?? action.production),
  );
  return `${sides.join(' ')} ${grammar.symbols[token].name}`;
}

export function choicesOf(analysis: CompiledAnalysis, origins?: readonly ProductionId[]): Choices {
  const choices = new Map<string, Set<Outcome>>();
  for (const { token, open, settlements, conflicts } of keptDecisions(analysis.tables)) {
    const note = (first: Action, second: Action, outcome: Outcome) => {
      const key = choiceKey(analysis, token, [first, second], origins);
      choices.set(key, (choices.get(key) ?? new Set<Outcome>()).add(outcome));
    };
    for (const { first, second, winner } of settlements)
      note(first, second, !winner ? 'neither' : winner === first ? 'first' : 'second');
    for (const { first, second } of conflicts) note(first, second, 'conflict');
    // A generator counts only some of the pairs, and the others take their place when those are settled.
    open.forEach((first, index) =>
      open.slice(index + 1).forEach((second) => note(first, second, 'conflict')),
    );
  }
  return choices;
}

/** The conflicts of `before` that precedence settles in `after`. Nothing if any other choice is new or changed. */
export function newlySettled(before: Choices, after: Choices): Map<string, Set<Outcome>> | undefined {
  const settled = new Map<string, Set<Outcome>>();
  for (const [key, outcomes] of after) {
    const earlier = before.get(key);
    for (const outcome of outcomes) {
      if (earlier?.has(outcome)) continue;
      if (earlier?.size !== 1 || !earlier.has('conflict')) return undefined;
      settled.set(key, (settled.get(key) ?? new Set<Outcome>()).add(outcome));
    }
  }
  return settled;
}
