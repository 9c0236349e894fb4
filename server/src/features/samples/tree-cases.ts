import type { Span } from '../../text/span';

/** One case of a file in `trees`. Spans are in that file. */
export interface TreeCase {
  readonly name: string;
  readonly header: Span;
  readonly input: Span;
  /** From the end of the input to the end of the expectation, with the line of dashes. */
  readonly tail: Span;
  /** Empty if it is yet to be written. */
  readonly expected: string;
}

export interface TreeCases {
  /** Both marks are as long as the first header's, so that an input can hold shorter ones. */
  readonly markLength: number;
  readonly cases: readonly TreeCase[];
}

/** Each case is `=== name`, an input, `---` and an expectation. Text before the first is a comment. */
export function readTreeCases(text: string): TreeCases {
  const markLength = /^(={3,})(?:[ \t]|\r?$)/m.exec(text)?.[1].length ?? 3;
  const headers = [
    ...text.matchAll(new RegExp(`^={${markLength}}(?:[ \\t]+(.*))?(?:\\r\\n?|\\n|$(?![^]))`, 'gm')),
  ];
  const dashes = new RegExp(`(?:^|\\r\\n?|\\n)-{${markLength}}[ \\t]*(?![^\\r\\n])`, 'g');
  const cases = headers.map((header, at): TreeCase => {
    const start = header.index + header[0].length;
    const body = text.slice(start, headers.at(at + 1)?.index);
    const mark = [...body.matchAll(dashes)].at(-1);
    const inputEnd = start + (mark?.index ?? body.replace(/(?<![\r\n])[\r\n]+$/, '').length);
    return {
      name: header.at(1)?.trim() || `case ${at + 1}`,
      header: { start: header.index, end: header.index + header[0].trimEnd().length },
      input: { start, end: inputEnd },
      tail: { start: inputEnd, end: mark ? start + body.trimEnd().length : inputEnd },
      expected: mark ? body.slice(mark.index + mark[0].length).trim() : '',
    };
  });
  return { markLength, cases };
}
