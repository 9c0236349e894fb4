import { sameElements } from '../collections/same';
import type { Pattern, PatternGraph } from './pattern';

/** Whether two patterns are written alike. A definition is one object however many rules use it, so each is compared once. */
export function patternComparer(): (a: Pattern, b: Pattern) => boolean {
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
