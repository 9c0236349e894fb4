import { isCompiled, type GrammarAnalysis } from '../../analysis/analysis';
import { nodeName } from '../../analysis/explanation/draw-tree';
import { explanationsOf } from '../../analysis/explanation/explanations';
import { focused } from '../../analysis/explanation/focus';
import { usualCause, type UsualCauseName } from '../../analysis/explanation/usual-causes';
import type { Pair } from '../../analysis/pair/pair';
import type { Derivation } from '../../grammar/explain/derivation';
import type { Verdict } from '../../grammar/explain/explainer';
import type { Grammar } from '../../grammar/grammar';
import type { Conflict } from '../../grammar/lr/decision';
import { runToEnd } from '../../text/task';

export interface ConflictReport extends Partial<ExplanationReport> {
  readonly kind: Conflict['kind'];
  /** As the generator numbers it. */
  readonly state: number;
  readonly token: string;
  /** Instead of the explanation: the limit that its example passed. */
  readonly unexplained?: string;
}

interface ExplanationReport {
  readonly verdict: Verdict;
  readonly derivations: readonly TreeReport[];
  /** Each derivation as text that a user could type. */
  readonly examples: readonly string[];
  readonly allowedByPrecedence: boolean;
  readonly cause: UsualCauseName | undefined;
}

interface TreeReport {
  readonly symbol: string;
  /** Counts from 0 in the order of the file, the start rule first. It tells equal productions apart. */
  readonly production?: number;
  readonly children?: readonly TreeReport[];
}

/** One for each conflict that the stats count. */
export function conflictReports(analysis: GrammarAnalysis, explain = false, pair?: Pair): ConflictReport[] {
  if (!isCompiled(analysis)) return [];
  const { grammar, tables } = analysis;
  const explanations = explanationsOf(analysis);
  const texts = explain && explanations.texts(pair);
  return tables.conflicts.map((conflict) => {
    const { kind, state, token } = conflict;
    const report = { kind, state: tables.stateNumbers[state], token: grammar.symbols[token].name };
    if (!texts) return report;
    const explanation = runToEnd(explanations.of(conflict));
    if (typeof explanation === 'string') return { ...report, unexplained: explanation };
    return {
      ...report,
      verdict: explanation.verdict,
      cause: usualCause(grammar, tables, conflict, explanation.verdict)?.name,
      examples: focused(explanation).map((tree) => texts.textOf(tree)),
      allowedByPrecedence: explanation.isAllowed,
      derivations: explanation.derivations.map((tree) => treeReport(grammar, tree)),
    };
  });
}

function treeReport(grammar: Grammar, node: Derivation): TreeReport {
  const symbol = nodeName(grammar, node);
  if (!node.children) return { symbol };
  return {
    symbol,
    production: node.production,
    children: node.children.map((child) => treeReport(grammar, child)),
  };
}
