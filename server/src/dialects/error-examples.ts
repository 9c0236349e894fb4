import type { ErrorExample } from '../grammar/grammar';
import { spanAt } from '../text/sorted-spans';
import { spanOf, type Span } from '../text/span';
import { Annotations, type Annotation } from './annotations';

const EXAMPLE = /^"((?:\\.|[^"\\])*)"[ \t]+(\S.*)/;
const ESCAPES = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);

/** Reads each `@legwork.error "1 + )" An operand is missing.` of a grammar's comments. */
export function errorExamplesIn(text: string, comments: readonly Span[]): ErrorExample[] {
  return new Annotations(text)
    .named('error')
    .filter((found) => found.end <= (spanAt(comments, found.start)?.end ?? -1))
    .flatMap((annotation) => errorExampleOf(annotation) ?? []);
}

export function errorExampleOf(annotation: Annotation): ErrorExample | undefined {
  const match = EXAMPLE.exec(annotation.value);
  if (!match) return undefined;
  return {
    input: match[1].replace(/\\(.)/g, (_, char: string) => ESCAPES.get(char) ?? char),
    message: match[2].replace(/^"([^"]*)"$/, '$1'),
    span: spanOf(annotation),
  };
}
