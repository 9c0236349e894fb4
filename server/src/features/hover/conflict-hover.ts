import type { CompiledAnalysis } from '../../analysis/analysis';
import { asWritten } from '../../analysis/as-written';
import { CONFLICT_TITLES } from '../../analysis/diagnostics/conflict-message';
import { describeExplanation } from '../../analysis/explanation/describe-explanation';
import { explanationsOf } from '../../analysis/explanation/explanations';
import { lostByDefault } from '../../analysis/explanation/lost-inputs';
import type { Pair } from '../../analysis/pair/pair';
import type { Derivation } from '../../grammar/explain/derivation';
import { productionPrecedence, type Grammar, type ProductionId } from '../../grammar/grammar';
import { actionItems, type ConflictCause } from '../../grammar/lr/conflict-causes';
import type { Action, Conflict } from '../../grammar/lr/decision';
import { isWritten } from '../../grammar/lr/root-causes';
import { decisionAt, type Tables } from '../../grammar/lr/tables';
import { itemText, productionText, symbolNames } from '../../grammar/spelling';
import {
  bulletList,
  code,
  codeBlock,
  codeList,
  exampleLink,
  paragraph,
  strong,
  type Block,
  type Inline,
} from '../../text/rich-text';
import type { Task } from '../../text/task';
import { counted, listed } from '../../text/wording';

const MAX_ITEMS = 3;
const MAX_RULES = 8;

/** For the first cause's first conflict: the two trees, their example and the parser's choice. Details and links come last. */
export function* describeConflict(
  analysis: CompiledAnalysis,
  [cause, ...others]: readonly ConflictCause[],
  pair?: Pair,
): Task<Block[]> {
  const explanations = explanationsOf(analysis);
  const { written: grammar, tables } = explanations;
  const [conflict] = cause.conflicts;
  const explanation = yield* explanations.explainAlone(conflict);
  const states = [...new Set(cause.conflicts.map(({ state }) => String(tables.stateNumbers[state])))];
  const itemLines = (action: Action) =>
    actionItems(tables, action)
      .slice(0, MAX_ITEMS)
      .map((item) => `${action.kind.padEnd(6)}  ${itemText(grammar, tables.shape, item)}`);
  const texts = yield* explanations.texts(pair).fittedTo(explanation);
  const namesIn = (sentence: Derivation) => symbolNames(analysis.grammar, texts.tokensOf(sentence));
  const lost = yield* lostByDefault(analysis, [cause, ...others]);
  return [
    ...(yield* describeExplanation(explanations, texts, conflict, explanation, lost, 'hover')),
    paragraph(...parserChoice(grammar, tables, conflict)),
    paragraph(
      `${CONFLICT_TITLES[cause.kind]} on `,
      ...codeList(symbolNames(grammar, cause.tokens)),
      ` in ${states.length > 1 ? 'states' : 'state'} ${listed(states, 4)}:`,
    ),
    codeBlock([conflict.first, conflict.second].flatMap(itemLines).join('\n')),
    ...otherRuleList(analysis, cause, others),
    ...(typeof explanation === 'string' ? [] : exampleLinks(explanation.sentences.map(namesIn))),
  ];
}

function otherRuleList(
  analysis: CompiledAnalysis,
  shown: ConflictCause,
  others: readonly ConflictCause[],
): Block[] {
  const grammar = asWritten(analysis);
  const rules = [...new Set(others.flatMap(({ production, rival }) => [production, rival]))].filter(
    (id) => id !== shown.production && id !== shown.rival && isWritten(grammar, id),
  );
  if (rules.length === 0) return [];
  const lineOf = (id: ProductionId) => analysis.file.lines.lineAt(grammar.productions[id].span.start) + 1;
  const items = rules
    .slice(0, MAX_RULES)
    .map((id) => [code(productionText(grammar, id)), `, line ${lineOf(id)}`]);
  if (rules.length > MAX_RULES) items.push([`${rules.length - MAX_RULES} more`]);
  return [paragraph(`The same cause reaches ${counted(rules.length, 'more rule')}:`), bulletList(items)];
}

/** The two sentences of an ambiguity are one. */
function exampleLinks([first, second]: readonly (readonly string[])[]): Block[] {
  if (first.join(' ') === second.join(' '))
    return [paragraph(exampleLink('Try the example in the preview', first))];
  const links = [exampleLink('the first example', first), ' or ', exampleLink('the second', second)];
  return [paragraph('In the preview, try ', ...links, '.')];
}

function parserChoice(grammar: Grammar, tables: Tables, conflict: Conflict): Inline[] {
  const token = code(grammar.symbols[conflict.token].name);
  const taken = decisionAt(tables, conflict.state, conflict.token)?.taken;
  if (grammar.policy.generalized) return ['The parser ', strong('tries both'), ', since it is a GLR parser.'];
  if (!taken) return ['The parser ', strong('does neither'), ': %nonassoc makes ', token, ' an error here.'];
  const does: Inline[] =
    taken.kind === 'shift'
      ? ['The parser ', strong('shifts'), ' ', token]
      : ['The parser ', strong('reduces'), ' ', code(productionText(grammar, taken.production))];
  if (taken !== conflict.first) return [...does, ', which wins over both.'];
  if (conflict.kind !== 'shift-reduce' || conflict.second.kind !== 'reduce') {
    return [...does, ', because that rule comes first in the file.'];
  }
  const tokenHas = grammar.symbols[conflict.token].precedence !== undefined;
  const ruleHas = productionPrecedence(grammar, conflict.second.production) !== undefined;
  const because = ', as it does by default: ';
  if (tokenHas && ruleHas)
    return [...does, because, 'the token and the rule share a level that has no associativity.'];
  if (!tokenHas && !ruleHas) return [...does, because, 'neither the token nor the rule has a precedence.'];
  return [...does, because, `the ${tokenHas ? 'rule' : 'token'} has no precedence.`];
}
