import { changedSpan } from '../../text/changed-span';
import type { Diagnostic } from '../../text/diagnostic';
import { firstFrom } from '../../text/sorted-spans';
import type { Span } from '../../text/span';
import { visitInSlices, type Task } from '../../text/task';
import type { Token } from './syntax';

/** What the scanner finds in a span of text. Each list is in file order. */
export interface ScanOutput {
  tokens: Token[];
  comments: Span[];
  remarks: Diagnostic[];
  /** The first literal or comment that C does not have, in each piece of code. */
  foreignLiterals: Span[];
  highCharacters: Span[];
  separators: Span[];
}

/** In text without a fault, the scanner looks no further past a token: the opener of a raw string is the longest. */
const MAX_LOOKAHEAD = 32;
const TOKENS_PER_SLICE = 5000;

/** No token's meaning depends on what stands on the other side of a sync point. */
function isSyncPoint({ kind }: Token): boolean {
  return kind === '|' || kind === ';' || kind === 'directive';
}

/**
 * The scan of another version of a text, which must have met no fault. Only the text between the sync points
 * around their difference has to be scanned again.
 */
export class EarlierScan {
  /** Where the scan must start again. */
  readonly resumeAt: number;
  private readonly changed: Span;
  private readonly shift: number;

  constructor(
    private readonly output: ScanOutput,
    earlierText: string,
    text: string,
  ) {
    this.changed = changedSpan(earlierText, text);
    this.shift = text.length - earlierText.length;
    const { tokens } = output;
    let syncPoint = firstFrom(tokens, this.changed.start - MAX_LOOKAHEAD) - 1;
    while (syncPoint >= 0 && !isSyncPoint(tokens[syncPoint])) syncPoint--;
    this.resumeAt = syncPoint < 0 ? 0 : tokens[syncPoint].start;
  }

  /** All that stands before `resumeAt`. */
  head(): ScanOutput {
    const before = <T extends Span>(spans: T[]) => spans.slice(0, firstFrom(spans, this.resumeAt));
    const { tokens, comments, remarks, foreignLiterals, highCharacters, separators } = this.output;
    return {
      tokens: before(tokens),
      comments: before(comments),
      remarks: remarks.filter(({ span }) => span.start < this.resumeAt),
      foreignLiterals: before(foreignLiterals),
      highCharacters: before(highCharacters),
      separators: before(separators),
    };
  }

  /** The index of the token that follows the last of `found`, if the two scans are in step there. */
  restAfter(found: ScanOutput): number | undefined {
    const { output, shift } = this;
    const last = found.tokens[found.tokens.length - 1];
    if (!isSyncPoint(last) || last.start - shift <= this.changed.end) return undefined;
    const index = firstFrom(output.tokens, last.start - shift);
    const { kind, start } = output.tokens[index];
    const isInStep =
      start + shift === last.start &&
      kind === last.kind &&
      firstFrom(output.separators, start) === found.separators.length;
    return isInStep ? index + 1 : undefined;
  }

  /** Adds the token at `first` and all that follows it, at their new offsets. */
  *appendFrom(first: number, found: ScanOutput): Task<void> {
    const { output, shift } = this;
    yield* visitInSlices(output.tokens.length - first, TOKENS_PER_SLICE, (from, to) =>
      appendMoved(found.tokens, output.tokens.slice(first + from, first + to), shift),
    );
    const restStart = output.tokens[first - 1].end;
    const moved = ({ start, end }: Span) => ({ start: start + shift, end: end + shift });
    for (const list of ['comments', 'foreignLiterals', 'highCharacters', 'separators'] as const)
      for (const span of output[list]) if (span.start >= restStart) found[list].push(moved(span));
    for (const remark of output.remarks)
      if (remark.span.start >= restStart) found.remarks.push({ ...remark, span: moved(remark.span) });
  }
}

function appendMoved(target: Token[], tokens: readonly Token[], shift: number): void {
  for (let at = 0; at < tokens.length; at++) {
    const { kind, start, end, text, value, sigils } = tokens[at];
    target.push({ kind, start: start + shift, end: end + shift, text, value, sigils });
  }
}
