import { difference, intersection, unionOf, type CharSet } from '../../lexer/charset/charset';

export const ALL_CHARS: CharSet = [0, 0x110000];
export const LINE_FEED: CharSet = [10, 11];
export const NO_STATE = -1;

export interface Move {
  readonly chars: CharSet;
  readonly to: number;
}

/** A deterministic automaton over code points. It keeps sets, since they end up as text in a pattern. */
export interface Graph<Label> {
  readonly moves: readonly (readonly Move[])[];
  readonly labels: readonly (Label | undefined)[];
}

export interface Walk<State> {
  readonly states: readonly State[];
  readonly moves: readonly (readonly Move[])[];
}

/** Numbers all that `step` reaches, breadth first. Equal keys are one state. */
export function explore<State>(
  starts: readonly State[],
  step: (state: State) => Iterable<readonly [CharSet, State]>,
  keyOf: (state: State) => unknown = String,
): Walk<State> {
  const numbers = new Map<unknown, number>();
  const states: State[] = [];
  function numberOf(state: State): number {
    const key = keyOf(state);
    let number = numbers.get(key);
    if (number === undefined) numbers.set(key, (number = states.push(state) - 1));
    return number;
  }
  starts.forEach(numberOf);
  const moves: Move[][] = [];
  for (const state of states) {
    moves.push(merged(Array.from(step(state), ([chars, next]) => ({ chars, to: numberOf(next) }))));
  }
  return { states, moves };
}

/** One move for each target, in the order of their first characters. */
export function merged(moves: readonly Move[]): Move[] {
  const sets = new Map<number, CharSet[]>();
  for (const { chars, to } of moves) {
    if (chars.length > 0 && !sets.get(to)?.push(chars)) sets.set(to, [chars]);
  }
  return Array.from(sets, ([to, parts]) => ({ chars: unionOf(parts), to })).sort(
    (a, b) => a.chars[0] - b.chars[0],
  );
}

export function charsOf(moves: readonly Move[]): CharSet {
  return unionOf(moves.map(({ chars }) => chars));
}

/** Where two automata go on the same character. One of them may be at `NO_STATE`. */
export function pairedMoves(a: readonly Move[] = [], b: readonly Move[] = []): [CharSet, number, number][] {
  const pairs: [CharSet, number, number][] = [];
  const [inA, inB] = [charsOf(a), charsOf(b)];
  for (const first of a) {
    for (const second of b) pairs.push([intersection(first.chars, second.chars), first.to, second.to]);
    pairs.push([difference(first.chars, inB), first.to, NO_STATE]);
  }
  for (const second of b) pairs.push([difference(second.chars, inA), NO_STATE, second.to]);
  return pairs.filter(([chars]) => chars.length > 0);
}

/** `starts` and all that follows from them. */
export function closure<T>(starts: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const found = new Set(starts);
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

export function sourcesOf(moves: Graph<unknown>['moves']): number[][] {
  const sources = moves.map((): number[] => []);
  moves.forEach((row, from) => row.forEach(({ to }) => sources[to].push(from)));
  return sources;
}

/** Those of `states` that lie on a loop among them, or after one. */
export function afterLoops(moves: Graph<unknown>['moves'], states: ReadonlySet<number>): Set<number> {
  const waiting = new Map(Array.from(states, (state) => [state, 0]));
  const change = (state: number, by: number) =>
    states.has(state) && waiting.set(state, (waiting.get(state) ?? 0) + by).get(state) === 0;
  for (const state of states) for (const { to } of moves[state]) change(to, 1);
  const free = [...states].filter((state) => waiting.get(state) === 0);
  for (const state of free) for (const { to } of moves[state]) if (change(to, -1)) free.push(to);
  return new Set([...states].filter((state) => waiting.get(state) !== 0));
}

/** Drops the states that lead to no label, and joins those that behave alike. State 0 stays the start. */
export function minimal(graph: Graph<string>): Graph<string> | undefined {
  const sources = sourcesOf(graph.moves);
  const labelled = [...graph.labels.keys()].filter((state) => graph.labels[state] !== undefined);
  const live = closure(labelled, (state) => sources[state]);
  if (!live.has(0)) return undefined;

  let blocks = new Map<number, number>();
  const movesOf = (state: number) =>
    merged(
      graph.moves[state].flatMap(({ chars, to }) => (live.has(to) ? { chars, to: blocks.get(to) ?? 0 } : [])),
    );
  const members = new Map<number, number>();
  for (let count = -1; count !== members.size;) {
    count = members.size || -1;
    members.clear();
    const numbers = new Map<string, number>();
    const refined = new Map<number, number>();
    for (const state of live) {
      const row = movesOf(state).map(({ chars, to }) => `${chars.join()}>${to}`);
      const key = `${graph.labels[state]} ${row.join(' ')}`;
      const block = numbers.get(key) ?? numbers.size;
      numbers.set(key, block);
      refined.set(state, block);
      members.set(block, state);
    }
    blocks = refined;
  }
  const member = (block: number) => members.get(block) ?? 0;
  const { states, moves } = explore([blocks.get(0) ?? 0], (block) =>
    movesOf(member(block)).map(({ chars, to }) => [chars, to] as const),
  );
  return { moves, labels: states.map((block) => graph.labels[member(block)]) };
}
