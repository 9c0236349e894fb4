import { difference, hasChar, intersection, type CharSet } from '../../lexer/charset/charset';
import { readableChar } from '../../lexer/charset/readable';
import { charsOf, explore, sourcesOf, type Move } from '../../lexer/graph/graph';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import type { Context, Edge } from './context';
import type { Contexts } from './contexts';
import { KEPT_PER_STEP } from './repository';
import type { TokenMachine } from './token-machine';

/** An editor's lines hold no CR, and UTF-8 has no surrogates. */
const USABLE: CharSet = [0, 13, 14, 0xd800, 0xe000, 0xfffe, 0x10000, 0x110000];
const FAR_CHARS = [0xe9, 0x20ac, 0x1f600];

export interface Sample {
  readonly text: string;
  /** The rule that it was made for. */
  readonly rule: number;
}

function spelled(chars: CharSet): string[] {
  const usable = intersection(chars, USABLE);
  if (usable.length === 0) return [];
  const far = FAR_CHARS.findLast((char) => hasChar(usable, char)) ?? 10;
  const others = [10, far].filter((char) => hasChar(usable, char));
  return [...new Set([readableChar(usable), ...others])].map((char) => String.fromCodePoint(char));
}

/**
 * For each mode that text can reach: a text through each transition of its DFA and on to a match,
 * and texts that stop in each state. Each starts with the tokens that enter the mode.
 */
export function* findCoveringSamples(budget: Budget, contexts: Contexts): Task<Sample[]> {
  const samples = new Map<string, number>();
  function* add(text: string, rule: number): Task<void> {
    budget.spend(text.length / KEPT_PER_STEP);
    samples.set(text, rule);
    if (budget.isDueAfter(2)) yield;
  }
  const entered = new Set<number>();
  const visits = yield* visitContexts(budget, contexts.start);
  for (const { context, way } of visits) {
    if (context.open.length > 0 || entered.has(context.mode)) continue;
    entered.add(context.mode);
    yield* sampleMachine(budget, contexts.machineOf(context.mode), (text, rule) => add(way + text, rule));
  }
  // After each change of mode, a token of every context shows where the grammar stands.
  const probes = visits.slice(0, 8).flatMap(({ texts }) => [...texts.values()].slice(-2));
  for (const { way, texts } of visits) {
    for (const [{ step, rules }, text] of texts) {
      if (step.kind === 'stay' || rules.size === 0) continue;
      const [rule] = rules;
      for (const probe of probes) yield* add(way + text + probe, rule);
      yield* add(`${way}${text}\n${way}${text}${probes.join('')}`, rule);
    }
  }
  return Array.from(samples, ([text, rule]) => ({ text, rule }));
}

/** A context that text can reach, with a short text that does, and one for each of its edges. */
interface Visit {
  readonly context: Context;
  readonly way: string;
  readonly texts: ReadonlyMap<Edge, string>;
}

function* visitContexts(budget: Budget, start: Context): Task<Visit[]> {
  const visits: Visit[] = [];
  const ways = new Map([[start, '']]);
  for (const [context, way] of ways) {
    const { line, lineStart } = context;
    const texts = new Map<Edge, string>();
    const shortest = yield* findShortestTexts(budget, line.moves, [0, lineStart]);
    for (const [state, text] of [...shortest].reverse()) {
      const edge = line.labels[state];
      if (edge) texts.set(edge, text);
    }
    for (const [{ step }, text] of texts)
      if ('to' in step && !ways.has(step.to)) ways.set(step.to, way + text);
    visits.push({ context, way, texts });
  }
  return visits;
}

function* findShortestTexts(
  budget: Budget,
  moves: readonly (readonly Move[])[],
  starts: readonly number[],
): Task<Map<number, string>> {
  const texts = new Map(starts.map((start) => [start, '']));
  for (const [state, text] of texts) {
    for (const { chars, to } of moves[state]) {
      const char = texts.has(to) ? undefined : spelled(chars).at(0);
      if (char !== undefined) texts.set(to, text + char);
    }
    if (budget.isDueAfter(2)) yield;
  }
  return texts;
}

function* sampleMachine(
  budget: Budget,
  machine: TokenMachine,
  add: (text: string, rule: number) => Task<void>,
): Task<void> {
  const starts = [...new Set([machine.start, machine.lineStart])];
  const { states, moves } = yield* explore(budget, starts, (node) => machine.moves(node));
  const rules = states.map((node) => machine.win(node)?.rule);

  // The shortest way from each state to a match of a real rule.
  const endings = new Map<number, Sample>();
  rules.forEach((rule, state) => rule !== undefined && rule >= 0 && endings.set(state, { text: '', rule }));
  const sources = sourcesOf(moves);
  for (const [state, { text, rule }] of endings) {
    for (const from of sources[state]) {
      const char = endings.has(from)
        ? undefined
        : spelled(moves[from].find(({ to }) => to === state)?.chars ?? []).at(0);
      if (char !== undefined) endings.set(from, { text: char + text, rule });
      if (budget.isDueAfter()) yield;
    }
  }

  for (const [state, before] of yield* findShortestTexts(budget, moves, [...starts.keys()])) {
    const rule = endings.get(state)?.rule ?? rules[state];
    if (rule !== undefined && before !== '') {
      yield* add(before, rule);
      for (const stop of spelled(difference(USABLE, charsOf(moves[state]))).slice(0, 1))
        yield* add(before + stop, rule);
    }
    for (const { chars, to } of moves[state]) {
      const ending = endings.get(to) ?? { text: '', rule: rules[to] };
      if (ending.rule === undefined) continue;
      for (const char of spelled(chars)) {
        yield* add(before + char + ending.text, ending.rule);
        if (char === '\n' && ending.text !== '') yield* add(before + char, ending.rule);
      }
    }
  }
}
