import {
  isCompiled,
  type Analysis,
  type CompiledAnalysis,
  type LexerAnalysis,
} from '../../analysis/analysis';
import {
  grammarStats,
  listReport,
  stuckStateReport,
  symbolCostReport,
} from '../../analysis/costs/grammar-report';
import { tokenCostReport } from '../../analysis/costs/lexer-report';
import {
  getLexerCosts,
  getParserSize,
  getStuckStates,
  listsOf,
  recoveryCostsOf,
} from '../../analysis/costs/measured';
import {
  backingUpWords,
  costText,
  grammarSummary,
  lexerSummary,
  listWords,
  shareOf,
} from '../../analysis/costs/wording';
import { isStartSymbol } from '../../grammar/grammar';
import { code, codeList, DIVIDER, paragraph, strong, type Block, type Hover } from '../../text/rich-text';
import { isSameSpan, touches, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { counted, listed, withCommas } from '../../text/wording';

const MAX_STUCK_STATES = 3;

/** Adds the costs of the symbol, rule or mode that a hover is about. */
export function* addCosts(analysis: Analysis, hover: Hover | undefined): Task<Hover | undefined> {
  if (!hover) return undefined;
  let costs: Block[] = [];
  if (isCompiled(analysis)) costs = yield* describeSymbolCosts(analysis, hover.span);
  else if (analysis.kind === 'lexer') costs = yield* describeRuleOrModeCosts(analysis, hover.span);
  return costs.length > 0 ? { ...hover, content: [...hover.content, DIVIDER, ...costs] } : hover;
}

function* describeSymbolCosts(analysis: CompiledAnalysis, at: Span): Task<Block[]> {
  const { grammar, tables, mentions } = analysis;
  const symbol = mentions.find(({ span }) => isSameSpan(span, at))?.symbol;
  if (symbol === undefined) return [];
  const size = yield* getParserSize(tables);
  const report = symbolCostReport(recoveryCostsOf(analysis), size, symbol);
  const { isTerminal, states = 0, kernelStates = 0, recoveryCost, cheapest, standIn } = report;
  // That a token costs 1 goes without saying.
  if (isTerminal && analysis.costModel === 'length' && recoveryCost === 1 && !standIn) return [];
  const how = cheapest.length > 0 ? [', by ', ...codeList(cheapest)] : [', by the empty text'];
  const blocks = [
    paragraph(
      strong('Cost'),
      isTerminal
        ? ''
        : ` Takes part in ${shareOf(states, tables.stateCount)}, and is being read in ${withCommas(kernelStates)}.`,
      ` Inventing it in a repair costs ${costText(recoveryCost)}`,
      ...(isTerminal || recoveryCost === Infinity ? [] : how),
      '.',
      ...(standIn ? [' Its stand-in value is ', code(standIn), '.'] : []),
    ),
  ];
  const list = listsOf(analysis).find(({ nonterminals }) => nonterminals.includes(symbol));
  if (list) blocks.push(paragraph(...listWords(listReport(analysis, list))));
  const { lhs, itemProduction } = tables.shape;
  const stuck = (yield* getStuckStates(analysis)).filter(({ item }) => lhs[itemProduction[item]] === symbol);
  for (const found of stuck.slice(0, MAX_STUCK_STATES)) {
    const { state, item, remedy } = stuckStateReport(analysis, found);
    blocks.push(
      paragraph(`No repair finishes an input that ends in state ${state}, at `, code(item), `. ${remedy}`),
    );
  }
  if (stuck.length > MAX_STUCK_STATES)
    blocks.push(paragraph(`The same holds in ${counted(stuck.length - MAX_STUCK_STATES, 'more state')}.`));
  if (isStartSymbol(grammar, symbol))
    blocks.push(paragraph(`The grammar has ${listed(grammarSummary(grammarStats(analysis, size)))}.`));
  return blocks;
}

function* describeRuleOrModeCosts(analysis: LexerAnalysis, at: Span): Task<Block[]> {
  const { lexer } = analysis.compiled;
  const reference = analysis.lowered.references.find((span) => isSameSpan(span, at));
  if (reference?.kind === 'mode') {
    const size = (yield* getLexerCosts(analysis)).modes[reference.index];
    return size ? [paragraph(strong('Cost'), ` ${listed(lexerSummary(size))}.`)] : [];
  }
  // A Flex pattern may be no more than the name of a definition, in braces.
  const isPattern = (span: Span) => touches(span, at.start) && touches(span, at.end);
  const rule =
    reference?.kind === 'token' ? reference.index : lexer.rules.findIndex(({ span }) => isPattern(span));
  if (rule < 0) return [];
  const { rules, total } = yield* getLexerCosts(analysis);
  const cost = rules.get(rule);
  if (!cost) return [];
  const { states, backingUp } = tokenCostReport(analysis, rule, cost);
  const blocks: Block[] = [];
  if (states !== undefined) {
    const effect = states < 0 ? `add ${counted(-states, 'state')}` : `save ${shareOf(states, total.states)}`;
    blocks.push(paragraph(strong('Cost'), ` Deleting this rule would ${effect}.`));
  }
  if (backingUp) blocks.push(paragraph(...backingUpWords(backingUp, lexer.modes.length > 1)));
  return blocks;
}
