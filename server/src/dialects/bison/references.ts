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

const REFERENCE = /(?:\$(?:<((?:[^\0\n>]|->)*[^-])>)?|@)(-?\d+|[A-Za-z_.][\w.-]*|\[[A-Za-z_.][\w.-]*\]|\$)/y;

export function referencesIn(text: string, code: Token): Reference[] {
  const references: Reference[] = [];
  let end = 0;
  for (const start of code.sigils ?? []) {
    if (start < end) continue;
    REFERENCE.lastIndex = start;
    const match = REFERENCE.exec(text);
    end = start + (match?.[0].length ?? 1);
    references.push({
      start,
      end,
      sigil: text[start] === '$' ? '$' : '@',
      tag: match?.[1],
      subject: match?.[2],
    });
  }
  return references;
}

/** The rule that an action's references count in, and how many of its symbols stand before the action. */
export function scopeOf(production: BisonProduction): { rule: BisonProduction; visible: number } {
  const { parent } = production;
  return parent
    ? { rule: parent.production, visible: parent.position - 1 }
    : { rule: production, visible: production.rhs.length };
}

export function resolveReference(subject: string, production: BisonProduction): Target {
  if (subject === '$') return { kind: 'result' };
  const { rule, visible } = scopeOf(production);
  if (!/^-?\d/.test(subject)) return resolveName(subject, rule, production.parent?.position);
  const position = Number(subject);
  if (position <= visible && position > visible - 2 ** 31 + 1) return { kind: 'position', position };
  const count =
    visible === 1 ? 'only 1 symbol stands' : `${visible ? `only ${visible}` : 'no'} symbols stand`;
  return { kind: 'invalid', reason: `is out of range: ${count} before this action` };
}

/** Without brackets a name ends at its first dot or dash, since `$a.b` and `$a->b` are C. */
function resolveName(subject: string, rule: BisonProduction, midrulePosition: number | undefined): Target {
  const name = subject.startsWith('[') ? subject.slice(1, -1) : subject.split(/[.-]/, 1)[0];
  const slots = [rule.lhs, ...rule.rhs];
  const named = slots.flatMap((slot, position) => (nameOf(slot) === name ? [position] : []));
  const visible = named.filter(
    (position) => !midrulePosition || (position > 0 && position <= midrulePosition),
  );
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
    reason: named.length > 0 ? 'is not known yet at this mid-rule action' : whyUnknown(subject, name, slots),
  };
}

function whyUnknown(subject: string, name: string, slots: readonly Slot[]): string {
  const labelled = slots.find(({ symbol }) => symbol.name === name)?.label;
  if (labelled) return `is hidden by the label [${labelled.text}]. Write $${labelled.text}`;
  const dotted = slots.map(nameOf).find((other) => /[.-]/.test(other) && subject.startsWith(other));
  return dotted ? `needs brackets: write $[${dotted}]` : 'names no symbol of this rule';
}

export function nameOf({ label, symbol, token }: Slot): string {
  return label?.text ?? (token.text || symbol.name);
}
