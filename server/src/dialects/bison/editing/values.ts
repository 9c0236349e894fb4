import { byStart, spanOf, type Span } from '../../../text/span';
import type { ValueReference } from '../../editing';
import { scanCode } from '../embedded-code';
import { definitionOf, type BisonModel } from '../model';
import {
  isNamed,
  referencedName,
  referencesIn,
  resolveReference,
  scopeOf,
  type Reference,
} from '../references';
import type { BisonProduction, Slot } from '../rules';
import { resolved } from '../symbol-table';
import { memberTypes } from './types';

/** What each `$` and `@` of the actions stands for, in file order. */
export function valueReferences(model: BisonModel): ValueReference[] {
  const members = memberTypes(model.file);
  const valueType = definitionOf(model, 'api.value.type');
  /** The type of every value, in a grammar that gives symbols none. */
  const commonType = valueType?.valueToken?.kind === 'code' ? valueType.value.trim() : undefined;
  const values: ValueReference[] = [];

  function add(reference: Reference, production: BisonProduction): void {
    const { start, subject, tag, sigil } = reference;
    if (subject === undefined) return;
    const target = resolveReference(subject, production);
    if (target.kind === 'invalid') return;
    const { rule } = scopeOf(production);
    const position = target.kind === 'result' ? (production.parent?.position ?? 0) : target.position;
    const slot: Slot | undefined =
      target.kind === 'result' && position === 0 ? rule.lhs : rule.rhs[position - 1];
    if (!slot) return;
    const isAction = slot.symbol.role === 'midrule';
    const written = tag ?? resolved(slot.symbol).type?.text;
    const memberType = written && members.get(written);
    values.push({
      start,
      end: isNamed(subject) && subject[0] !== '[' ? nameIn(reference, subject).end : reference.end,
      target: isAction ? { start: slot.token.start, end: slot.token.start + 1 } : spanOf(slot.token),
      symbol: isAction ? undefined : slot.token.text,
      label: slot.label?.text,
      position,
      isNumbered: /^\d/.test(subject),
      isLocation: sigil === '@',
      type: memberType ?? written ?? commonType,
      member: memberType && written,
    });
  }

  for (const production of model.productions)
    for (const reference of referencesOf(model.file.text, production)) add(reference, production);
  return values.sort(byStart);
}

/** Also of an action that is still open, for which the scanner keeps no sigils. */
export function referencesOf(text: string, { action }: BisonProduction): Reference[] {
  if (!action) return [];
  const code = action.token;
  if (code.sigils?.length || text[code.end - 1] === '}') return referencesIn(text, code);
  const { sigils } = scanCode(text.slice(code.start, code.end), 1, 'end of file', 'c');
  return referencesIn(text, { ...code, sigils });
}

/** The name in `$[a.b]`, or in `$a.b`, where it ends before the dot. */
export function nameIn({ end }: Reference, subject: string): Span & { readonly text: string } {
  const text = referencedName(subject);
  const start = end - subject.length + (subject.startsWith('[') ? 1 : 0);
  return { text, start, end: start + text.length };
}
