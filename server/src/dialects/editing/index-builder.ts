import { remembered } from '../../collections/memo';
import { byStart, spanFromTo, spanOf, type Span } from '../../text/span';
import type { EditingIndex, Entity, NameKind, Occurrence, OutlineItem, Region } from '../editing';

/** Collects the parts of an index in any order. */
export class IndexBuilder {
  private readonly entities: Entity[] = [];
  private readonly named = new Map<string, Entity>();
  private readonly occurrences: Occurrence[] = [];
  private readonly regions: Region[] = [];

  constructor(private readonly text: string) {}

  /** The one entity of this kind and name. */
  entity(kind: NameKind, name: string): Entity {
    return remembered(this.named, `${kind} ${name}`, () => this.localEntity(kind, name));
  }

  find(kind: NameKind, name: string): Entity | undefined {
    return this.named.get(`${kind} ${name}`);
  }

  /** One whose name others may have too, such as a label. */
  localEntity(kind: NameKind, name: string): Entity {
    const entity: Entity = { kind, name, occurrences: [], definitions: [] };
    this.entities.push(entity);
    return entity;
  }

  ofKinds(...kinds: NameKind[]): Entity[] {
    return this.entities.filter(({ kind }) => kinds.includes(kind));
  }

  /** Of several occurrences at one place, the first counts. */
  occur(entity: Entity, { start, end }: Span, role: Occurrence['role'], form?: Occurrence['form']): void {
    if (start < end) this.occurrences.push({ start, end, entity, role, form });
  }

  /** Gives the definition's entry in the outline. */
  define(entity: Entity, name: Span, whole: Span, form?: Occurrence['form']): OutlineItem {
    const place = { name: spanOf(name), whole: spanOf(whole) };
    entity.definitions.push(place);
    this.occur(entity, name, 'definition', form);
    const detail = [entity.alias, entity.detail].filter(Boolean).join(' ');
    return { name: place.name, whole: place.whole, kind: entity.kind, title: entity.name, detail, entity };
  }

  region({ start, end }: Span, fold?: Region['fold']): void {
    if (start < end) this.regions.push({ start, end: Math.min(end, this.text.length), fold });
  }

  /** Line comments on neighbouring lines fold as one. */
  comments(comments: readonly Span[]): void {
    const isLine = ({ start }: Span) => this.text.startsWith('//', start);
    let first = 0;
    comments.forEach((comment, at) => {
      this.region(comment, 'comment');
      const next = comments.at(at + 1);
      const gap = next && isLine(comment) && isLine(next) ? this.text.slice(comment.end, next.start) : '';
      if (/^\r?\n[ \t]*$/.test(gap)) return;
      if (first < at) this.region(spanFromTo(comments[first], comment), 'comment');
      first = at + 1;
    });
  }

  /** The stretches that `%%` lines divide the file into. */
  sections(separators: readonly Span[]): void {
    const starts = [0, ...separators.map(({ start }) => start)];
    starts.forEach((start, at) => {
      const end = start + this.text.slice(start, starts.at(at + 1)).trimEnd().length;
      this.region({ start, end }, at > 0 ? 'block' : undefined);
    });
  }

  finish(): Pick<EditingIndex, 'entities' | 'occurrences' | 'regions'> {
    const occurrences: Occurrence[] = [];
    for (const occurrence of this.occurrences.sort(byStart)) {
      if (occurrence.start < (occurrences.at(-1)?.end ?? 0)) continue;
      occurrences.push(occurrence);
      occurrence.entity.occurrences.push(occurrence);
    }
    return { entities: this.entities, occurrences, regions: this.regions };
  }
}

export function inFileOrder(items: OutlineItem[]): OutlineItem[] {
  return items.sort((a, b) => byStart(a.whole, b.whole));
}

const MAX_TITLE_LENGTH = 80;

/** For a title or a detail. */
export function onOneLine(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return line.length > MAX_TITLE_LENGTH ? `${line.slice(0, MAX_TITLE_LENGTH - 1)}…` : line;
}
