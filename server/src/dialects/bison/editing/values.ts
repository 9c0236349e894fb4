import { spanOf } from '../../../text/span';
import type { Entity, ValueReference } from '../../editing';
import { byStart, type IndexBuilder } from '../../editing/index-builder';
import { scanCode } from '../embedded-code';
import { definitionOf, type BisonModel } from '../model';
import { isNamed, nameOf, referencesIn, resolveReference, scopeOf, type Reference } from '../references';
import type { BisonProduction, Slot } from '../rules';
import { resolved, type BisonSymbol } from '../symbol-table';
import type { Token } from '../syntax';
import { useType } from './types';

/** Enters the labels of rules, and what their actions refer to. */
export class Values {
  readonly references: ValueReference[] = [];
  private readonly labels = new Map<Token, Entity>();
  /** The type of every value, in a grammar that gives symbols none. */
  private readonly commonType: string | undefined;

  constructor(
    private readonly model: BisonModel,
    private readonly builder: IndexBuilder,
    private readonly entityOf: (symbol: BisonSymbol) => Entity,
  ) {
    const valueType = definitionOf(model, 'api.value.type');
    this.commonType = valueType?.valueToken?.kind === 'code' ? valueType.value.trim() : undefined;
    for (const { lhs, rhs } of model.productions)
      for (const { label } of [lhs, ...rhs]) if (label) this.addLabel(label);
    for (const production of model.productions) {
      const code = production.action && this.withSigils(production.action.token);
      for (const reference of code ? referencesIn(model.file.text, code) : [])
        this.add(reference, production);
    }
    this.references.sort(byStart);
  }

  /** Says so if `$name` would then be ambiguous in a rule. */
  clash(entity: Entity, name: string): string | undefined {
    const rule = this.model.productions.find(({ lhs, rhs }) => {
      const slots = [lhs, ...rhs];
      return (
        slots.some((slot) => nameOf(slot) === name) && slots.some((slot) => this.namerOf(slot) === entity)
      );
    });
    return rule && `A rule of ${rule.lhs.symbol.name} already has a value named ${name}.`;
  }

  private namerOf({ label, symbol, token }: Slot): Entity | undefined {
    if (label) return this.labels.get(label);
    return token.kind === 'name' || token.kind === 'rule-name' ? this.entityOf(symbol) : undefined;
  }

  private addLabel(label: Token): void {
    if (this.labels.has(label)) return;
    const entity = this.builder.localEntity('label', label.text);
    const start = this.model.file.text.indexOf(label.text, label.start);
    this.builder.define(entity, { start, end: start + label.text.length }, label);
    this.labels.set(label, entity);
  }

  /** The scanner keeps none for an action that is still open. */
  private withSigils(code: Token): Token {
    const { text } = this.model.file;
    if (code.sigils?.length || text[code.end - 1] === '}') return code;
    const { sigils } = scanCode(text.slice(code.start, code.end), 1, 'end of file', 'c');
    return { ...code, sigils };
  }

  private add(reference: Reference, production: BisonProduction): void {
    const { start, subject, tag, sigil } = reference;
    if (subject === undefined) return;
    if (tag) useType(this.builder, tag, start + 2);
    const { rule } = scopeOf(production);
    const end = isNamed(subject) ? this.addName(reference, subject, rule) : reference.end;
    const target = resolveReference(subject, production);
    if (target.kind === 'invalid') return;
    const position = target.kind === 'result' ? (production.parent?.position ?? 0) : target.position;
    const slot: Slot | undefined =
      target.kind === 'result' && position === 0 ? rule.lhs : rule.rhs[position - 1];
    if (!slot) return;
    const isAction = slot.symbol.role === 'midrule';
    const written = tag ?? resolved(slot.symbol).type?.text;
    const memberType = written && this.builder.find('type', written)?.detail;
    this.references.push({
      start,
      end,
      target: isAction ? { start: slot.token.start, end: slot.token.start + 1 } : spanOf(slot.token),
      symbol: isAction ? undefined : slot.token.text,
      label: slot.label?.text,
      position,
      isNumbered: /^\d/.test(subject),
      isLocation: sigil === '@',
      type: memberType ?? written ?? this.commonType,
      member: memberType && written,
    });
  }

  /** Gives the end of the reference, which in `$a.b` is before the dot. */
  private addName({ end }: Reference, subject: string, rule: BisonProduction): number {
    const isBracketed = subject.startsWith('[');
    const name = isBracketed ? subject.slice(1, -1) : subject.split(/[.-]/, 1)[0];
    const start = end - subject.length + (isBracketed ? 1 : 0);
    const slot = [rule.lhs, ...rule.rhs].find((each) => nameOf(each) === name);
    const entity = slot && this.namerOf(slot);
    if (entity) this.builder.occur(entity, { start, end: start + name.length }, 'use', 'value');
    return isBracketed ? end : start + name.length;
  }
}
