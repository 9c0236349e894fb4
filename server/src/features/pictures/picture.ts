import type { Caption, Graph, LinkId } from '../../emit/graph/graph';
import type { Railroad } from '../../emit/railroad/track';
import { failure, type Failure } from '../../text/failure';
import type { Span } from '../../text/span';
import { didYouMean } from '../../text/wording';
import type { SourceFile } from '../../text/source-file';
import type { Link } from './subject';

/** What to draw, before it is laid out. */
export interface Picture extends Caption {
  readonly content: Graph | readonly Railroad[];
  readonly links: readonly Link[];
}

export class Links {
  readonly all: Link[] = [];

  constructor(private readonly file: SourceFile) {}

  add(span: Span | undefined, rest: Omit<Link, 'range'> = {}): LinkId {
    return this.all.push({ ...rest, range: span && this.file.lines.rangeOf(span) }) - 1;
  }
}

export function noSuch(noun: string, name: string, candidates: readonly string[]): Failure {
  return failure(`There is no ${noun} named ${name}.${didYouMean(name, candidates)}`, {
    kind: 'bad-request',
  });
}
