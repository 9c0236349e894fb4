import { anchorClassesOf } from './anchors';
import { readableChar } from './charset/readable';
import type { CompiledLexer, ModeAutomata } from './compile';
import { DEAD, START } from './dfa/dfa';
import { shortestText } from './dfa/sample-texts';
import { holdsRule } from './lexer';

/** Rules that the tie-break cannot order, with a shortest text on which that matters. */
export interface Ambiguity {
  readonly rules: readonly number[];
  readonly mode: number;
  readonly text: readonly number[];
}

/** One entry for each group of rules, however many modes hold it. */
export function findAmbiguities({ lexer, automata }: CompiledLexer): Ambiguity[] {
  const found = new Map<string, Ambiguity>();
  const searched = new Set<ModeAutomata>();
  automata.forEach((built, mode) => {
    // A rule that could not be read may be the narrower one that settles a tie.
    if (!built || searched.has(built) || lexer.modes[mode].rules.some((rule) => lexer.rules[rule].broken))
      return;
    searched.add(built);
    built.survivors.forEach((rules, set) => {
      if (rules.length < 2 || found.has(rules.join())) return;
      found.set(rules.join(), { rules, mode, text: textOfSet(built, set) });
    });
  });
  return [...found.values()];
}

/** `winner` gets `text`, which `loser` matches too. */
export interface Overlap {
  readonly winner: number;
  readonly loser: number;
  readonly text: readonly number[];
}

/** The rules that take some text from `rule`, in any mode, in file order. */
export function takersOf(compiled: CompiledLexer, rule: number): Overlap[] {
  return findOverlaps(compiled, rule, (_, left) => (left.includes(rule) ? [] : left)).map(
    ([winner, text]) => ({ winner, loser: rule, text }),
  );
}

/** Automata searched and characters of examples, for all the dead rules of a lexer. */
const MAX_EXPLAINING = 500_000;

/** Each rule with its takers, or without once too many have been found. */
export function* withTakers(
  compiled: CompiledLexer,
  rules: readonly number[],
): Iterable<[number, Overlap[] | undefined]> {
  let spent = 0;
  for (const rule of rules) {
    const takers = spent > MAX_EXPLAINING ? undefined : takersOf(compiled, rule);
    if (takers) spent += takers.reduce((sum, { text }) => sum + text.length, compiled.automata.length);
    yield [rule, takers];
  }
}

/** The rules that `rule` takes some text from, in any mode, in file order. */
export function losersTo(compiled: CompiledLexer, rule: number): Overlap[] {
  return findOverlaps(compiled, rule, (all, left) =>
    left.includes(rule) ? all.filter((other) => !left.includes(other)) : [],
  ).map(([loser, text]) => ({ winner: rule, loser, text }));
}

/** A character that falls to the default rule in a mode when no more text follows, whatever the anchors say. */
export function defaultText({ lexer, automata }: CompiledLexer, mode: number): number[] | undefined {
  const built = automata[mode];
  if (!built) return undefined;
  const { classes, transitions, matchSetOf } = built.matches;
  const anchorClasses = lexer.anchors ? anchorClassesOf(classes) : [];
  const charClass = transitions
    .subarray(START * classes.count, classes.count)
    .findIndex(
      (state) =>
        state !== DEAD &&
        built.survivors[matchSetOf[state]][0] === lexer.defaultRule &&
        anchorClasses.every((anchor) => transitions[state * classes.count + anchor] === DEAD),
    );
  return charClass < 0 ? undefined : [readableChar(classes.charsOf(charClass))];
}

function findOverlaps(
  { lexer, automata }: CompiledLexer,
  rule: number,
  pick: (matching: readonly number[], survivors: readonly number[]) => readonly number[],
): [other: number, text: number[]][] {
  const texts = new Map<number, number[]>();
  for (const built of new Set(automata.filter((_, mode) => holdsRule(lexer.modes[mode].rules, rule)))) {
    if (!built) continue;
    const { matchSets } = built.matches;
    for (const set of built.setsByRule().get(rule) ?? []) {
      for (const other of pick(matchSets[set], built.survivors[set])) {
        if (!texts.has(other)) texts.set(other, textOfSet(built, set));
      }
    }
  }
  return [...texts].sort((a, b) => a[0] - b[0]);
}

function textOfSet({ matches }: ModeAutomata, set: number): number[] {
  return shortestText(matches, matches.firstStates[set]);
}
