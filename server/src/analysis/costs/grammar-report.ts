import { groupBy } from '../../collections/groups';
import type { RightRecursiveList } from '../../grammar/costs/right-recursion';
import { measureUnder, type ParserSize } from '../../grammar/costs/table-size';
import { LR_TYPES, type LrType, type SymbolId } from '../../grammar/grammar';
import type { CostModel } from '../../grammar/recovery/prices';
import type { RecoveryCosts } from '../../grammar/recovery/recovery-costs';
import type { StuckState } from '../../grammar/recovery/stuck-states';
import { itemText, productionText, symbolNames } from '../../grammar/spelling';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { listed } from '../../text/wording';
import type { CompiledAnalysis } from '../analysis';
import { getParserSize, getStuckStates, listsOf, recoveryCostsOf } from './measured';

const MAX_CHEAPEST = 1000;

export interface SymbolCostReport {
  readonly name: string;
  readonly isTerminal: boolean;
  readonly span?: Span;
  /** Of a nonterminal. */
  readonly states?: number;
  readonly kernelStates?: number;
  readonly recoveryCost: number;
  /** Tokens, and nonterminals that are invented whole. Empty when the cost is infinite. */
  readonly cheapest: readonly string[];
  readonly isCheapestCut?: boolean;
  /** The code of its `@recover.expr`. */
  readonly standIn?: string;
}

export interface ListReport {
  readonly name: string;
  /** Of the production that goes on. */
  readonly span: Span;
  readonly rule: string;
  readonly entriesPerElement?: number;
}

export interface StuckStateReport {
  readonly state: number;
  readonly item: string;
  /** Of the item's production. */
  readonly span: Span;
  /** The annotation that would help, as a sentence. */
  readonly remedy: string;
}

export interface GrammarStats {
  readonly rules: number;
  readonly states: number;
  readonly tableEntries: number;
  readonly actions: number;
  readonly gotos: number;
}

export interface GrammarCostReport {
  readonly kind: 'grammar';
  readonly costModel: CostModel;
  readonly stats: GrammarStats;
  /** On request. One that passes a limit has no figures. */
  readonly constructions?: readonly {
    readonly lrType: LrType;
    readonly states?: number;
    readonly conflicts?: number;
  }[];
  /** Nonterminals, the dearest first, and then tokens. */
  readonly symbols: readonly SymbolCostReport[];
  readonly rightRecursiveLists: readonly ListReport[];
  readonly unrepairableStates: readonly StuckStateReport[];
}

export function* reportGrammarCosts(
  analysis: CompiledAnalysis,
  withConstructions = false,
): Task<GrammarCostReport> {
  const { grammar, tables, limits, costModel } = analysis;
  const size = yield* getParserSize(tables);
  const costs = recoveryCostsOf(analysis);
  const stuck = yield* getStuckStates(analysis);
  const symbols = grammar.symbols.flatMap(({ role, span }, id) =>
    role === 'accept' || role === 'internal' || (role === 'end' && !span)
      ? []
      : symbolCostReport(costs, size, id),
  );
  const constructions = [];
  for (const lrType of withConstructions ? LR_TYPES : [])
    constructions.push({ lrType, ...(yield* measureUnder(grammar, tables, lrType, limits)) });
  return {
    kind: 'grammar',
    costModel,
    stats: grammarStats(analysis, size),
    constructions: withConstructions ? constructions : undefined,
    symbols: symbols.sort((a, b) => (b.kernelStates ?? -1) - (a.kernelStates ?? -1)),
    rightRecursiveLists: listsOf(analysis)
      .map((list) => listReport(analysis, list))
      .sort((a, b) => a.span.start - b.span.start),
    unrepairableStates: stuck.map((state) => stuckStateReport(analysis, state)),
  };
}

export function byRemedy(states: readonly StuckStateReport[]): Map<string, StuckStateReport[]> {
  return groupBy(states, ({ remedy }) => remedy);
}

export function grammarStats({ tables }: CompiledAnalysis, { actions, gotos }: ParserSize): GrammarStats {
  const rules = tables.shape.lhs.filter((lhs) => lhs !== tables.shape.terminalCount).length;
  return { rules, states: tables.stateCount, tableEntries: actions + gotos, actions, gotos };
}

export function symbolCostReport(costs: RecoveryCosts, size: ParserSize, symbol: SymbolId): SymbolCostReport {
  const { grammar, annotations } = costs;
  const isTerminal = symbol < grammar.terminalCount;
  const cheapest = costs.invent(symbol, MAX_CHEAPEST + 1);
  return {
    name: grammar.symbols[symbol].name,
    isTerminal,
    span: grammar.symbols[symbol].span,
    ...(!isTerminal && { states: size.states[symbol], kernelStates: size.kernelStates[symbol] }),
    // 0.1 + 0.2 should read 0.3.
    recoveryCost: Number(costs.cost[symbol].toPrecision(15)),
    cheapest: symbolNames(grammar, cheapest.slice(0, MAX_CHEAPEST)),
    isCheapestCut: cheapest.length > MAX_CHEAPEST || undefined,
    standIn: annotations.values.get(symbol),
  };
}

export function listReport({ grammar }: CompiledAnalysis, list: RightRecursiveList): ListReport {
  const { loops, entriesPerElement } = list;
  const loop = loops.find((id) => grammar.productions[id].rhs.length > 1) ?? loops[0];
  const { lhs, span } = grammar.productions[loop];
  return { name: grammar.symbols[lhs].name, span, rule: productionText(grammar, loop), entriesPerElement };
}

export function stuckStateReport(analysis: CompiledAnalysis, stuck: StuckState): StuckStateReport {
  const { grammar, tables } = analysis;
  const costs = recoveryCostsOf(analysis);
  const { shape } = tables;
  const production = shape.itemProduction[stuck.item];
  const namesAt = (isAnnotated: boolean) => {
    const items = stuck.obstacles.filter((at) => costs.annotations.occurrences.has(at) === isAnnotated);
    return listed(symbolNames(grammar, new Set(items.map((at) => shape.itemSymbol[at]))));
  };
  const remedies = [
    namesAt(false) && `Put /* @recover.cost 1 */ after ${namesAt(false)}.`,
    namesAt(true) && `Make the @recover.cost after ${namesAt(true)} finite.`,
    costs.productionCost(production) === Infinity && "Make the production's @recover.cost finite.",
  ];
  return {
    state: tables.stateNumbers[stuck.state],
    item: itemText(grammar, shape, stuck.item),
    span: grammar.productions[production].span,
    remedy: remedies.filter(Boolean).join(' '),
  };
}
