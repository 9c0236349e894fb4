import type { CompiledAnalysis } from '../../analysis/analysis';
import { entryTo, marksIf, type GraphEdge, type GraphNode, type Label } from '../../emit/graph/graph';
import type { Grammar } from '../../grammar/grammar';
import { successor, type StateId } from '../../grammar/lr/automaton';
import { actionItems } from '../../grammar/lr/conflict-causes';
import type { Action } from '../../grammar/lr/decision';
import type { Tables } from '../../grammar/lr/tables';
import { COMPLETE, dotOf, type Item } from '../../grammar/shape';
import { DOT, symbolNames } from '../../grammar/spelling';
import { failure, type Failure } from '../../text/failure';
import { counted, listed } from '../../text/wording';
import { Excerpt, type Walkable } from './excerpt';
import { keptStates, type KeptStates, type Transition } from './kept-states';
import { Links, type Picture } from './picture';
import { noSuchState } from './state-listing';
import type { Subject } from './subject';

const MAX_ITEMS = 5;
const MAX_FOCUS_ITEMS = 12;
const MAX_LOOKAHEADS_LENGTH = 20;
const MAX_ITEM_LENGTH = 60;
/** How many states of the way to the middle are shown. */
const LEAD_IN = 3;
const FIRST_NEIGHBOURS = 4;

/** Around the subject's states. Without any: all that fit, or else the first conflict, or else the start. */
export function lrPicture(
  analysis: CompiledAnalysis,
  subject: Subject,
  maxStates: number,
): Picture | Failure {
  const { grammar, tables } = analysis;
  const kept = keptStates(tables);
  const missing = subject.states?.find((number) => kept.ids[number] === undefined);
  if (missing !== undefined) return failure(noSuchState(tables, missing), { kind: 'bad-request' });
  const middle =
    subject.states?.map((number) => kept.ids[number]) ??
    (tables.stateCount > maxStates ? [...kept.conflicts.keys()].slice(0, 1) : []);

  const seeds = middle.flatMap((state) => kept.pathTo(state).slice(-LEAD_IN - 1));
  const excerpt = new Excerpt(walkable(tables, kept), middle.length > 0 ? seeds : [0]);
  if (middle.length > 0) excerpt.expand(middle, FIRST_NEIGHBOURS);
  else {
    // A start state with hundreds of moves would otherwise make the picture one long row.
    if (tables.stateCount > maxStates) excerpt.fill(maxStates, FIRST_NEIGHBOURS);
    excerpt.fill(maxStates);
  }
  excerpt.expand(subject.expanded?.map((number) => kept.ids[number]) ?? []);
  const { edges, notes } = excerpt.finish();

  const links = new Links(analysis.file);
  const drawer = new StateDrawer(grammar, kept, links);
  const nodes = [...excerpt.states].map((state) =>
    drawer.node(state, middle.includes(state), excerpt.hiddenNeighbours(state).length),
  );
  const entry = excerpt.states.has(0) ? entryTo(drawer.key(0)) : { nodes: [], edges: [] };
  const numbers = middle.map((state) => String(tables.stateNumbers[state]));
  return {
    title:
      middle.length > 0
        ? `The automaton around ${middle.length > 1 ? 'states' : 'state'} ${listed(numbers)}`
        : `The automaton: ${counted(tables.stateCount, 'state')}`,
    notes,
    content: {
      // States are wide and low, so the many leaves of a cut-off tree pack better in a column.
      direction: middle.length === 0 && tables.stateCount > maxStates ? 'right' : 'down',
      nodes: [...entry.nodes, ...nodes],
      edges: [...entry.edges, ...edges.map((edge) => drawer.edge(edge))],
    },
    links: links.all,
  };
}

function walkable(tables: Tables, kept: KeptStates): Walkable<Transition> {
  const { shape, automaton } = tables;
  return {
    stateCount: tables.stateCount,
    edgesFrom(state) {
      const contested = new Set(kept.conflicts.get(state)?.map(({ token }) => token));
      const awaited = new Set(kept.items(state).map((item) => shape.itemSymbol[item]));
      const rank = ({ symbol }: Transition) =>
        contested.has(symbol) ? 0 : awaited.has(symbol) ? 1 : symbol >= shape.terminalCount ? 2 : 3;
      return kept.transitions(state).sort((a, b) => rank(a) - rank(b));
    },
    sourcesOf(state) {
      if (state === 0) return [];
      const symbol = shape.itemSymbol[kept.items(state)[0] - 1];
      const isKept = (from: StateId) =>
        !tables.decisions.has(from) || kept.transitions(from).some(({ to }) => to === state);
      return kept.ids.filter((from) => successor(automaton, from, symbol) === state && isKept(from));
    },
  };
}

