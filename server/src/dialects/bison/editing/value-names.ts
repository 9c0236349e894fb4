import type { Entity } from '../../editing';
import type { IndexBuilder } from '../../editing/index-builder';
import type { BisonModel } from '../model';
import { isNamed, nameOf, positionsNamed, scopeOf, type Reference } from '../references';
import type { BisonProduction, Slot } from '../rules';
import type { BisonSymbol } from '../symbol-table';
import type { Token } from '../syntax';
import { useType } from './types';
import { nameIn, referencesOf } from './values';

/** Enters the labels of rules, and the names and types that their actions' references hold. */
export class ValueNames {
  private readonly labels = new Map<Token, Entity>();

  constructor(
    private readonly model: BisonModel,
    private readonly builder: IndexBuilder,
    private readonly entityOf: (symbol: BisonSymbol) => Entity,
  ) {
    for (const { lhs, rhs } of model.productions) {
      this.addLabel(lhs);
      for (const slot of rhs) this.addLabel(slot);
    }
    for (const production of model.productions)
      for (const reference of referencesOf(model.file.text, production)) this.add(reference, production);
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

  private addLabel({ label }: Slot): void {
    if (!label || this.labels.has(label)) return;
    const entity = this.builder.localEntity('label', label.text);
    const start = this.model.file.text.indexOf(label.text, label.start);
    this.builder.define(entity, { start, end: start + label.text.length }, label);
    this.labels.set(label, entity);
  }

  private add(reference: Reference, production: BisonProduction): void {
    const { start, subject, tag } = reference;
    if (subject === undefined) return;
    if (tag) useType(this.builder, tag, start + 2);
    if (!isNamed(subject)) return;
    const name = nameIn(reference, subject);
    const { rule } = scopeOf(production);
    const position = positionsNamed(name.text, rule).at(0);
    if (position === undefined) return;
    const entity = this.namerOf(position === 0 ? rule.lhs : rule.rhs[position - 1]);
    if (entity) this.builder.occur(entity, name, 'use', 'value');
  }
}
