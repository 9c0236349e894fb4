import { changedSpan } from '../../text/changed-span';
import type { Diagnostic } from '../../text/diagnostic';
import { firstFrom } from '../../text/sorted-spans';
import type { Span } from '../../text/span';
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

  /** Adds all that follows the last token of `found`, if the two scans are in step there. */
  completes(found: ScanOutput): boolean {
    const { output, shift } = this;
    const last = found.tokens.at(-1);
    if (!last || !isSyncPoint(last) || last.start - shift <= this.changed.end) return false;
    const index = firstFrom(output.tokens, last.start - shift);
    const counterpart = output.tokens[index];
    if (counterpart.start + shift !== last.start || counterpart.kind !== last.kind) return false;
    if (firstFrom(output.separators, counterpart.start) !== found.separators.length) return false;

    for (let at = index + 1; at < output.tokens.length; at++) {
      const { kind, start, end, text, value, sigils } = output.tokens[at];
      found.tokens.push({ kind, start: start + shift, end: end + shift, text, value, sigils });
    }
    const moved = ({ start, end }: Span) => ({ start: start + shift, end: end + shift });
    for (const list of ['comments', 'foreignLiterals', 'highCharacters', 'separators'] as const)
      for (const span of output[list]) if (span.start >= counterpart.end) found[list].push(moved(span));
    for (const remark of output.remarks)
      if (remark.span.start >= counterpart.end) found.remarks.push({ ...remark, span: moved(remark.span) });
    return true;
  }
}
