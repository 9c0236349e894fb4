import { bareCode } from '../../../code/bare-code';
import { groupBy } from '../../../collections/groups';
import { byStart, spanFromTo, type Span } from '../../../text/span';
import type { Entity, ValueReference } from '../../editing';
import { onOneLine, type IndexBuilder } from '../../editing/index-builder';
import { wordsIn } from '../../words-in';
import type { LemonModel } from '../model';
import type { Part, Rule, Token } from '../syntax';

type Found = Span & { readonly text: string };

/** Enters the labels of rules, and their uses in actions. */
export class Labels {
  readonly references: ValueReference[] = [];
  private readonly ruleOf = new Map<Entity, Rule>();

  constructor(
    private readonly model: LemonModel,
    private readonly builder: IndexBuilder,
  ) {
    for (const statement of model.file.statements) if (statement.kind === 'rule') this.addRule(statement);
    this.references.sort(byStart);
  }

  /** Says so if the label would then take over another name of its rule. */
  clash(entity: Entity, name: string): string | undefined {
    const rule = this.ruleOf.get(entity);
    if (!rule) return undefined;
    if (slotsOf(rule).some(({ label }) => label?.text === name))
      return `This rule already has the label ${name}.`;
    // Lemon replaces a label wherever its letters stand, even in a string.
    const { file } = this.model;
    const code =
      rule.action && (file.flavor === 'lemon' ? rule.action.text : bareCode(file.text, rule.action));
    return code?.match(/\w+/g)?.includes(name) ? `The action already has the name ${name}.` : undefined;
  }

  private addRule(rule: Rule): void {
    const slots = slotsOf(rule);
    if (!slots.some(({ label }) => label)) return;
    const words = this.wordsOf(rule.action);
    const [plain, all] = [words.plain, words.all].map((found) => groupBy(found, ({ text }) => text));
    const entities = new Map<string, Entity>();
    slots.forEach(({ names, label }, position) => {
      if (!label) return;
      const shared = entities.get(label.text);
      if (shared) return this.builder.occur(shared, label, 'definition');
      const entity = this.builder.localEntity('label', label.text);
      entities.set(label.text, entity);
      this.ruleOf.set(entity, rule);
      this.builder.define(entity, label, label);
      // A label that only a comment names is in use, and must stay so.
      const uses = plain.get(label.text) ?? all.get(label.text) ?? [];
      const target = spanFromTo(names[0], names[names.length - 1]);
      const symbol = names.map(({ text }) => text).join('|');
      const typeToken = this.model.typeOf(names[0]);
      const type = typeToken && onOneLine(typeToken.text);
      for (const use of uses) {
        this.builder.occur(entity, use, 'use', 'value');
        this.references.push({
          start: use.start,
          end: use.end,
          target,
          symbol,
          label: label.text,
          position,
          type,
          isNumbered: false,
          isLocation: false,
        });
      }
    });
  }

  /** `plain` are those that the generator or the compiler takes for variables. */
  private wordsOf(action: Token | undefined): { plain: Found[]; all: Found[] } {
    if (!action) return { plain: [], all: [] };
    const { text, flavor } = this.model.file;
    const code = text.slice(action.start, action.end);
    const bare = bareCode(text, action);
    const counts = (word: Span) => {
      const [start, end] = [word.start - action.start, word.end - action.start];
      const [before, after] = [code.slice(Math.max(0, start - 200), start), code.slice(end, end + 12)];
      if (bare[start] !== ' ') return flavor === 'lemon' || !/(?<!\.)\.$/.test(before);
      if (flavor === 'lemon') return before.endsWith('-overwrites-') || after === '-overwrites-';
      // A string of Swift or Rust can hold a variable.
      return (flavor === 'citron' ? /\\\((?:[^()"]|\([^()"]*\)?)*(?<!\.)$/ : /(?<!\{)\{$/).test(before);
    };
    const all = wordsIn(code, action.start, /\b[A-Za-z]\w*/g);
    return { plain: all.filter(counts), all };
  }
}

/** The left side, and then each symbol on the right. */
export function slotsOf({ name, label, parts }: Rule): Pick<Part, 'names' | 'label'>[] {
  return [{ names: [name], label }, ...parts];
}
