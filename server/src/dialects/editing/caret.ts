import { opaqueAt } from '../../code/bare-code';
import { once } from '../../collections/memo';
import type { Span } from '../../text/span';
import type { CompletionContext, Word } from '../editing';

/** No more characters are looked at on either side of the cursor. */
const MAX_CONTEXT = 500;

/** A place where the user types. Half-typed text has no tree, so the line before it tells most. */
export class Caret {
  /** Its line, up to here. */
  readonly before: string;

  constructor(
    readonly text: string,
    readonly offset: number,
  ) {
    const near = text.slice(Math.max(0, offset - MAX_CONTEXT), offset);
    this.before = near.slice(Math.max(near.lastIndexOf('\n'), near.lastIndexOf('\r')) + 1);
  }

  /** If the line so far matches `pattern`: the word that starts with its last group and goes on with `rest`. */
  word(pattern: RegExp, rest = /^\w*/): Span | undefined {
    const typed = pattern.exec(this.before)?.at(-1);
    if (typed === undefined) return undefined;
    const after = rest.exec(this.text.slice(this.offset, this.offset + MAX_CONTEXT))?.[0] ?? '';
    return { start: this.offset - typed.length, end: this.offset + after.length };
  }

  /** The context that `fill` gives, if the line so far matches `pattern`. */
  when(
    pattern: RegExp,
    fill: () => Omit<CompletionContext, 'span'>,
    rest?: RegExp,
  ): CompletionContext | undefined {
    const span = this.word(pattern, rest);
    return span && { span, ...fill() };
  }

  /** The span that holds the cursor. Its end counts unless it ends in `closer`. */
  inside<T extends Span>(spans: readonly T[], closer?: string): T | undefined {
    const { text, offset } = this;
    return spans.find(
      ({ start, end }) =>
        start < offset && (offset < end || (offset === end && !(closer && text.endsWith(closer, end)))),
    );
  }

  inComment(comments: readonly Span[]): CompletionContext | undefined {
    const comment = this.inside(comments, '*/');
    return comment && { span: { start: comment.start, end: this.offset }, isComment: true };
  }

  /** In a comment or literal of the code, `fill` is not asked. */
  inCode(code: Span, fill: () => CompletionContext | undefined): CompletionContext | undefined {
    const opaque = opaqueAt(this.text, code, this.offset);
    if (!opaque) return fill();
    return this.text[opaque.start] === '/' ? { span: opaque, isComment: true } : undefined;
  }

  afterReturn(): CompletionContext | undefined {
    return (
      this.when(/\breturn[\s(]+(?:\w+::)*make_(\w*)$/, () => ({ token: 'made' })) ??
      this.when(/\breturn[\s(]+(?:\w+::)*(\w*)$/, () => ({ token: 'constant' }))
    );
  }
}

export function words(
  kind: Word['kind'],
  texts: Iterable<string>,
  detailOf?: (text: string) => string | undefined,
): Word[] {
  return Array.from(texts, (text) => ({ text, kind, detail: detailOf?.(text) }));
}

/** Reads lines of the form `name other-name: Summary.` on first use. */
export function summaries(table: string): (name: string) => string | undefined {
  const entriesOf = (line: string) => {
    const [names, summary] = line.trim().split(/: (.*)/);
    return names.split(' ').map((name) => [name, summary] as const);
  };
  const known = once(() => new Map(table.trim().split('\n').flatMap(entriesOf)));
  return (name) => known().get(name);
}