class StateDrawer {
  constructor(
    private readonly grammar: Grammar,
    private readonly kept: KeptStates,
    private readonly links: Links,
  ) {}

  key(state: StateId): string {
    return `s${this.kept.tables.stateNumbers[state]}`;
  }

  node(state: StateId, isFocus: boolean, hiddenCount: number): GraphNode {
    const { grammar, kept } = this;
    const { tables } = kept;
    const number = tables.stateNumbers[state];
    const conflicts = kept.conflicts.get(state) ?? [];
    const actions = conflicts.flatMap(({ first, second }) => [first, second]);
    const rivals = new Set(actions.flatMap((action) => actionItems(tables, action)));
    // A reduction has few items and a shift may have hundreds, so reductions go first.
    const rank = (item: Item) => (!rivals.has(item) ? 2 : tables.shape.itemSymbol[item] === COMPLETE ? 0 : 1);
    const items = [...new Set([...kept.items(state), ...rivals])].sort((a, b) => rank(a) - rank(b));
    const max = isFocus ? MAX_FOCUS_ITEMS : MAX_ITEMS;
    const shown = items.length > max ? items.slice(0, max - 1) : items;
    const onClick = { state: number, expands: hiddenCount > 0 ? number : undefined };
    const linkTo = (item: Item) =>
      this.links.add(grammar.productions[tables.shape.itemProduction[item]].span, onClick);

    const tokens = symbolNames(grammar, new Set(conflicts.map(({ token }) => token)));
    const lines: Label[] = [{ text: `State ${number}` }];
    if (tokens.length > 0)
      lines[0] = { text: `State ${number}: conflict on ${listed(tokens, 3)}`, marks: ['conflict'] };
    for (const item of shown)
      lines.push({
        text: this.itemLine(state, item),
        link: linkTo(item),
        marks: marksIf({ conflict: rivals.has(item) }),
      });
    if (shown.length < items.length)
      lines.push({ text: `and ${items.length - shown.length} more items`, marks: ['faint'] });
    if (hiddenCount > 0) lines.push({ text: `+ ${counted(hiddenCount, 'neighbour')}`, marks: ['partial'] });
    return {
      key: this.key(state),
      shape: 'table',
      lines,
      marks: marksIf({ conflict: conflicts.length > 0, focus: isFocus, partial: hiddenCount > 0 }),
      tooltip: state === 0 ? undefined : `Reached by ${symbolNames(grammar, kept.stackAt(state)).join(' ')}`,
      link: linkTo(items[0]),
    };
  }

  edge({ from, to, symbol }: Transition): GraphEdge {
    const shiftsThere = (action: Action) => action.kind === 'shift' && action.target === to;
    const isContested = this.kept.conflicts
      .get(from)
      ?.some(({ first, second }) => [first, second].some(shiftsThere));
    return {
      from: this.key(from),
      to: this.key(to),
      lines: [{ text: this.grammar.symbols[symbol].name }],
      marks: marksIf({ conflict: isContested, dashed: symbol >= this.grammar.terminalCount }),
    };
  }

  private itemLine(state: StateId, item: Item): string {
    const { grammar } = this;
    const { shape } = this.kept.tables;
    const production = shape.itemProduction[item];
    const { lhs, rhs } = grammar.productions[production];
    const dot = dotOf(shape, item);
    const tokens = dot < rhs.length ? undefined : this.kept.lookaheads(state, production);
    const list = symbolNames(grammar, tokens ?? []).join(' ');
    const lookaheads =
      tokens && `[${list.length > MAX_LOOKAHEADS_LENGTH ? counted(tokens.length, 'token') : list}]`;
    const end = tokens ? `  ${lhs === grammar.terminalCount ? 'accept' : lookaheads}` : '';
    const start = `${grammar.symbols[lhs].name}: `;
    return (
      start + aroundDot(symbolNames(grammar, rhs), dot, MAX_ITEM_LENGTH - start.length - end.length) + end
    );
  }
}

/** Drops the symbols furthest from the dot until the rest fits, but keeps its neighbours. */
function aroundDot(names: readonly string[], dot: number, room: number): string {
  for (let reach = Math.max(1, Math.min(names.length, room)); ; reach--) {
    const before = dot > reach ? ['…', ...names.slice(dot - reach, dot)] : names.slice(0, dot);
    const after = names.length > dot + reach ? [...names.slice(dot, dot + reach), '…'] : names.slice(dot);
    const text = [...before, DOT, ...after].join(' ');
    if (text.length <= room || reach <= 1) return text;
  }
}
