import type { CompiledAnalysis } from '../../analysis/analysis';
import { asWritten } from '../../analysis/as-written';
import { findLostInput, lostByDefault } from '../../analysis/explanation/lost-inputs';
import { parseTableOf } from '../../analysis/parse/sample-reader';
import { derived } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import type { Action, Decision } from '../../grammar/lr/decision';
import { keptDecisions } from '../../grammar/lr/tables';
import { acceptedTree } from '../../grammar/run/accepted-tree';
import { UNKNOWN_TOKEN } from '../../grammar/run/moves';
import { symbolNames } from '../../grammar/spelling';
import { runUnlessTooLarge } from '../../text/limits';
import type { Task } from '../../text/task';
import { choiceKey, outcomesKey, PAIRS_PER_PAUSE, type Choices } from './choices';
import type { Candidate, FixContext } from './fix-context';

/** A sentence of the grammar that the parser rejects after a fix. */
export interface Loss {
  /** Its tokens, for a menu. */
  readonly text: string;
  /** The parser accepts it today. */
  readonly isNew: boolean;
}

/** Longer inputs do not fit in a menu, and are cut. */
const MAX_SHOWN = 12;
/** A new operator has dozens of places, which share a budget. */
const PLACE_EFFORT = 1 / 8;

/** By cause and choices: fixes that spell the same choices differently lose the same. */
const knownLosses = derived<FixContext, [], Map<string, Loss | undefined>>(() => new Map());

/** The shortest input that is lost at the conflicts which a fix settles, or at those of the cause that it leaves. */
export function* findLoss(
  context: FixContext,
  cause: ConflictCause,
  { origins, place, edits }: Candidate,
  edited: CompiledAnalysis,
  settled: Choices,
): Task<Loss | undefined> {
  const { analysis } = context;
  const key = JSON.stringify([
    cause.kind,
    cause.production,
    cause.rival,
    origins || settled.size === 0 ? edits : outcomesKey(settled),
  ]);
  const known = knownLosses(context);
  if (known.has(key)) return known.get(key);

  const contested = new Set([
    ...settled.keys(),
    ...cause.conflicts.map((pair) => choiceKey(analysis, pair.token, pair)),
  ]);
  const forks = new Map<Decision, Action[]>();
  for (const [index, decision] of keptDecisions(edited.tables).entries()) {
    if (index % PAIRS_PER_PAUSE === 0) yield;
    const { token, shifts, reductions, resolutions, conflicts, taken } = decision;
    const pairs = [...resolutions, ...conflicts].filter((pair) =>
      contested.has(choiceKey(edited, token, pair, origins)),
    );
    const rivals = new Set([taken, ...pairs.flatMap(({ first, second }) => [first, second])]);
    if (pairs.length > 0)
      forks.set(
        decision,
        [...shifts, ...reductions].filter((action) => rivals.has(action)),
      );
  }
  const search = { original: analysis, effort: place ? PLACE_EFFORT : 1 };
  const tokens = yield* findLostInput(edited, forks, cause.conflicts[0], search);
  const loss = tokens && {
    text: spell(edited, tokens),
    isNew: yield* acceptsToday(analysis, edited, tokens),
  };
  known.set(key, loss);
  return loss;
}

/** The shortest input that the parser loses as it is. */
export function* findPresentLoss({ analysis }: FixContext): Task<Loss | undefined> {
  const shortest = yield* lostByDefault(analysis, analysis.causes);
  return shortest && { text: spell(analysis, shortest), isNew: false };
}

export function withLoss(effect: string, loss: Loss | undefined): string {
  return loss ? `${effect}, and ${loss.isNew ? 'now' : 'still'} rejects ${loss.text}` : effect;
}

function* acceptsToday(
  analysis: CompiledAnalysis,
  edited: CompiledAnalysis,
  tokens: readonly SymbolId[],
): Task<boolean> {
  const ids = new Map(analysis.grammar.symbols.map(({ name }, id) => [name, id]));
  const input = symbolNames(edited.grammar, tokens).map((name) => ids.get(name) ?? UNKNOWN_TOKEN);
  const table = parseTableOf(analysis);
  return table !== undefined && (yield* runUnlessTooLarge(acceptedTree(table, input))) !== undefined;
}

function spell(analysis: CompiledAnalysis, tokens: readonly SymbolId[]): string {
  const names = symbolNames(asWritten(analysis), tokens);
  return (
    (names.length > MAX_SHOWN ? [...names.slice(0, MAX_SHOWN), '…'] : names).join(' ') || 'an empty input'
  );
}
