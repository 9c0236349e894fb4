import type { ErrorExample } from '../grammar/grammar';
import type { Span } from '../text/span';

const EXAMPLE = /legwork:[ \t]*error[ \t]+"((?:\\.|[^"\\\n])*)"[ \t]+(\S.*)/g;
const ESCAPES = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
]);

/** Reads each line `legwork: error "1 + )" An operand is missing.` of a grammar's comments. */
export function errorExamplesIn(text: string, comments: readonly Span[]): ErrorExample[] {
  return comments.flatMap(({ start, end }) => {
    const comment = text.slice(start, end);
    if (!comment.includes('legwork:')) return [];
    return Array.from(
      comment.replace(/\*\/$/, '').matchAll(EXAMPLE),
      ({ 0: line, 1: input, 2: message, index }) => ({
        input: input.replace(/\\(.)/g, (_, char: string) => ESCAPES.get(char) ?? char),
        message: message.trimEnd().replace(/^"([^"]*)"$/, '$1'),
        span: { start: start + index, end: start + index + line.trimEnd().length },
      }),
    );
  });
}
