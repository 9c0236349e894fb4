import { derived, once } from '../../collections/memo';
import { compileGrammar, withLrType } from '../../grammar/compile';
import { leavesOf } from '../../grammar/explain/derivation';
import { Explainer, type Explanation } from '../../grammar/explain/explainer';
import type { Grammar, SymbolId } from '../../grammar/grammar';
import type { Conflict } from '../../grammar/lr/decision';
import type { Tables } from '../../grammar/lr/tables';
import { LimitExceeded, limitMessage, runUnlessTooLarge, type Limits } from '../../text/limits';
import { SharedTask } from '../../text/shared-task';
import type { Task } from '../../text/task';
import type { CompiledAnalysis } from '../analysis';
import { asWritten } from '../as-written';
import type { Pair } from '../pair/pair';
import { ExampleTexts } from './example-text';

/** The tables own the explainer, so what it has found outlives an edit to an action or a name. */
const explainerOf = derived(
  (tables: Tables, limits: Limits) => new SharedTask(() => Explainer.build(tables, limits)),
);
/** To describe an example costs this much, and one step more for each of its leaves. */
const STEPS_TO_DESCRIBE = 50;

export const explanationsOf = derived((analysis: CompiledAnalysis) => new Explanations(analysis));

/** Explains the conflicts of one compiled grammar, keeping what they share. Costs nothing until asked. */
export class Explanations {
  readonly grammar: Grammar;
  /** With its tokens spelled for messages. */
  readonly written: Grammar;
  readonly tables: Tables;
  private readonly limits: Limits;
  private readonly ielrConflicts = new SharedTask(() => runUnlessTooLarge(this.findIelrConflicts()));
  private readonly plainTexts = once(() => this.texts());
  private steps = 0;

  constructor(private readonly analysis: CompiledAnalysis) {
    ({ grammar: this.grammar, tables: this.tables, limits: this.limits } = analysis);
    this.written = asWritten(analysis);
  }

  /** Once `explain` has used up its steps, the message that says so. */
  get pastLimit(): string | undefined {
    const { explanationSteps } = this.limits;
    if (this.steps <= explanationSteps) return undefined;
    const sentence = 'The conflicts from here on are not explained, since those before took too many steps.';
    return limitMessage(sentence, 'explanationSteps', explanationSteps);
  }

  /** Explains a conflict for a report on all of them, which share one allowance of steps. Past a limit, the message that says so. */
  *explain(conflict: Conflict): Task<Explanation | string> {
    if (this.pastLimit) return this.pastLimit;
    const explainer = yield* explainerOf(this.tables, this.limits).run();
    const before = explainer.steps;
    const explanation = yield* this.explainAlone(conflict);
    const trees = typeof explanation === 'string' ? [] : explanation.derivations;
    this.steps += explainer.steps - before + STEPS_TO_DESCRIBE + trees.flatMap(leavesOf).length;
    return explanation;
  }

  /** Explains a conflict that the user points at, however many came before. */
  *explainAlone(conflict: Conflict): Task<Explanation | string> {
    const explainer = yield* explainerOf(this.tables, this.limits).run();
    yield;
    try {
      return yield* explainer.explain(conflict);
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      return limitMessage('The example has too many nodes to be shown.', error.limit, error.value);
    }
  }

  /** The tokens of a sentence for each of the conflict's actions. It takes no search. */
  *tokensAround(conflict: Conflict): Task<SymbolId[]> {
    const explainer = yield* explainerOf(this.tables, this.limits).run();
    const sentences = (yield* runUnlessTooLarge(explainer.sentencesFor(conflict))) ?? [];
    return sentences.flatMap((sentence) => this.plainTexts().tokensOf(sentence));
  }

  texts(pair?: Pair): ExampleTexts {
    return new ExampleTexts(this.analysis, pair);
  }

  /** Whether IELR(1) tables, compiled for the purpose, are rid of the conflict. Nothing if they are too large. */
  *isCuredByIelr(conflict: Conflict): Task<boolean | undefined> {
    const left = yield* this.ielrConflicts.run();
    return left && !left.has(keyInCores(this.tables, conflict));
  }

  private *findIelrConflicts(): Task<Set<string>> {
    const { grammar, tables, limits } = this;
    const ielr = yield* compileGrammar(withLrType(grammar, 'ielr'), tables.shape, limits, tables);
    return new Set(ielr.conflicts.map((conflict) => keyInCores(ielr, conflict)));
  }
}

/** A conflict's key, which is the same in any construction. */
function keyInCores({ automaton }: Tables, { state, token, first, second }: Conflict): string {
  const rules = [first, second].map((action) => action.kind === 'reduce' && action.production);
  return [automaton.cores?.[state] ?? state, token, ...rules].join();
}
