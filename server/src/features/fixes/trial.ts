import { isCompiled, type CompiledAnalysis } from '../../analysis/analysis';
import { buildTables } from '../../analysis/grammar-analysis';
import { derived } from '../../collections/memo';
import type { Grammar, ProductionId } from '../../grammar/grammar';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import { keptDecisions, reducedProductions, resolveConflicts, type Tables } from '../../grammar/lr/tables';
import type { TextEdit } from '../../text/edit';
import { derivedTask } from '../../text/shared-task';
import { runToEnd, type Task } from '../../text/task';
import { choiceKey, findNewlyResolved, listChoices, PAIRS_PER_PAUSE, type Choices } from './choices';
import { addsFault, analyzeEdited } from './edited';
import { expectationsInStep } from './expectations';
import type { Candidate, FixContext } from './fix-context';
import { keepsToIntent } from './intent';
import { findLoss, type Loss } from './lost-input';

/** What a candidate does, when it lowers the count of conflicts and harms nothing. It holds no tables. */
export interface Improvement {
  /** The candidate's, and those that keep `%expect` in step. */
  readonly edits: readonly TextEdit[];
  readonly conflictCount: number;
  /** The keys of the choices that are no longer conflicts. */
  readonly removed: ReadonlySet<string>;
  readonly settled: Choices;
  readonly loss: Loss | undefined;
}

const improvementsOf = derived<FixContext, [], Map<string, Improvement | undefined>>(() => new Map());
const getChoices = derivedTask(listChoices);

/**
 * Compiles each candidate for one version of a grammar at most once. `reranked` spares a large file the reading
 * of its edited text, where a candidate differs only by its level from one that was read.
 */
export function* tryCandidate(
  context: FixContext,
  cause: ConflictCause,
  candidate: Candidate,
  reranked?: Grammar,
): Task<Improvement | undefined> {
  const [known, key] = [improvementsOf(context), JSON.stringify([candidate.edits, candidate.mayReject])];
  if (!known.has(key)) known.set(key, yield* judge(context, cause, candidate, reranked));
  return known.get(key);
}

function* judge(
  context: FixContext,
  cause: ConflictCause,
  candidate: Candidate,
  reranked: Grammar | undefined,
): Task<Improvement | undefined> {
  const { analysis, tables } = context;
  const { edits, origins, mayReject, intent = { precedence: 'any' } } = candidate;
  const edited = yield* reranked
    ? buildTables({ ...analysis, grammar: reranked, diagnostics: [], results: new Map() }, tables)
    : analyzeEdited(analysis, edits);
  if (!isCompiled(edited)) return undefined;
  const conflictCount = edited.tables.conflicts.length;
  if (conflictCount >= tables.conflicts.length) return undefined;
  if (!reranked && !(yield* keepsToIntent(analysis, edited, intent))) return undefined;
  const before = yield* getChoices(analysis);
  const after = yield* listChoices(edited, origins);
  const settled = yield* findNewlyResolved(before, after);
  if (!settled || (yield* losesRule(analysis, edited, settled, origins))) return undefined;
  if (origins && dropsResolution(tables, origins)) return undefined;
  if (!mayReject && [...settled.values()].some((outcomes) => outcomes.has('neither'))) return undefined;

  const allEdits = [...edits, ...expectationsInStep(context, edited, origins)];
  if (!reranked) {
    const final = allEdits.length > edits.length ? yield* analyzeEdited(analysis, allEdits) : edited;
    if (!isCompiled(final) || addsFault(analysis, final)) return undefined;
  }
  const removed = new Set<string>();
  let count = 0;
  for (const [key, outcomes] of before) {
    if (outcomes.has('conflict') && !after.get(key)?.has('conflict')) removed.add(key);
    if (++count % PAIRS_PER_PAUSE === 0) yield;
  }
  const loss = yield* findLoss(context, cause, candidate, edited, settled);
  return { edits: allEdits, conflictCount, removed, settled, loss };
}

/** A rule is no longer reduced, or never was and now has copies or loses without a word. */
function* losesRule(
  analysis: CompiledAnalysis,
  edited: CompiledAnalysis,
  settled: Choices,
  origins: readonly ProductionId[] | undefined,
): Task<boolean> {
  const before = everReduced(analysis);
  yield;
  const reduced = everReduced(edited);
  yield;
  if (reduced.some((isReduced, id) => !isReduced && before[origins?.[id] ?? id])) return true;
  if (unreducedCount(reduced) > unreducedCount(before)) return true;
  return keptDecisions(edited.tables).some(({ token, resolutions }) =>
    resolutions.some(
      ({ first, second }) =>
        [first, second].some((action) => action.kind === 'reduce' && !reduced[action.production]) &&
        settled.has(choiceKey(edited, token, { first, second }, origins)),
    ),
  );
}

/** Precedence had a say about a production that is gone. */
function dropsResolution(tables: Tables, origins: readonly ProductionId[]): boolean {
  const kept = new Set(origins);
  return keptDecisions(tables)
    .flatMap(({ resolutions }) => resolutions.flatMap(({ first, second }) => [first, second]))
    .some((action) => action.kind === 'reduce' && !kept.has(action.production));
}

/** By production: the parser can reduce by it. This goes by what the parser does, not by what its generator reports. */
const everReduced = derived(({ grammar, tables, limits }: CompiledAnalysis): Uint8Array => {
  const { policy } = grammar;
  const live = policy.keepsUnreachableStates
    ? runToEnd(resolveConflicts({ ...tables, policy: { ...policy, keepsUnreachableStates: false } }, limits))
    : tables;
  if (!policy.generalized) return reducedProductions(live);
  const decisions = [...live.decisions].map(
    ([state, decided]) =>
      [state, decided.map((decision) => ({ ...decision, countedAsTaken: decision.open }))] as const,
  );
  return reducedProductions({ ...live, decisions: new Map(decisions), results: new Map() });
});

function unreducedCount(reduced: Uint8Array): number {
  return reduced.filter((isReduced) => !isReduced).length;
}
