import { difference, hasChar, intersection, type CharSet } from '../../lexer/charset/charset';
import { readableChar } from '../../lexer/charset/readable';
import type { Context } from './context';
import type { Contexts } from './contexts';
import { charsOf, sourcesOf, explore, type Move } from './graph';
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
  const others = [10, FAR_CHARS.findLast((char) => hasChar(usable, char)) ?? 10].filter((char) =>
    hasChar(usable, char),
  );
  return [...new Set([readableChar(usable), ...others])].map((char) => String.fromCodePoint(char));
}

/**
 * For each mode that text can reach: a text through each transition of its DFA and on to a match,
 * and texts that stop in each state. Each starts with the tokens that enter the mode.
 */
export function coveringSamples(contexts: Contexts): Sample[] {
  const samples = new Map<string, number>();
  const entered = new Set<number>();
  const ways = waysIn(contexts);
  for (const [{ mode, open }, way] of ways) {
    if (open.length > 0 || entered.has(mode)) continue;
    entered.add(mode);
    for (const { text, rule } of machineSamples(contexts.machines[mode])) samples.set(way + text, rule);
  }
  // After each change of mode, a token of every context shows where the grammar stands.
  const probes = [...ways.keys()]
    .slice(0, 8)
    .flatMap((context) => [...edgeTexts(context).values()].slice(-2));
  for (const [context, way] of ways) {
    for (const [{ step, rules }, text] of edgeTexts(context)) {
      if (step.kind === 'stay' || rules.size === 0) continue;
      for (const probe of probes) samples.set(way + text + probe, [...rules][0]);
      samples.set(`${way}${text}\n${way}${text}${probes.join('')}`, [...rules][0]);
    }
  }
  return Array.from(samples, ([text, rule]) => ({ text, rule }));
}

function waysIn({ start }: Contexts): Map<Context, string> {
  const ways = new Map([[start, '']]);
  for (const [context, way] of ways) {
    for (const [{ step }, text] of edgeTexts(context)) {
      if ('to' in step && !ways.has(step.to)) ways.set(step.to, way + text);
    }
  }
  return ways;
}

function edgeTexts({ line, lineStart }: Context) {
  const texts = shortestTexts(line.moves, [0, lineStart]);
  return new Map(
    [...texts]
      .reverse()
      .flatMap(([state, text]) => (line.labels[state] ? [[line.labels[state], text] as const] : [])),
  );
}

function shortestTexts(moves: readonly (readonly Move[])[], starts: readonly number[]): Map<number, string> {
  const texts = new Map(starts.map((start) => [start, '']));
  for (const [state, text] of texts) {
    for (const { chars, to } of moves[state]) {
      const char = texts.has(to) ? undefined : spelled(chars).at(0);
      if (char !== undefined) texts.set(to, text + char);
    }
  }
  return texts;
}

function* machineSamples(machine: TokenMachine): Iterable<Sample> {
  const starts = [...new Set([machine.start, machine.lineStart])];
  const { states, moves } = explore(starts, (node) =>
    machine.moves(node).map(({ chars, to }) => [chars, to] as const),
  );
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
    }
  }

  for (const [state, before] of shortestTexts(moves, [...starts.keys()])) {
    const rule = endings.get(state)?.rule ?? rules[state];
    if (rule !== undefined && before !== '') {
      yield { text: before, rule };
      for (const stop of spelled(difference(USABLE, charsOf(moves[state]))).slice(0, 1))
        yield { text: before + stop, rule };
    }
    for (const { chars, to } of moves[state]) {
      const ending = endings.get(to) ?? { text: '', rule: rules[to] };
      if (ending.rule === undefined) continue;
      for (const char of spelled(chars)) {
        yield { text: before + char + ending.text, rule: ending.rule };
        if (char === '\n' && ending.text !== '') yield { text: before + char, rule: ending.rule };
      }
    }
  }
}
