import { changedSpan } from '../../text/changed-span';
import type { Diagnostic } from '../../text/diagnostic';
import { firstFrom } from '../../text/sorted-spans';
import type { Span } from '../../text/span';
import type { Token } from './syntax';

/** What the scanner finds in a stretch of text. Each list is in file order. */
export interface Findings {
  tokens: Token[];
  comments: Span[];
  remarks: Diagnostic[];
  /** Of each piece of code, the first literal or comment that C does not have. */
  foreignLiterals: Span[];
  highCharacters: Span[];
  separators: Span[];
}

/** In text without a fault, the scanner looks no further past a token: the opener of a raw string is the longest. */
const FARTHEST_LOOK = 32;

/** No token's meaning depends on what stands on the other side of one of these. */
function isAnchor({ kind }: Token): boolean {
  return kind === '|' || kind === ';' || kind === 'directive';
}

/**
 * The scan of another version of a text, which must have met no fault. Only the stretch between the anchors
 * around their difference has to be scanned again.
 */
export class EarlierScan {
  /** Where the scan must start again. */
  readonly resumeAt: number;
  private readonly changed: Span;
  private readonly shift: number;

  constructor(
    private readonly findings: Findings,
    earlierText: string,
    text: string,
  ) {
    this.changed = changedSpan(earlierText, text);
    this.shift = text.length - earlierText.length;
    const { tokens } = findings;
    let anchor = firstFrom(tokens, this.changed.start - FARTHEST_LOOK) - 1;
    while (anchor >= 0 && !isAnchor(tokens[anchor])) anchor--;
    this.resumeAt = anchor < 0 ? 0 : tokens[anchor].start;
  }

  /** All that stands before `resumeAt`. */
  head(): Findings {
    const before = <T extends Span>(spans: T[]) => spans.slice(0, firstFrom(spans, this.resumeAt));
    const { tokens, comments, remarks, foreignLiterals, highCharacters, separators } = this.findings;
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
  completes(found: Findings): boolean {
    const { findings, shift } = this;
    const last = found.tokens.at(-1);
    if (!last || !isAnchor(last) || last.start - shift <= this.changed.end) return false;
    const index = firstFrom(findings.tokens, last.start - shift);
    const twin = findings.tokens[index];
    if (twin.start + shift !== last.start || twin.kind !== last.kind) return false;
    if (firstFrom(findings.separators, twin.start) !== found.separators.length) return false;

    for (let at = index + 1; at < findings.tokens.length; at++) {
      const { kind, start, end, text, value, sigils } = findings.tokens[at];
      found.tokens.push({ kind, start: start + shift, end: end + shift, text, value, sigils });
    }
    const moved = ({ start, end }: Span) => ({ start: start + shift, end: end + shift });
    for (const list of ['comments', 'foreignLiterals', 'highCharacters', 'separators'] as const)
      for (const span of findings[list]) if (span.start >= twin.end) found[list].push(moved(span));
    for (const remark of findings.remarks)
      if (remark.span.start >= twin.end) found.remarks.push({ ...remark, span: moved(remark.span) });
    return true;
  }
}
