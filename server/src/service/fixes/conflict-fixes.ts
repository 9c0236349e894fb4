import { isRefusal } from '../../dialects/grammar-editor';
import { lookaheadFlow } from '../../grammar/compile';
import { Routes } from '../../grammar/explain/routes';
import type { SymbolId } from '../../grammar/grammar';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import { hasErrors } from '../../text/diagnostic';
import type { Task } from '../../text/task';
import type { AnalysisOptions } from '../analysis';
import type { CompiledAnalysis } from '../compiled-analysis';
import { diagnosticsOfCauses } from '../diagnostics/of-causes';
import { choiceKey } from './choices';
import { trueExpectations } from './expectations';
import { inlining } from './inline';
import { candidate } from './levels';
import { reduceReduceCandidates, shiftReduceCandidates } from './precedence-candidates';
import { withConflictChange, type QuickFix } from './quick-fix';
import { readingOf } from './reading';
import { addsFault, Trials } from './trial';
import { Workshop, type Candidate } from './workshop';

/** The fixes for the conflicts of one version of a grammar. Work that is done stays done, even if its task is dropped. */
export class ConflictFixes {
  readonly workshop: Workshop;
  private readonly trials: Trials;
  private accepting: QuickFix[] | undefined;

  constructor(analysis: CompiledAnalysis, options: AnalysisOptions) {
    this.workshop = new Workshop(analysis, options);
    this.trials = new Trials(this.workshop);
  }

  /** Compiles the first `most` candidates. Of two with the same effect, the likelier is kept. */
  *of(cause: ConflictCause, most: number): Task<QuickFix[]> {
    const { workshop } = this;
    const { analysis, tables } = workshop;
    const answered = diagnosticsOfCauses(analysis).get(cause);
    const byEffect = new Map<string, QuickFix>();
    let tried = 0;
    for (const found of candidatesFor(workshop, cause)) {
      if (tried++ === most) break;
      const improvement = yield* this.trials.improvementBy(found);
      if (!improvement) continue;
      const { edits, conflictCount, remaining, settled } = improvement;
      const removed = cause.conflicts.find(
        ({ token, first, second }) => !remaining.has(choiceKey(analysis, token, [first, second])),
      );
      const outcomes = [...settled].map(([key, results]) => [key, ...results].join(' ')).sort();
      const effect = settled.size > 0 && !found.origins ? outcomes.join('\n') : found.title;
      if (!removed || byEffect.has(effect)) continue;
      byEffect.set(effect, {
        kind: 'quickfix',
        title: withConflictChange(found.title, tables.conflicts.length, conflictCount),
        reading: readingOf(workshop, cause, removed, found, improvement),
        edits,
        diagnostics: answered ? [answered] : [],
      });
    }
    return [...byEffect.values()];
  }

  /** Declares the conflicts that there are, if the generator then succeeds. */
  *expectation(): Task<QuickFix[]> {
    if (!this.accepting) yield;
    return (this.accepting ??= acceptance(this.workshop));
  }
}

function* candidatesFor(workshop: Workshop, cause: ConflictCause): Generator<Candidate> {
  const { grammar, editor } = workshop;
  const [own, rival] = [cause.production, cause.rival].map((id) => grammar.productions[id]);
  if (cause.kind === 'shift-reduce') {
    // In `e: e op e` the rule cannot have the precedence of its operator.
    const operators = own.rhs.filter((symbol) => isTokenChoice(workshop, symbol));
    yield* inlinings(workshop, [[own.lhs], ...operators.slice(-1).map((symbol) => [symbol])]);
    yield* shiftReduceCandidates(workshop, cause);
  } else if (cause.kind === 'reduce-reduce') {
    const ielr = grammar.policy.lrType === 'lalr' ? editor.useIelr?.() : undefined;
    if (ielr && comesFromMerging(workshop, cause)) yield* candidate('Switch to IELR(1)', ielr);
    yield* inlinings(
      workshop,
      own.lhs === rival.lhs ? [[own.lhs]] : [[own.lhs, rival.lhs], [own.lhs], [rival.lhs]],
    );
    if (grammar.policy.resolution !== 'yacc') yield* reduceReduceCandidates(workshop, cause);
  }
}

/** Splitting states cures nothing else, and is too slow to try on the off chance. */
function comesFromMerging(
  { analysis, tables }: Workshop,
  { conflicts, production, rival }: ConflictCause,
): boolean {
  const routes = new Routes(lookaheadFlow(tables.shape, analysis.limits), tables);
  return conflicts.some(({ state, token }) => !routes.supplying(state, [production, rival], token));
}

function* inlinings(workshop: Workshop, groups: SymbolId[][]): Generator<Candidate> {
  for (const nonterminals of groups) {
    const result = inlining(workshop, nonterminals);
    if (!isRefusal(result)) yield result;
  }
}

function isTokenChoice({ grammar: { productions, terminalCount } }: Workshop, symbol: SymbolId): boolean {
  return (
    symbol > terminalCount &&
    productions.every(({ lhs, rhs }) => lhs !== symbol || (rhs.length === 1 && rhs[0] < terminalCount))
  );
}

function acceptance(workshop: Workshop): QuickFix[] {
  const { analysis, tables } = workshop;
  const change = trueExpectations(workshop);
  const edited = change && workshop.compile(change.edits);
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
