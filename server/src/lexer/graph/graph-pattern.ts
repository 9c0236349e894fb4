import { Budget } from '../../text/budget';
import { runToEnd } from '../../text/task';
import { union, unionOf } from '../charset/charset';
import { anyOf, choice, EMPTY, repeat, sequence, type Pattern, type PatternGraph } from '../pattern';
import { extentMeasurer } from '../pattern-extent';
import { eliminateStates, type RegexAlgebra } from './state-elimination';

const MAX_STATES = 300;
const MAX_PARTS = 1500;

/**
 * Automata are built from the graph itself. Code that only looks at patterns gets it spelled out,
 * or in outline where the spelling, which can be exponential, is too long.
 */
export function patternOfGraph(graph: PatternGraph): Pattern {
  const spelled = graph.moves.length <= MAX_STATES ? spellOut(graph) : undefined;
  if (spelled?.kind === 'chars') return spelled;
  if (spelled) return { kind: 'sequence', parts: partsOf(spelled), graph };
  const setOf = (rows: PatternGraph['moves']) =>
    anyOf(unionOf([...new Set(rows.flat().map(({ chars }) => chars))]));
  const outline = sequence([setOf(graph.moves.slice(0, 1)), repeat(setOf(graph.moves), 0, Infinity)]);
  const parts = [graph.accepts[0] ? repeat(outline, 0, 1) : outline];
  return { kind: 'sequence', parts, graph: { ...graph, isOnlyOutlined: true } };
}

function spellOut({ moves, accepts }: PatternGraph): Pattern | undefined {
  const extentOf = extentMeasurer();
  const ifSmall = (pattern?: Pattern) =>
    pattern && extentOf(pattern).size <= MAX_PARTS ? pattern : undefined;
  const labels = accepts.map((isMatch) => (isMatch ? EMPTY : undefined));
  const algebra: RegexAlgebra<Pattern> = {
    empty: EMPTY,
    maxNewEdges: MAX_PARTS,
    oneOf: anyOf,
    either: (ways) => ways.reduce(either),
    withLoop,
    concatenate: (head, tail) => ifSmall(sequence([...partsOf(head), ...partsOf(tail)])),
  };
  return ifSmall(runToEnd(eliminateStates(new Budget(), { moves, labels }, algebra)));
}

function partsOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === 'sequence' ? pattern.parts : [pattern];
}

function withLoop(head: Pattern, loop: Pattern): Pattern {
  const parts = partsOf(head);
  const last = parts.at(-1);
  return last?.kind === 'chars' && loop.kind === 'chars' && last.chars === loop.chars
    ? sequence([...parts.slice(0, -1), repeat(loop, 1, Infinity)])
    : sequence([...parts, repeat(loop, 0, Infinity)]);
}

function either(a: Pattern, b: Pattern): Pattern {
  if (a.kind === 'chars' && b.kind === 'chars') return anyOf(union(a.chars, b.chars));
  if (partsOf(a).length === 0) return repeat(b, 0, 1);
  if (partsOf(b).length === 0) return repeat(a, 0, 1);
  return choice([a, b].flatMap((way) => (way.kind === 'choice' ? way.parts : [way])));
}
