import { isCompiled } from '../../analysis/analysis';
import { derived, remembered } from '../../collections/memo';
import { lookaheadFlow } from '../../grammar/compile';
import { Routes } from '../../grammar/explain/routes';
import type { SymbolId } from '../../grammar/grammar';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import type { Conflict } from '../../grammar/lr/decision';
import { hasErrors } from '../../text/diagnostic';
import { isFailure } from '../../text/failure';
import { derivedTask, Latest } from '../../text/shared-task';
import type { Task } from '../../text/task';
import { placeBudget } from './budget';
import { choiceKey, outcomesKey } from './choices';
import { addsFault, analyzeEdited } from './edited';
import { describeEffect } from './effect';
import { trueExpectations } from './expectations';
import type { Candidate, FixContext } from './fix-context';
import { planInlining } from './inline';
import { keepsToIntent } from './intent';
import { candidate } from './levels';
import { findPresentLoss, withLoss } from './lost-input';
import { reduceReduceCandidates, shiftReduceCandidates } from './precedence-candidates';
import { withConflictChange, type QuickFix } from './quick-fix';
import { tryCandidate } from './trial';
import { unrollCandidates } from './unroll';

const knownFixes = derived<FixContext, [], Map<ConflictCause, Latest<QuickFix[]>>>(() => new Map());
const routesOf = derivedTask(function* ({ tables }: FixContext): Task<Routes> {
  return yield* Routes.build(yield* lookaheadFlow(tables), tables);
});

/** Compiles the first `max` candidates. Work that is done stays done, even if its task is dropped. */
export function fixCause(context: FixContext, cause: ConflictCause, max: number): Task<QuickFix[]> {
  const latest = remembered(knownFixes(context), cause, () => new Latest());
  return latest.of([max], () => tryCandidates(context, cause, max));
}

/** Of two candidates with the same effect, the likelier is kept. */
function* tryCandidates(context: FixContext, cause: ConflictCause, max: number): Task<QuickFix[]> {
  const { analysis, tables } = context;
  const byEffect = new Map<string, QuickFix>();
  const seen = new Set<string>();
  let [tried, placesLeft] = [0, 0];
  for (const found of candidatesFor(context, cause, yield* mayNeedIelr(context, cause))) {
    const key = JSON.stringify(found.edits);
    if (seen.has(key)) continue;
    seen.add(key);
    const isAffordable = tried++ < max;
    if (!isAffordable && !(found.place && placesLeft-- > 0)) break;
    const improvement = yield* tryCandidate(
      context,
      cause,
      found,
      isAffordable ? undefined : found.place?.grammar(),
    );
    if (!improvement) continue;
    if (found.place && isAffordable) placesLeft = placeBudget(analysis);
    const { edits, conflictCount, settled } = improvement;
    const isRemoved = (pair: Conflict) => improvement.removed.has(choiceKey(analysis, pair.token, pair));
    const shown = [found.place?.example ?? cause, cause].find(({ conflicts }) => conflicts.some(isRemoved));
    const removed = shown?.conflicts.find(isRemoved);
    const effect = settled.size > 0 && !found.origins && !found.place ? outcomesKey(settled) : found.title;
    if (!shown || !removed || byEffect.has(effect)) continue;
    byEffect.set(effect, {
      kind: 'quickfix',
      title: withConflictChange(found.title, tables.conflicts.length, conflictCount),
      effect: yield* describeEffect(context, shown, removed, found, improvement),
      // A new operator may well belong on a level that is non-associative.
      losesInput: improvement.loss !== undefined && !found.place,
      edits,
      diagnostics: [],
    });
  }
  return [...byEffect.values()];
}

/** Splitting states cures only what comes from merging them, and is too slow to try on the off chance. */
function* mayNeedIelr(
  context: FixContext,
  { kind, conflicts, production, rival }: ConflictCause,
): Task<boolean> {
  const { grammar, editor } = context;
  if (kind !== 'reduce-reduce' || grammar.policy.lrType !== 'lalr' || !editor.useIelr) return false;
  yield;
  const routes = yield* routesOf(context);
  for (const { state, token } of conflicts) {
    yield;
    if (!(yield* routes.findLookaheadPath(state, [production, rival], token))) return true;
  }
  return false;
}

function* candidatesFor(context: FixContext, cause: ConflictCause, triesIelr: boolean): Generator<Candidate> {
  const { grammar, editor } = context;
  const [own, rival] = [cause.production, cause.rival].map((id) => grammar.productions[id]);
  const inline = (...nonterminals: SymbolId[]) =>
    [planInlining(context, nonterminals)].flatMap((result) => (isFailure(result) ? [] : result));
  if (cause.kind === 'shift-reduce') {
    // In `e: e op e` the rule cannot have the precedence of its operator.
    const operators = own.rhs.filter((symbol) => isTokenChoice(context, symbol));
    yield* inline(own.lhs);
    if (own.rhs[0] !== own.lhs) yield* unrollCandidates(context, own.lhs);
    for (const operator of operators.slice(-1)) yield* inline(operator);
    yield* shiftReduceCandidates(context, cause);
  } else if (cause.kind === 'reduce-reduce') {
    for (const found of triesIelr ? candidate('Switch to IELR(1)', editor.useIelr?.()) : [])
      yield { ...found, intent: { settings: true } };
    if (own.lhs !== rival.lhs) yield* inline(own.lhs, rival.lhs);
    for (const symbol of new Set([own.lhs, rival.lhs])) yield* inline(symbol);
    if (grammar.policy.resolution !== 'yacc') yield* reduceReduceCandidates(context, cause);
  }
}

function isTokenChoice({ grammar: { productions, terminalCount } }: FixContext, symbol: SymbolId): boolean {
  return (
    symbol > terminalCount &&
    productions.every(({ lhs, rhs }) => lhs !== symbol || (rhs.length === 1 && rhs[0] < terminalCount))
  );
}

/** Declares the conflicts that there are, if the generator then succeeds. */
export const acceptConflicts = derivedTask(function* (context: FixContext): Task<QuickFix[]> {
  const { analysis, tables } = context;
  const change = trueExpectations(context);
  if (!change) return [];
  const edited = yield* analyzeEdited(analysis, change.edits);
  if (!isCompiled(edited) || hasErrors(edited.diagnostics) || addsFault(analysis, edited)) return [];
  if (!(yield* keepsToIntent(analysis, edited, {}))) return [];
  const title = withConflictChange(change.title, tables.conflicts.length, tables.conflicts.length);
  const diagnostics = analysis.diagnostics.filter(({ code }) => code === 'expect-mismatch');
  const effect = withLoss('the parser stays as it is', yield* findPresentLoss(context));
  return [{ kind: 'quickfix', title, effect, edits: change.edits, diagnostics }];
});
