import type { GrammarAnalysis } from '../../analysis/analysis';
import { nodeName } from '../../analysis/explanation/draw-tree';
import type { ExampleTexts } from '../../analysis/explanation/example-text';
import { explanationsOf, type Explanations } from '../../analysis/explanation/explanations';
import { focused } from '../../analysis/explanation/focus';
import { usualCause, type UsualCauseName } from '../../analysis/explanation/usual-causes';
import type { Pair } from '../../analysis/pair/pair';
import type { Derivation } from '../../grammar/explain/derivation';
import type { Explanation, Verdict } from '../../grammar/explain/explainer';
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

export interface ExplainOptions {
  readonly explain?: boolean;
}

/** One for each conflict that the stats count. */
export function conflictReports(
  analysis: GrammarAnalysis,
  { explain }: ExplainOptions = {},
  pair?: Pair,
): ConflictReport[] {
  const explanations = explanationsOf(analysis);
  if (!explanations) return [];
  const { grammar, tables } = explanations;
  const texts = explain ? explanations.texts(pair) : undefined;
  return tables.conflicts.map((conflict) => ({
    kind: conflict.kind,
    state: tables.stateNumbers[conflict.state],
    token: grammar.symbols[conflict.token].name,
    ...(texts && explanationReport(explanations, texts, conflict, runToEnd(explanations.of(conflict)))),
  }));
}

function explanationReport(
  { grammar, tables }: Explanations,
  texts: ExampleTexts,
  conflict: Conflict,
  explanation: Explanation | string,
): ExplanationReport | { readonly unexplained: string } {
  if (typeof explanation === 'string') return { unexplained: explanation };
  const { verdict, derivations, isAllowed } = explanation;
  return {
    verdict,
    cause: usualCause(grammar, tables, conflict, verdict)?.name,
    examples: focused(explanation).map((tree) => texts.textOf(tree)),
    allowedByPrecedence: isAllowed,
    derivations: derivations.map((tree) => treeReport(grammar, tree)),
  };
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
