import { groupBy } from '../../collections/groups';
import type { Span } from '../../text/span';
import type { BisonProduction, Slot } from './rules';
import type { Token } from './syntax';

/** `$$`, `$2`, `@left`, `$<type>[a.b]`: a value or location in an action. */
export interface Reference extends Span {
  readonly sigil: '$' | '@';
  readonly tag: string | undefined;
  /** What follows the sigil and tag. Nothing for a sigil that starts no reference. */
  readonly subject: string | undefined;
}

/** `position` 0 and below reach under the rule's own symbols on the stack. */
export type Target =
  | { readonly kind: 'result' }
  | { readonly kind: 'position'; readonly position: number }
  | { readonly kind: 'invalid'; readonly reason: string };

const REFERENCE =
  /(?:\$(?:<((?:[^\0\n>]|->){0,999}[^-])>)?|@)(-?\d+|[A-Za-z_.][\w.-]*|\[[A-Za-z_.][\w.-]*\]|\$)/y;
const RESULT: Target = { kind: 'result' };

export function actionReferences(text: string, { action }: BisonProduction): Reference[] {
  return action ? referencesIn(text, action.token) : [];
}

export function referencesIn(text: string, code: Token): Reference[] {
  const references: Reference[] = [];
  let end = 0;
  for (const distance of code.sigils ?? []) {
    const start = code.start + distance;
    if (start < end) continue;
    const reference = referenceAt(text, start);
    references.push(reference);
    end = reference.end;
  }
  return references;
}

function referenceAt(text: string, start: number): Reference {
  const sigil = text[start] === '$' ? '$' : '@';
  const subject = text[start + 1];
  // Nearly all are `$$` or have one digit, and a match would allocate.
  if (subject === '$' || (isDigit(subject) && !isDigit(text[start + 2])))
    return { start, end: start + 2, sigil, tag: undefined, subject };
  REFERENCE.lastIndex = start;
  const match = REFERENCE.exec(text);
  return { start, end: start + (match?.[0].length ?? 1), sigil, tag: match?.[1], subject: match?.[2] };
}

function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}

export function isNamed(subject: string): boolean {
  return subject !== '$' && subject[0] !== '-' && !isDigit(subject[0]);
}

/** The rule that an action's references count in, and how many of its symbols stand before the action. */
export function scopeOf(production: BisonProduction): { rule: BisonProduction; visible: number } {
  const { parent } = production;
  return parent
    ? { rule: parent.production, visible: parent.position - 1 }
    : { rule: production, visible: production.rhs.length };
}

export function resolveReference(subject: string, production: BisonProduction): Target {
  if (subject === '$') return RESULT;
  const { rule, visible } = scopeOf(production);
  if (isNamed(subject)) return resolveName(subject, rule, production.parent?.position);
  const position = Number(subject);
  if (position <= visible && position > visible - 2 ** 31 + 1) return { kind: 'position', position };
  const count =
    visible === 1 ? 'only 1 symbol stands' : `${visible ? `only ${visible}` : 'no'} symbols stand`;
  return { kind: 'invalid', reason: `is out of range: ${count} before this action` };
}

/** To goyacc, a name is the first such symbol before the action, and dots belong to it. */
export function resolveGoyaccName(subject: string, production: BisonProduction): Target {
  const { rule, visible } = scopeOf(production);
  const position = positionsNamed(subject.split('-', 1)[0], rule).find((each) => each > 0) ?? Infinity;
  if (position <= visible) return { kind: 'position', position };
  return { kind: 'invalid', reason: 'names no symbol that stands before this action' };
}

/** Without brackets a name ends at its first dot or dash, since `$a.b` and `$a->b` are C. */
export function referencedName(subject: string): string {
  return subject.startsWith('[') ? subject.slice(1, -1) : subject.split(/[.-]/, 1)[0];
}

function resolveName(subject: string, rule: BisonProduction, midrulePosition: number | undefined): Target {
  const name = referencedName(subject);
  const named = positionsNamed(name, rule);
  // A few are enough to tell that it is ambiguous.
  const visible = named
    .slice(0, 6)
    .filter((position) => !midrulePosition || (position > 0 && position <= midrulePosition));
  if (visible.length === 1) {
    return visible[0] === (midrulePosition ?? 0)
      ? { kind: 'result' }
      : { kind: 'position', position: visible[0] };
  }
  if (visible.length > 1) {
    const numbers = visible.map((position) => `$${position || '$'}`).join(' or ');
    return {
      kind: 'invalid',
      reason: `is ambiguous: it could be ${numbers}. Label one, as in ${name}[left]`,
    };
  }
  return {
    kind: 'invalid',
    reason: named.length > 0 ? 'is not known yet at this mid-rule action' : whyUnknown(subject, name, rule),
  };
}

/** The positions of the symbols that a name stands for in a rule. The left side is at 0. */
export function positionsNamed(name: string, rule: BisonProduction): readonly number[] {
  if (!rule.positionsByName) {
    const names = [rule.lhs, ...rule.rhs].map(nameOf);
    rule.positionsByName = groupBy(names.keys(), (position) => names[position]);
  }
  return rule.positionsByName.get(name) ?? [];
}

function whyUnknown(subject: string, name: string, rule: BisonProduction): string {
  const slots = [rule.lhs, ...rule.rhs];
  const labelled = slots.find(({ symbol }) => symbol.name === name)?.label;
  if (labelled) return `is hidden by the label [${labelled.text}]. Write $${labelled.text}`;
  const dotted = slots.map(nameOf).find((other) => /[.-]/.test(other) && subject.startsWith(other));
  return dotted ? `needs brackets: write $[${dotted}]` : 'names no symbol of this rule';
}

export function nameOf({ label, symbol, token }: Slot): string {
  return label?.text ?? (token.text || symbol.name);
}
