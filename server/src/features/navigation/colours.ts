import type { Entity, NameKind } from '../../dialects/editing';
import type { Diagnostic, DiagnosticCode } from '../../text/diagnostic';
import { spanAt, spansIn } from '../../text/sorted-spans';
import { isSameSpan, type Span } from '../../text/span';
import type { Source } from '../../workspace/sources';

export interface ColouredName extends Span {
  readonly kind: NameKind;
  readonly isDeclaration: boolean;
  readonly isBuiltIn: boolean;
  readonly isUnused: boolean;
}

const UNUSED: readonly DiagnosticCode[] = [
  'unused-token',
  'useless-nonterminal',
  'unused-definition',
  'unreachable-mode',
  'unreachable-token',
];

/** The names in a range. Literals keep the colour of strings, and `$name` that of a value. */
export function colouredNames(
  { file: { text }, index }: Source,
  diagnostics: readonly Diagnostic[],
  range: Span,
): ColouredName[] {
  const unused = new Set<Entity>();
  for (const { code, span } of diagnostics) {
    const occurrence = UNUSED.includes(code) ? spanAt(index.occurrences, span.start) : undefined;
    if (occurrence && isSameSpan(occurrence, span)) unused.add(occurrence.entity);
  }
  return spansIn(index.occurrences, range).flatMap(({ start, end, entity, role, form }) => {
    const isValue = form === 'value' && /[$@[>]/.test(text[start - 1]) && entity.kind !== 'label';
    if (isValue || /^["']|[\r\n]/.test(text.slice(start, end))) return [];
    const { kind, isBuiltIn = false } = entity;
    const isDeclaration = role === 'definition';
    return { start, end, kind, isBuiltIn, isDeclaration, isUnused: unused.has(entity) };
  });
}
