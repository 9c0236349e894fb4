import { remembered } from '../../collections/memo';
import { Explainer, type Explanation } from '../../grammar/explain/explainer';
import type { Grammar } from '../../grammar/grammar';
import type { Conflict } from '../../grammar/lr/decision';
import { sharedByVersions, type Tables } from '../../grammar/lr/tables';
import { compileGrammar, withLrType } from '../../grammar/compile';
import { LimitExceeded, limitMessage, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { GrammarAnalysis } from '../grammar-analysis';
import { ExampleTexts, type TokenExample } from './example-text';

/** What it has found outlives an edit to an action or a name. */
const keptExplainer = sharedByVersions((): { explainer?: Explainer } => ({}));
const known = new WeakMap<Tables, Explanations>();

/** Nothing if the grammar has no tables. */
export function explanationsOf(analysis: GrammarAnalysis): Explanations | undefined {
  const { grammar, tables } = analysis;
  if (!grammar || !tables) return undefined;
  return remembered(known, tables, () => new Explanations(grammar, tables, analysis.limits));
}

/** Explains the conflicts of one compiled grammar, keeping what they share. Costs nothing until asked. */
export class Explanations {
  private ielrTables: Tables | 'too large' | undefined;

  constructor(
    readonly grammar: Grammar,
    readonly tables: Tables,
    private readonly limits: Limits,
  ) {}

  /** Past a limit, the message that says so. */
  *of(conflict: Conflict): Task<Explanation | string> {
    const kept = keptExplainer(this.tables);
    kept.explainer ??= new Explainer(this.tables, this.limits);
    yield;
    try {
      return yield* kept.explainer.explain(conflict);
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      return limitMessage('The example has too many nodes to be shown.', error.limit, error.value);
    }
  }

  texts(fromLexer?: TokenExample): ExampleTexts {
    return new ExampleTexts(this.grammar, this.tables.shape, fromLexer);
  }

  /** Whether IELR(1) tables, compiled for the purpose, are rid of the conflict. Nothing if they are too large. */
  isCuredByIelr({ state, token, first, second }: Conflict): boolean | undefined {
    this.ielrTables ??= this.compileIelr();
    if (this.ielrTables === 'too large') return undefined;
    const { conflicts, automaton } = this.ielrTables;
    const core = this.tables.automaton.cores?.[state] ?? state;
    const rules = (...actions: Conflict['first'][]) =>
      actions.map((action) => action.kind === 'reduce' && action.production).join();
    return !conflicts.some(
      (other) =>
        automaton.cores?.[other.state] === core &&
        other.token === token &&
        rules(other.first, other.second) === rules(first, second),
    );
  }

  private compileIelr(): Tables | 'too large' {
    const { grammar, tables, limits } = this;
    try {
      return compileGrammar(withLrType(grammar, 'ielr'), tables.shape, limits);
    } catch (error) {
      if (error instanceof LimitExceeded) return 'too large';
      throw error;
    }
  }
}
