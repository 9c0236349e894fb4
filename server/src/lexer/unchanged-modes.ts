import { sameElements } from '../collections/same';
import { NO_RULE, type Lexer, type Rule } from './lexer';
import { patternComparer } from './pattern-comparer';

/**
 * Finds the automata of an earlier version that still hold, by the rules that they now have. Editing, adding or
 * deleting one rule thus rebuilds only the modes that hold it. `renumber` gets each rule's new number by its old one.
 */
export function unchangedModes<Automata>(
  lexer: Lexer,
  earlier: { readonly lexer: Lexer; readonly automata: readonly (Automata | undefined)[] },
  renumber: (automata: Automata, numbers: readonly number[]) => Automata,
): Map<string, Automata> {
  const numbers = newNumbers(earlier.lexer.rules, lexer.rules);
  const unchanged = new Map<string, Automata>();
  earlier.lexer.modes.forEach(({ rules }, mode) => {
    const automata = earlier.automata[mode];
    const moved = rules.map((rule) => numbers[rule]);
    const key = moved.join();
    if (automata && !moved.includes(NO_RULE) && !unchanged.has(key))
      unchanged.set(key, sameElements(moved, rules) ? automata : renumber(automata, numbers));
  });
  return unchanged;
}

/** Rules keep their numbers up to the first change, and their distance from the end after it. A changed one gets `NO_RULE`. */
function newNumbers(old: readonly Rule[], rules: readonly Rule[]): number[] {
  const isSame = patternComparer();
  const isAt = ({ pattern, needsLineStart }: Rule, at: number) =>
    at < rules.length && rules[at].needsLineStart === needsLineStart && isSame(rules[at].pattern, pattern);
  let firstChange = 0;
  while (firstChange < old.length && isAt(old[firstChange], firstChange)) firstChange++;
  return old.map((rule, at) => {
    if (at < firstChange) return at;
    const moved = at + rules.length - old.length;
    return moved >= firstChange && isAt(rule, moved) ? moved : NO_RULE;
  });
}
