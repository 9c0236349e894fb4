import { union, unionOf } from '../charset/charset';
import { anyOf, choice, repeat, sequence, type Pattern, type PatternGraph } from '../pattern';
import { extentOf } from '../pattern-extent';

const MAX_STATES = 300;
const MAX_PARTS = 1500;
const EMPTY: Pattern = { kind: 'sequence', parts: [] };

/**
 * Automata are built from the graph itself. Code that only looks at patterns gets it spelled out,
 * or in outline where the spelling, which can be exponential, is too long.
 */
export function patternOfGraph(graph: PatternGraph): Pattern {
  const spelled = graph.moves.length <= MAX_STATES ? eliminateStates(graph) : undefined;
  if (spelled?.kind === 'chars') return spelled;
  if (spelled) return { kind: 'sequence', parts: partsOf(spelled), graph };
  const setOf = (rows: PatternGraph['moves']) =>
    anyOf(unionOf([...new Set(rows.flat().map(({ chars }) => chars))]));
  const outline = sequence([setOf(graph.moves.slice(0, 1)), repeat(setOf(graph.moves), 0, Infinity)]);
  const parts = [graph.accepts[0] ? repeat(outline, 0, 1) : outline];
  return { kind: 'sequence', parts, graph: { ...graph, isOnlyOutlined: true } };
}

/** Removes the states one by one, first the one whose removal copies least. */
function eliminateStates({ moves, accepts }: PatternGraph): Pattern | undefined {
  const [entry, exit] = [moves.length, moves.length + 1];
  const outgoing = Array.from({ length: exit + 1 }, () => new Map<number, Pattern>());
  const incoming = outgoing.map(() => new Map<number, Pattern>());
  const loops = new Map<number, Pattern>();
  function connect(from: number, to: number, way: Pattern): Pattern {
    const ways = either(from === to ? loops.get(from) : outgoing[from].get(to), way);
    if (from === to) loops.set(from, ways);
    else {
      outgoing[from].set(to, ways);
      incoming[to].set(from, ways);
    }
    return ways;
  }
  connect(entry, 0, EMPTY);
  moves.forEach((row, from) => {
    for (const { chars, to } of row) connect(from, to, anyOf(chars));
    if (accepts[from]) connect(from, exit, EMPTY);
  });

  const cost = (state: number) => incoming[state].size * outgoing[state].size;
  for (const left = new Set(moves.keys()); left.size > 0;) {
    let state = -1;
    for (const other of left) if (state < 0 || cost(other) <= cost(state)) state = other;
    left.delete(state);
    if (cost(state) > MAX_PARTS) return undefined;
    for (const to of outgoing[state].keys()) incoming[to].delete(state);
    for (const [from, head] of incoming[state]) {
      outgoing[from].delete(state);
      const looped = withLoop(head, loops.get(state));
      for (const [to, tail] of outgoing[state]) {
        const ways = connect(from, to, sequence([...looped, ...partsOf(tail)]));
        if (extentOf(ways).size > MAX_PARTS) return undefined;
      }
    }
  }
  return outgoing[entry].get(exit);
}

function partsOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === 'sequence' ? pattern.parts : [pattern];
}

function withLoop(head: Pattern, loop: Pattern | undefined): readonly Pattern[] {
  const parts = partsOf(head);
  if (!loop) return parts;
  const last = parts.at(-1);
  return last?.kind === 'chars' && loop.kind === 'chars' && last.chars === loop.chars
    ? [...parts.slice(0, -1), repeat(loop, 1, Infinity)]
    : [...parts, repeat(loop, 0, Infinity)];
}

function either(a: Pattern | undefined, b: Pattern): Pattern {
  if (!a) return b;
  if (a.kind === 'chars' && b.kind === 'chars') return anyOf(union(a.chars, b.chars));
  if (partsOf(a).length === 0) return repeat(b, 0, 1);
  if (partsOf(b).length === 0) return repeat(a, 0, 1);
  return choice([a, b].flatMap((way) => (way.kind === 'choice' ? way.parts : [way])));
}
