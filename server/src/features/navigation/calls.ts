import { append } from '../../collections/append';
import { groupBy } from '../../collections/groups';
import type { Entity, Occurrence, OutlineItem } from '../../dialects/editing';
import { spansIn } from '../../text/sorted-spans';
import { isSameSpan, touches, type Span } from '../../text/span';
import type { Project } from '../../workspace/project';
import type { Source } from '../../workspace/sources';
import { subjectAt } from './subject';

/** A rule, a definition or a token, as a node in the tree of what uses what. */
export interface Callable {
  readonly source: Source;
  readonly item: OutlineItem;
}

export interface Call extends Callable {
  /** The uses, which are in the caller's file. */
  readonly spans: readonly Span[];
}

export function callableAt(project: Project, source: Source, offset: number): Callable | undefined {
  const subject = subjectAt(project, source, offset);
  const item = subject
    ? itemOf(subject.entity)
    : leavesOf(source.index.outline).find(({ name }) => touches(name, offset));
  return item && { source: subject?.source ?? source, item };
}

/** The node whose name starts here. A Flex rule may start with the use of a name. */
export function callableNamedAt(project: Project, source: Source, name: Span): Callable | undefined {
  const item = leavesOf(source.index.outline).find((each) => isSameSpan(each.name, name));
  return item ? { source, item } : callableAt(project, source, name.start);
}

export function incomingCalls({ source, item: { entity } }: Callable): Call[] {
  const leaves = leavesOf(source.index.outline);
  const uses = (entity?.occurrences ?? []).filter(isCall).flatMap((span) => {
    const item = leaves.find(({ whole }) => whole.start <= span.start && span.end <= whole.end);
    return item ? { span, item } : [];
  });
  return [...groupBy(uses, ({ item }) => item.entity ?? item).values()].map((group) => {
    const [{ item }] = group;
    const caller = (item.entity && itemOf(item.entity)) ?? item;
    return { source, item: caller, spans: group.map(({ span }) => span) };
  });
}

export function outgoingCalls({ source, item }: Callable): Call[] {
  const uses = (item.entity?.definitions ?? [item]).flatMap(({ whole }) =>
    spansIn(source.index.occurrences, whole),
  );
  return [...groupBy(uses.filter(isCall), ({ entity }) => entity)].flatMap(([entity, spans]) => {
    const callee = itemOf(entity);
    return callee ? { source, item: callee, spans } : [];
  });
}

function isCall({ role, form }: Occurrence): boolean {
  return role === 'use' && form !== 'value';
}

function itemOf(entity: Entity): OutlineItem | undefined {
  const { kind, name, detail, definitions, occurrences } = entity;
  if (kind === 'label' || kind === 'type' || occurrences.length === 0) return undefined;
  const place = definitions.at(0) ?? { name: occurrences[0], whole: occurrences[0] };
  return { ...place, kind, title: name, detail, entity };
}

function leavesOf(items: readonly OutlineItem[]): OutlineItem[] {
  const leaves: OutlineItem[] = [];
  const waiting = [...items];
  for (const item of waiting) {
    if (item.children) append(waiting, item.children);
    else leaves.push(item);
  }
  return leaves;
}
