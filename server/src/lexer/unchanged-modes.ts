import { sameElements } from '../collections/same';
import type { Lexer } from './lexer';
import type { Pattern, PatternGraph } from './pattern';

/**
 * Finds the automata of an earlier version that still hold: those of the same rules, under the same numbers,
 * with the same patterns. Editing one pattern thus rebuilds only the modes that hold it.
 */
export function unchangedModes<Automata>(
  lexer: Lexer,
  earlier: { readonly lexer: Lexer; readonly automata: readonly (Automata | undefined)[] },
): Map<string, Automata> {
  const isSame = patternComparer();
  const isUnchanged = lexer.rules.map(({ pattern, needsLineStart }, index) => {
    const old = earlier.lexer.rules.at(index);
    return old !== undefined && old.needsLineStart === needsLineStart && isSame(pattern, old.pattern);
  });
  const unchanged = new Map<string, Automata>();
  earlier.lexer.modes.forEach(({ rules }, mode) => {
    const automata = earlier.automata[mode];
    if (automata && rules.every((rule) => isUnchanged[rule])) unchanged.set(rules.join(), automata);
  });
  return unchanged;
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
