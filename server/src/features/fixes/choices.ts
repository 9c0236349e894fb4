import type { CompiledAnalysis } from '../../analysis/analysis';
import type { ProductionId, SymbolId } from '../../grammar/grammar';
import type { Action, Conflict, Decision } from '../../grammar/lr/decision';
import { keptDecisions } from '../../grammar/lr/tables';
import type { Task } from '../../text/task';

/** What becomes of two actions that compete for a token. `neither` is a syntax error. */
export type Outcome = 'conflict' | 'first' | 'second' | 'neither';

/** The outcomes of each pair of actions, over all states. Two versions of a grammar share these keys. */
export type Choices = ReadonlyMap<string, ReadonlySet<Outcome>>;

type ActionPair = Pick<Conflict, 'first' | 'second'>;

export const PAIRS_PER_PAUSE = 500;

export function choiceKey(
  { grammar }: CompiledAnalysis,
  token: SymbolId,
  { first, second }: ActionPair,
  origins?: readonly ProductionId[],
): string {
  const side = (action: Action) =>
    action.kind === 'shift' ? 'shift' : (origins?.[action.production] ?? action.production);
  return `${side(first)} ${side(second)} ${grammar.symbols[token].name}`;
}

export function* listChoices(analysis: CompiledAnalysis, origins?: readonly ProductionId[]): Task<Choices> {
  const choices = new Map<string, Set<Outcome>>();
  let count = 0;
  for (const decision of keptDecisions(analysis.tables)) {
    for (const [pair, outcome] of outcomesOf(decision)) {
      const key = choiceKey(analysis, decision.token, pair, origins);
      choices.set(key, (choices.get(key) ?? new Set<Outcome>()).add(outcome));
      if (++count % PAIRS_PER_PAUSE === 0) yield;
    }
  }
  return choices;
}

function* outcomesOf({ open, resolutions, conflicts }: Decision): Iterable<[ActionPair, Outcome]> {
  for (const pair of resolutions)
    yield [pair, !pair.winner ? 'neither' : pair.winner === pair.first ? 'first' : 'second'];
  for (const pair of conflicts) yield [pair, 'conflict'];
  // A generator counts only some of the pairs, and the others take their place when those are settled.
  for (const [index, first] of open.entries())
    for (const second of open.slice(index + 1)) yield [{ first, second }, 'conflict'];
}

/** The conflicts of `before` that precedence settles in `after`. Nothing if any other choice is new or changed. */
export function* findNewlyResolved(before: Choices, after: Choices): Task<Choices | undefined> {
  let count = 0;
  const settled = new Map<string, Set<Outcome>>();
  for (const [key, outcomes] of after) {
    if (++count % PAIRS_PER_PAUSE === 0) yield;
    const earlier = before.get(key);
    for (const outcome of outcomes) {
      if (earlier?.has(outcome)) continue;
      if (earlier?.size !== 1 || !earlier.has('conflict')) return undefined;
      settled.set(key, (settled.get(key) ?? new Set<Outcome>()).add(outcome));
    }
  }
  return settled;
}

/** Whether precedence settles a pair in another way than it did. */
export function* reversesChoice(before: Choices, after: Choices): Task<boolean> {
  let count = 0;
  for (const [key, outcomes] of after) {
    if (++count % PAIRS_PER_PAUSE === 0) yield;
    const earlier = before.get(key);
    if (!earlier || earlier.has('conflict')) continue;
    if ([...outcomes].some((outcome) => outcome !== 'conflict' && !earlier.has(outcome))) return true;
  }
  return false;
}

/** Two parsers whose rules derive the same texts can differ only in their choices. */
export function* areSameChoices(before: Choices, after: Choices): Task<boolean> {
  let count = 0;
  for (const [key, outcomes] of after) {
    if (++count % PAIRS_PER_PAUSE === 0) yield;
    const earlier = before.get(key);
    if (earlier?.size !== outcomes.size || [...outcomes].some((outcome) => !earlier.has(outcome)))
      return false;
  }
  return before.size === after.size;
}

/** The same for two fixes that settle the same conflicts in the same way. */
export function outcomesKey(settled: Choices): string {
  return Array.from(settled, ([key, outcomes]) => [key, ...outcomes].join(' '))
    .sort()
    .join('\n');
}
