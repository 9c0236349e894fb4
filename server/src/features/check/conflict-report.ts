import { isCompiled, type GrammarAnalysis } from '../../analysis/analysis';
import { nodeName } from '../../analysis/explanation/draw-tree';
import { explanationsOf } from '../../analysis/explanation/explanations';
import { focused } from '../../analysis/explanation/focus';
import { lostByDefault } from '../../analysis/explanation/lost-inputs';
import { usualCause } from '../../analysis/explanation/usual-causes';
import type { Pair } from '../../analysis/pair/pair';
import type { Derivation } from '../../grammar/explain/derivation';
import type { Grammar } from '../../grammar/grammar';
import { Budget } from '../../text/budget';
import { runToEnd } from '../../text/task';

interface TreeReport {
  readonly symbol: string;
  /** Counts from 0 in the order of the file, the start rule first. It tells equal productions apart. */
  readonly production?: number;
  readonly children?: readonly TreeReport[];
}

/** A report on each conflict that the stats count. `unexplained` names the limit that an example passed. */
export function conflictReports(analysis: GrammarAnalysis, explain = false, pair?: Pair) {
  if (!isCompiled(analysis)) return [];
  const { grammar, tables } = analysis;
  const explanations = explanationsOf(analysis);
  const shortest = explain && explanations.texts(pair);
  const spent = new Budget();
  const causes = new Map(
    explain ? analysis.causes.flatMap((cause) => cause.conflicts.map((each) => [each, cause])) : [],
  );
  return tables.conflicts.map((conflict) => {
    const { kind, state, token } = conflict;
    const report = { kind, state: tables.stateNumbers[state], token: grammar.symbols[token].name };
    if (!shortest) return report;
    const explanation = runToEnd(explanations.explain(conflict));
    if (typeof explanation === 'string') return { ...report, unexplained: explanation };
    const texts = runToEnd(shortest.fittedTo(explanation));
    const cause = causes.get(conflict);
    const lost = cause && runToEnd(lostByDefault(analysis, [cause], spent));
    return {
      ...report,
      verdict: explanation.verdict,
      ...(explanation.lookahead && { lookahead: explanation.lookahead }),
      ...(lost && { rejects: shortest.textOfTokens(lost) }),
      cause: usualCause(grammar, tables, conflict, explanation.verdict)?.name,
      examples: focused(explanation).map((tree) => texts.textOf(tree)),
      inputs: explanation.sentences.map((tree) => texts.textOf(tree)),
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
