import { diagnosticsOfCauses } from '../../analysis/diagnostics/of-causes';
import { lookaheadFlow } from '../../grammar/compile';
import { Routes } from '../../grammar/explain/routes';
import type { SymbolId } from '../../grammar/grammar';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import { hasErrors, type Diagnostic } from '../../text/diagnostic';
import { isFailure } from '../../text/failure';
import type { Task } from '../../text/task';
import { addsFault } from './added-faults';
import { choiceKey } from './choices';
import { trueExpectations } from './expectations';
import type { Candidate, FixContext } from './fix-context';
import { inlining } from './inline';
import { candidate } from './levels';
import { reduceReduceCandidates, shiftReduceCandidates } from './precedence-candidates';
import { withConflictChange, type QuickFix } from './quick-fix';
import { readingOf } from './reading';
import { Trials } from './trial';

/** The fixes for the conflicts of one version of a grammar. Work that is done stays done, even if its task is dropped. */
export class ConflictFixes {
  private readonly trials: Trials;
  private readonly diagnostics: ReadonlyMap<ConflictCause, Diagnostic | undefined>;
  private readonly known = new Map<ConflictCause, { most: number; fixes: QuickFix[] }>();
  private routes: Routes | undefined;
  private accepting: QuickFix[] | undefined;

  constructor(private readonly context: FixContext) {
    this.trials = new Trials(context);
    this.diagnostics = diagnosticsOfCauses(context.analysis, context.analysis.diagnostics);
  }

  /** Compiles the first `most` candidates. Of two with the same effect, the likelier is kept. */
  *of(cause: ConflictCause, most: number): Task<QuickFix[]> {
    const known = this.known.get(cause);
    if (known?.most === most) return known.fixes;
    const { context } = this;
    const { analysis, tables } = context;
    const answered = this.diagnostics.get(cause);
    const byEffect = new Map<string, QuickFix>();
    let tried = 0;
    for (const found of candidatesFor(context, cause, yield* this.mayNeedIelr(cause))) {
      if (tried++ === most) break;
      const improvement = yield* this.trials.improvementBy(found);
      if (!improvement) continue;
      const { edits, conflictCount, settled } = improvement;
      const removed = cause.conflicts.find((pair) =>
        improvement.removed.has(choiceKey(analysis, pair.token, pair)),
      );
      const outcomes = [...settled].map(([key, results]) => [key, ...results].join(' ')).sort();
      const effect = settled.size > 0 && !found.origins ? outcomes.join('\n') : found.title;
      if (!removed || byEffect.has(effect)) continue;
      byEffect.set(effect, {
        kind: 'quickfix',
        title: withConflictChange(found.title, tables.conflicts.length, conflictCount),
        reading: yield* readingOf(context, cause, removed, found, improvement),
        edits,
        diagnostics: answered ? [answered] : [],
      });
    }
    const fixes = [...byEffect.values()];
    this.known.set(cause, { most, fixes });
    return fixes;
  }

  /** Declares the conflicts that there are, if the generator then succeeds. */
  *expectation(): Task<QuickFix[]> {
    return (this.accepting ??= yield* acceptance(this.context));
  }

  /** Splitting states cures only what comes from merging them, and is too slow to try on the off chance. */
  private *mayNeedIelr({ kind, conflicts, production, rival }: ConflictCause): Task<boolean> {
    const { grammar, tables, editor } = this.context;
    if (kind !== 'reduce-reduce' || grammar.policy.lrType !== 'lalr' || !editor.useIelr) return false;
    yield;
    this.routes ??= new Routes(lookaheadFlow(tables), tables);
    for (const { state, token } of conflicts) {
      yield;
      if (!(yield* this.routes.findLookaheadPath(state, [production, rival], token))) return true;
    }
    return false;
  }
}

function* candidatesFor(
  context: FixContext,
  cause: ConflictCause,
  mayNeedIelr: boolean,
): Generator<Candidate> {
  const { grammar, editor } = context;
  const [own, rival] = [cause.production, cause.rival].map((id) => grammar.productions[id]);
  if (cause.kind === 'shift-reduce') {
    // In `e: e op e` the rule cannot have the precedence of its operator.
    const operators = own.rhs.filter((symbol) => isTokenChoice(context, symbol));
    yield* inlinings(context, [[own.lhs], ...operators.slice(-1).map((symbol) => [symbol])]);
    yield* shiftReduceCandidates(context, cause);
  } else if (cause.kind === 'reduce-reduce') {
    if (mayNeedIelr) yield* candidate('Switch to IELR(1)', editor.useIelr?.());
    yield* inlinings(
      context,
      own.lhs === rival.lhs ? [[own.lhs]] : [[own.lhs, rival.lhs], [own.lhs], [rival.lhs]],
    );
    if (grammar.policy.resolution !== 'yacc') yield* reduceReduceCandidates(context, cause);
  }
}

function* inlinings(context: FixContext, groups: SymbolId[][]): Generator<Candidate> {
  for (const nonterminals of groups) {
    const result = inlining(context, nonterminals);
    if (!isFailure(result)) yield result;
  }
}

function isTokenChoice({ grammar: { productions, terminalCount } }: FixContext, symbol: SymbolId): boolean {
  return (
    symbol > terminalCount &&
    productions.every(({ lhs, rhs }) => lhs !== symbol || (rhs.length === 1 && rhs[0] < terminalCount))
  );
}

function* acceptance(context: FixContext): Task<QuickFix[]> {
  const { analysis, tables } = context;
  const change = trueExpectations(context);
  const edited = change && (yield* context.compile(change.edits));
  if (!change || !edited || hasErrors(edited.diagnostics) || addsFault(analysis, edited)) return [];
  const total = tables.conflicts.length;
  return [
    {
      kind: 'quickfix',
      title: withConflictChange(change.title, total, total),
      reading: 'the parser stays as it is',
      edits: change.edits,
      diagnostics: analysis.diagnostics.filter(({ code }) => code === 'expect-mismatch'),
    },
  ];
}
