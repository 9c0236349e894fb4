import type { Entity, OutlineItem, Word } from '../../editing';
import { onOneLine, type IndexBuilder } from '../../editing/index-builder';
import { setNames } from '../named-sets';
import { OPERATORS } from '../operators';
import { isBuiltInName, PatternNames } from '../pattern-names';
import type { Definition, LegsSyntax } from '../syntax';

/** Indexes fragments, their parameters and every `$name` that is not built in. */
export class FragmentIndex {
  readonly items: OutlineItem[];
  /** The template of each parameter. */
  private readonly templates = new Map<Entity, Definition>();
  private readonly users = new Map<Entity, Set<Definition>>();

  constructor(
    private readonly builder: IndexBuilder,
    private readonly syntax: LegsSyntax,
  ) {
    this.items = syntax.fragments.map((fragment) => {
      const entity = builder.entity('definition', fragment.name.text);
      entity.detail ??= onOneLine(syntax.text.slice(fragment.name.end, fragment.end).replace(/^ *:/, ''));
      builder.region(fragment, 'block');
      for (const set of fragment.sets) builder.region(set);
      this.addParameters(fragment);
      return builder.define(entity, fragment.name, fragment);
    });
    const names = new PatternNames(syntax);
    const tokens = new Set<Definition | undefined>(syntax.tokens);
    for (const user of [...syntax.fragments, ...syntax.tokens]) {
      for (const use of user.uses) {
        builder.region(use);
        const { name } = use;
        if (isBuiltInName(name.text)) continue;
        const kind = tokens.has(names.definitionOf(name.text)) ? 'token' : 'definition';
        const entity = builder.entity(kind, name.text);
        builder.occur(entity, name, 'use');
        this.users.set(entity, (this.users.get(entity) ?? new Set<Definition>()).add(user));
      }
    }
  }

  private addParameters(template: Definition): void {
    const entities = (template.parameters ?? []).map((name) => {
      const entity = this.builder.localEntity('label', name.text);
      this.templates.set(entity, template);
      this.builder.define(entity, name, name);
      return entity;
    });
    for (const { name, index } of template.parameterUses) this.builder.occur(entities[index], name, 'use');
  }

  /** Refuses a name with which some `$name` would come to mean another thing. */
  refuseName(entity: Entity, name: string): string | undefined {
    const hasParameter = ({ parameters = [] }: Definition) => parameters.some(({ text }) => text === name);
    const template = this.templates.get(entity);
    const users = [...(this.users.get(entity) ?? [])];
    if (!template && entity.kind !== 'definition' && users.length === 0) return undefined;
    if (isBuiltInName(name)) return `$${name} is built in.`;
    const token = this.builder.find('token', name);
    const isTaken = template
      ? hasParameter(template) || template.uses.some((use) => use.name.text === name)
      : users.some(hasParameter) ||
        (entity.kind === 'token' ? this.builder.find('definition', name) : token && this.users.has(token));
    return isTaken ? `$${name} already stands for something else.` : undefined;
  }

  /** All that may follow a `$` in a pattern. */
  wordsAt(offset: number): Word[] {
    const { fragments, tokens } = this.syntax;
    // A half-typed definition ends at its fault, so the one that began last counts.
    const own = [...fragments, ...tokens].reduce<Definition | undefined>(
      (last, each) => (each.start < offset && each.start > (last?.start ?? -1) ? each : last),
      undefined,
    );
    const parameters = own?.parameters ?? [];
    const named = (kind: 'definition' | 'token', definitions: readonly Definition[]) =>
      definitions
        .filter((each) => each !== own && !isBuiltInName(each.name.text))
        .map(({ name }): Word => ({
          text: `$${name.text}`,
          kind,
          detail: this.builder.find(kind, name.text)?.detail,
        }));
    const all = [
      ...parameters.map(({ text }): Word => ({ text: `$${text}`, kind: 'label' })),
      ...named('definition', fragments),
      ...Array.from(OPERATORS, ([name, { usage, summary }]): Word => ({
        text: `$${name}`,
        kind: 'directive',
        detail: `${usage}: ${summary}`,
      })),
      ...Array.from(setNames(), (name): Word => ({ text: `$${name}`, kind: 'set' })),
      ...named('token', tokens),
    ];
    const seen = new Set<string>();
    return all.filter(({ text }) => !seen.has(text) && seen.add(text));
  }
}
