import { once } from '../../collections/memo';
import { inputText } from '../../lexer/charset/utf8';
import type { ModeAutomata } from '../../lexer/compile';
import { DEAD, START } from '../../lexer/dfa/dfa';
import type { Pattern } from '../../lexer/pattern';
import { diagnostic, relatedTo } from '../../text/diagnostic';
import { FILE_START, textOf } from '../../text/span';
import type { RunnableLexer } from '../analysis';
import { literalsOf } from '../pair/rule-texts';
import { inTicks, lineOfRule } from './lexer-texts';
import { withCures, type Mistake } from './mistake';

/** Repeats in repeats multiply the steps of following a pattern. Past these, the rest of a file is not checked. */
const MAX_STEPS = 100_000;

interface Work {
  left: number;
}

/** The alternatives that other rules take all text from, in a rule that wins some other text. */
export function deadAlternatives(analysis: RunnableLexer): Mistake[] {
  const { lexer, automata } = analysis.compiled;
  const written = analysis.lowered.written?.();
  const { text } = analysis.file;
  if (!written) return [];
  const distinct = [...new Set(automata)].filter((each) => each !== undefined);
  const work = { left: MAX_STEPS };
  return lexer.rules.flatMap(({ pattern, needsLineStart }, rule) => {
    if (pattern.kind !== 'choice') return [];
    const live = distinct.filter(({ liveRules }) => liveRules.has(rule));
    if (live.length === 0) return [];
    const spans = once(() => written.alternatives(rule));
    return pattern.parts.flatMap((part, at) => {
      // A catch-all and white space are written to take whatever is left.
      if (part.kind === 'chars' && part.chars[0] <= 0x20) return [];
      const takers = takersOf(live, part, rule, needsLineStart === true, work);
      if (!takers || takers.length === 0 || spans().length !== pattern.parts.length) return [];
      const literals = literalsOf(part);
      if (literals?.every((each) => each.trim() === '')) return [];
      const codeOf = (each: number) =>
        textOf(text, written.actions[each] ?? FILE_START).replace(/[\s{}]/g, '');
      const taker = takers.find((each) => codeOf(each) !== codeOf(rule));
      if (taker === undefined) return [];
      const { name, span, pattern: taking } = lexer.rules[taker];
      // A rule for just these texts makes an exception on purpose. A wider one takes them by accident.
      const isAccident = literals !== undefined && literalsOf(taking) === undefined;
      const example = Array.from(literals?.find(Boolean) ?? '', (char) => char.charCodeAt(0));
      const taken = example.length > 0 ? inTicks(inputText(lexer, example)) : 'its text';
      const message = `This alternative can never match: ${taken} is taken by ${inTicks(name)} on line ${lineOfRule(analysis, taker)}.`;
      const found = diagnostic('unreachable-alternative', spans()[at], message, {
        ...relatedTo(span, 'This rule takes its text.'),
        severity: isAccident ? undefined : 'hint',
      });
      // A wide alternative would take text from each rule that it passes.
      return withCures(found, isAccident && literalsOf(pattern) !== undefined && { kind: 'move' });
    });
  });
}

/** The rules that get the part's texts. Nothing if `rule` gets one of them. */
function takersOf(
  modes: readonly ModeAutomata[],
  part: Pattern,
  rule: number,
  needsLineStart: boolean,
  work: Work,
) {
  const takers = new Set<number>();
  for (const { matches, survivors } of modes) {
    const starts = needsLineStart ? [matches.lineStart] : [START, matches.lineStart];
    for (const state of statesAfter(matches, part, new Set(starts), work)) {
      const left = survivors[matches.matchSetOf[state]];
      if (left.includes(rule)) return undefined;
      if (left.length > 0) takers.add(left[left.length - 1]);
    }
  }
  return work.left < 0 ? undefined : [...takers].sort((a, b) => a - b);
}

/** The states that the pattern's texts lead to. A counted repeat is taken for an open one, which only adds states. */
function statesAfter(
  dfa: ModeAutomata['matches'],
  pattern: Pattern,
  from: ReadonlySet<number>,
  work: Work,
): ReadonlySet<number> {
  if (from.size === 0 || (work.left -= from.size) < 0) return new Set();
  if (pattern.kind === 'sequence')
    return pattern.parts.reduce((states, part) => statesAfter(dfa, part, states, work), from);
  const reached = new Set<number>();
  if (pattern.kind === 'chars') {
    const { classes, transitions } = dfa;
    for (const charClass of classes.classesIn(pattern.chars))
      for (const state of from) reached.add(transitions[state * classes.count + charClass]);
    reached.delete(DEAD);
  } else if (pattern.kind === 'choice') {
    for (const part of pattern.parts)
      for (const state of statesAfter(dfa, part, from, work)) reached.add(state);
  } else {
    for (let fresh = from; fresh.size > 0;) {
      fresh = new Set(
        [...statesAfter(dfa, pattern.body, fresh, work)].filter((state) => !reached.has(state)),
      );
      for (const state of fresh) reached.add(state);
      if (pattern.max === 1) break;
    }
    if (pattern.min === 0) for (const state of from) reached.add(state);
  }
  return reached;
}
