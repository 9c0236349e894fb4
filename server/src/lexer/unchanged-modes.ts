import { sameElements } from '../collections/same';
import { NO_RULE, type Lexer, type Rule } from './lexer';
import type { Pattern, PatternGraph } from './pattern';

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

/** A definition is one object however many rules use it, so each is compared once. */
function patternComparer(): (a: Pattern, b: Pattern) => boolean {
  const equals = new Map<Pattern, Pattern>();
  const isSame = (a: Pattern, b: Pattern): boolean => {
    if (a === b || equals.get(a) === b) return true;
    const result = compare(a, b);
    if (result) equals.set(a, b);
    return result;
  };
  const compare = (a: Pattern, b: Pattern): boolean => {
    if (a.kind === 'chars') return b.kind === 'chars' && sameElements(a.chars, b.chars);
    if (a.kind === 'repeat') {
      if (b.kind !== 'repeat') return false;
      return a.min === b.min && a.max === b.max && a.isLazy === b.isLazy && isSame(a.body, b.body);
    }
    if (b.kind !== a.kind || a.parts.length !== b.parts.length || graphText(a) !== graphText(b)) return false;
    return a.parts.every((part, index) => isSame(part, b.parts[index]));
  };
  return isSame;
}

function graphText(pattern: { readonly kind: string; readonly graph?: PatternGraph }): string | undefined {
  return pattern.graph && JSON.stringify(pattern.graph);
}
