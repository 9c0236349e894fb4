import { BestFirst, pathTo, type Visit } from '../../collections/best-first';
import { BitMatrix } from '../../collections/bit-matrix';
import { group } from '../../collections/groups';
import { Budget } from '../../text/budget';
import type { SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import type { Action, Shift } from '../lr/decision';
import type { LookaheadFlow } from '../lr/lookahead-flow';
import { completeItem, dotOf, matchesToken, rhsOf, type Item, type Shape } from '../shape';
import { Agendas, type Agenda, type CornerEntry, type ItemEntry } from './agenda';
import type { LeftCorners } from './left-corners';
import type { Move } from './replay';
import type { StateSet, StateSets } from './state-sets';

/** Two derivations of one sentence. It holds for every token that `opening` can start with. */
export interface Ambiguity {
  readonly moves: readonly [Move[], Move[]];
  /** The first symbol after the choice, the same in both. */
  readonly opening: SymbolId;
  /** The states in which the sentence can start. */
  readonly origins: readonly StateId[];
}

/** One derivation, built outward from the choice. */
interface Side {
  /** The root of its tree so far. */
  readonly root: SymbolId;
  /** The stack symbols between the start of the example and the start of that tree. */
  readonly gap: readonly SymbolId[];
  readonly agenda: Agenda;
}

interface Attempt {
  readonly sides: readonly [Side, Side];
  readonly origins: StateSet;
  /** The first symbol after the choice, once the conflict's token has been read. */
  readonly opening: SymbolId | undefined;
  /** What led here from the previous attempt, for each side. */
  readonly moves: readonly [readonly Move[], readonly Move[]];
}

const FINISH: Move = { kind: 'finish' };
const ERASE: Move = { kind: 'erase' };
const NO_MOVES: readonly Move[] = [];

const MOVE_COST = 1;
const STACK_SYMBOL_COST = 4;
const READ_COST = 4;
/** Above `READ_COST`: a symbol on an agenda must also be found in the other derivation. */
const AGENDA_ESTIMATE = 5;
/** For reading a smaller corner than the two sides have in common. */
const SMALL_CORNER_COST = 8;
/** About a hundred symbols. Nobody would read a longer example, and attempts cost more as they lengthen. */
const MAX_COST = 500;
/** For a step from a symbol to itself that nothing asked for. Else every expression sprouts all its operators. */
const RECURSION_COST = 30;
const MAX_CORNERS = 6;

/**
 * Looks for one sentence with two trees that part at a conflict. Like Isradisaikul and Myers (2015) it runs
 * two parsers from the conflict outward, cheapest attempt first. It differs in putting off every choice: a
 * side picks its parent production only when it has nothing left to read, productions are picked after
 * their first symbol is read and not before, and the state at the left edge stays a set.
 */
export class AmbiguitySearch {
  private readonly shape: Shape;
  private readonly agendas: Agendas;
  private readonly search = new BestFirst<Attempt>();
  private readonly nextTokens: BitMatrix;
  private readonly knownCorners = new Map<string, { corner: SymbolId; cost: number }[]>();
  /** Counts the attempts considered, kept or not. */
  readonly budget = new Budget();

  constructor(
    private readonly flow: LookaheadFlow,
    private readonly corners: LeftCorners,
    private readonly stateSets: StateSets,
    private readonly token: SymbolId,
    private readonly actions: readonly [Action, Action],
  ) {
    this.shape = flow.shape;
    this.agendas = new Agendas(flow.shape);
    this.nextTokens = new BitMatrix(2, flow.shape.terminalCount);
  }

  /** Yields each ambiguity found, cheapest first, and nothing at each pause. Ends if there are no more. */
  *run(state: StateId): Generator<Ambiguity | undefined, void, undefined> {
    const { actions } = this;
    for (const first of this.startItems(state, actions[0])) {
      for (const second of this.startItems(state, actions[1])) this.start(state, [first, second]);
    }
    for (let visit; (visit = this.search.take());) {
      const { opening, origins } = visit.node;
      if (opening !== undefined && isUnified(visit.node)) {
        const path = pathTo(visit);
        const moves = (side: 0 | 1) => path.flatMap((attempt) => attempt.moves[side]);
        yield { moves: [moves(0), moves(1)], opening, origins: this.stateSets.members(origins) };
      } else this.expand(visit);
      if (this.budget.isDueAfter(0)) yield;
    }
  }

  private startItems(state: StateId, action: Action): Item[] {
    if (action.kind === 'reduce') return [completeItem(this.shape, action.production)];
    return Array.from(this.flow.kernel(state)).filter((item) => {
      const next = this.shape.itemSymbol[item];
      return next >= 0 && this.corners.direct.has(next, action.symbol);
    });
  }

  private start(state: StateId, items: readonly [Item, Item]): void {
    const { shape } = this;
    const [shorter, longer] = items.toSorted((a, b) => dotOf(shape, a) - dotOf(shape, b));
    const depth = dotOf(shape, longer);
    const stack = Array.from(rhsOf(shape, shape.itemProduction[longer]).subarray(0, depth));
    const side = (item: Item): Side => ({
      root: shape.lhs[shape.itemProduction[item]],
      gap: item === shorter ? stack.slice(0, depth - dotOf(shape, item)) : [],
      agenda: this.agendas.withItem(item, undefined),
    });
    const attempt: Attempt = {
      sides: [side(items[0]), side(items[1])],
      origins: this.stateSets.back(this.stateSets.of([state]), depth),
      opening: undefined,
      moves: [[{ kind: 'start', item: items[0] }], [{ kind: 'start', item: items[1] }]],
    };
    this.consider(attempt, undefined, depth * STACK_SYMBOL_COST);
  }

  private expand(visit: Visit<Attempt>): void {
    const [first, second] = visit.node.sides;
    if (first.agenda?.kind === 'corner') return this.grow(visit, 0, first.agenda);
    if (second.agenda?.kind === 'corner') return this.grow(visit, 1, second.agenda);
    if (first.agenda) this.erase(visit, 0, first.agenda);
    if (second.agenda) this.erase(visit, 1, second.agenda);
    if (first.agenda && second.agenda) return this.read(visit, first.agenda, second.agenda);
    // With nothing left to read on either side, the tree that starts later has to grow anyway.
    if (!first.agenda && (second.agenda || second.gap.length === 0)) this.climb(visit, 0);
    if (!second.agenda && (first.agenda || first.gap.length === 0)) this.climb(visit, 1);
  }

  private grow(visit: Visit<Attempt>, index: 0 | 1, { goal, corner, isDirect, rest }: CornerEntry): void {
    const { shape, agendas, corners } = this;
    const side = visit.node.sides[index];
    if (isDirect ? goal === corner : matchesToken(shape, goal, corner))
      this.change(visit, index, { ...side, agenda: rest }, FINISH, 0);
    for (const item of group(corners.uses, corner)) {
      const lhs = shape.lhs[shape.itemProduction[item]];
      if (!(isDirect ? corners.direct : corners.all).has(goal, lhs)) continue;
      if (isDirect && (dotOf(shape, item) > 0 || shape.itemSymbol[item] !== corner)) continue;
      const agenda = agendas.withItem(item + 1, agendas.withCorner(goal, lhs, isDirect, rest));
      const cost = goal === corner ? RECURSION_COST : MOVE_COST;
      this.change(visit, index, { ...side, agenda }, { kind: 'grow', item }, cost);
    }
  }

  /** The shift that a side must still make before it may reduce. */
  private dueShift({ opening }: Attempt, index: 0 | 1): Shift | undefined {
    const action = this.actions[index];
    return opening === undefined && action.kind === 'shift' ? action : undefined;
  }

  private erase(visit: Visit<Attempt>, index: 0 | 1, { item, rest }: ItemEntry): void {
    const side = visit.node.sides[index];
    const symbol = this.shape.itemSymbol[item];
    if (!this.shape.nullable[symbol] || this.dueShift(visit.node, index)) return;
    const cost = MOVE_COST * this.corners.empty.cost[symbol];
    this.change(visit, index, { ...side, agenda: this.agendas.withItem(item + 1, rest) }, ERASE, cost);
  }

  private read(visit: Visit<Attempt>, first: ItemEntry, second: ItemEntry): void {
    const { agendas, shape } = this;
    const { sides, origins, opening } = visit.node;
    const common = this.commonCorners(
      visit.node,
      shape.itemSymbol[first.item],
      shape.itemSymbol[second.item],
    );
    for (const { corner, cost } of common) {
      const after = (index: 0 | 1, { item, rest }: ItemEntry): Side => {
        const shift = this.dueShift(visit.node, index);
        const readAs = shift && corner === this.token ? shift.symbol : corner;
        const later = agendas.withItem(item + 1, rest);
        const agenda = agendas.withCorner(shape.itemSymbol[item], readAs, shift !== undefined, later);
        return { ...sides[index], agenda };
      };
      const moves: Move[] = [{ kind: 'read', corner }];
      const next: Attempt = {
        sides: [after(0, first), after(1, second)],
        origins,
        opening: opening ?? corner,
        moves: [moves, moves],
      };
      this.consider(next, visit, READ_COST + cost);
    }
  }

  /** The symbols that both can start with, largest first. The first symbol read must hold the token. */
  private commonCorners({ opening }: Attempt, first: SymbolId, second: SymbolId) {
    const isOpening = opening === undefined;
    const key = `${first} ${second} ${isOpening}`;
    let found = this.knownCorners.get(key);
    if (found) return found;
    const { all, direct } = this.corners;
    const [ofFirst, ofSecond] = this.actions.map(({ kind }) =>
      isOpening && kind === 'shift' ? direct : all,
    );
    const common = ofFirst
      .members(first, ofSecond, second)
      .filter((corner) => !isOpening || canOpenWith(this.corners, this.actions, corner, this.token));
    const nonterminals = common.filter((corner) => corner >= this.shape.terminalCount);
    const largerCount = (corner: SymbolId) =>
      nonterminals.filter((other) => all.has(other, corner) && !all.has(corner, other)).length;
    found = common
      .map((corner) => ({ corner, cost: SMALL_CORNER_COST * Math.min(largerCount(corner), 2) }))
      .sort((a, b) => a.cost - b.cost)
      .filter(({ corner }, rank) => rank < MAX_CORNERS || corner === this.token);
    this.knownCorners.set(key, found);
    return found;
  }

  private climb(visit: Visit<Attempt>, index: 0 | 1): void {
    const { shape, stateSets } = this;
    const { sides, origins, opening } = visit.node;
    const { root, gap } = sides[index];
    const other = sides[1 - index];
    for (const { item, states } of stateSets.parents(origins, gap, root)) {
      const production = shape.itemProduction[item];
      const deeper = dotOf(shape, item) - gap.length;
      const side: Side = {
        root: shape.lhs[production],
        gap: deeper >= 0 ? [] : gap.slice(0, -deeper),
        agenda: this.agendas.withItem(item + 1, undefined),
      };
      const uncovered =
        deeper > 0
          ? { ...other, gap: [...rhsOf(shape, production).subarray(0, deeper), ...other.gap] }
          : other;
      const moves: Move[] = [{ kind: 'climb', item }];
      const next: Attempt = {
        sides: index === 0 ? [side, uncovered] : [uncovered, side],
        origins: stateSets.back(states, deeper),
        opening,
        moves: index === 0 ? [moves, NO_MOVES] : [NO_MOVES, moves],
      };
      const isIdle = side.root === root && !side.agenda && other.agenda !== undefined;
      const cost = (isIdle ? RECURSION_COST : MOVE_COST) + Math.max(deeper, 0) * STACK_SYMBOL_COST;
      this.consider(next, visit, cost);
    }
  }

  private change(visit: Visit<Attempt>, index: 0 | 1, side: Side, move: Move, cost: number): void {
    const { sides, origins, opening } = visit.node;
    const next: Attempt =
      index === 0
        ? { sides: [side, sides[1]], origins, opening, moves: [[move], NO_MOVES] }
        : { sides: [sides[0], side], origins, opening, moves: [NO_MOVES, [move]] };
    this.consider(next, visit, cost);
  }

  private consider(attempt: Attempt, previous: Visit<Attempt> | undefined, cost: number): void {
    this.budget.spend(1);
    if ((previous?.cost ?? 0) > MAX_COST || !this.canGoOnAlike(attempt)) return;
    const [first, second] = attempt.sides;
    const describe = ({ root, gap, agenda }: Side) => `${root} ${agenda?.id ?? 0} ${gap.join()}`;
    const key = `${attempt.origins}${attempt.opening === undefined ? '?' : ' '}${describe(first)} ${describe(second)}`;
    const unread = Math.max(first.agenda?.length ?? 0, second.agenda?.length ?? 0);
    const estimate = AGENDA_ESTIMATE * unread + MOVE_COST * (first.gap.length + second.gap.length);
    this.search.add(key, attempt, previous, cost, estimate);
  }

  /** Whether some token could come next in both derivations. This prunes most attempts at birth. */
  private canGoOnAlike(attempt: Attempt): boolean {
    const { nextTokens } = this;
    if (attempt.opening !== undefined && attempt.sides.every(({ root }) => root === this.shape.terminalCount))
      return true;
    nextTokens.words.fill(0);
    this.addNextTokens(0, attempt.sides[0]);
    this.addNextTokens(1, attempt.sides[1]);
    if (attempt.opening === undefined) return nextTokens.has(0, this.token) && nextTokens.has(1, this.token);
    return nextTokens.intersects(0, nextTokens, 1);
  }

  private addNextTokens(row: number, { agenda, root }: Side): void {
    const { suffixes, follow } = this.corners;
    for (; agenda?.kind === 'item'; agenda = agenda.rest) {
      this.nextTokens.unite(row, suffixes.first, agenda.item);
      if (!suffixes.nullable[agenda.item]) return;
    }
    this.nextTokens.unite(row, follow, agenda?.corner ?? root);
  }
}

function isUnified({ sides: [first, second] }: Attempt): boolean {
  return (
    !first.agenda && !second.agenda && first.root === second.root && first.gap.length === second.gap.length
  );
}

/** Whether a symbol can stand first after the choice, with the token as its first leaf. */
export function canOpenWith(
  corners: LeftCorners,
  [first, second]: readonly Action[],
  opening: SymbolId,
  token: SymbolId,
): boolean {
  if (first.kind === 'reduce') return corners.all.has(opening, token);
  // Where a class of terminals takes part, only the token itself says which shift is meant.
  return second.kind === 'reduce' && first.symbol === token
    ? corners.direct.has(opening, token)
    : opening === token;
}
