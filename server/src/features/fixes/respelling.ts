import type { Analysis } from '../../analysis/analysis';
import type { Repair } from '../../dialects/repair';
import type { Diagnostic } from '../../text/diagnostic';
import { replacement } from '../../text/edit';
import { textOf, type Span } from '../../text/span';

/** The ends of messages that name the right spelling. Reading it there keeps the fix and the message agreed. */
const ADVICE = /(?:Did you mean (.+)\?|It calls this (%\w+)\.)$/;
/** A name without the sigil, quotes or brackets around it. */
const CORE = /[\p{L}\p{N}_](?:[\p{L}\p{N}_.+-]*[\p{L}\p{N}_+])?/u;

/** Takes the advice of a message. An unknown name is reported once, so all its uses change. */
export function respellings(analysis: Analysis, { code, message, span }: Diagnostic): Repair[] {
  const { text } = analysis.file;
  const advice = ADVICE.exec(message);
  const meant = advice && (advice[1] ?? advice[2]);
  const spelling = meant && CORE.exec(meant)?.[0];
  if (!spelling) return [];
  const at = (places: readonly Span[]): Repair => {
    const starts = new Map(
      places.flatMap((place) => {
        const core = CORE.exec(textOf(text, place));
        return core ? [[place.start + core.index, core[0].length] as const] : [];
      }),
    );
    const edits = Array.from(starts, ([start, length]) =>
      replacement({ start, end: start + length }, spelling),
    );
    const wrong = Array.from(starts, ([start, length]) => text.slice(start, start + length));
    // A wrong directive or heading keeps what follows it from being read.
    const mendsSyntax = code === 'syntax-error' || /^[%#]/.test(meant);
    const intent = {
      respells: [...new Set([...wrong, spelling])],
      modes: code === 'undefined-symbol',
      settings: true,
      mendsSyntax,
    };
    return {
      title: `Change to ${meant}${edits.length > 1 ? ` in ${edits.length} places` : ''}`,
      edits,
      intent,
    };
  };
  if (analysis.kind === 'grammar') {
    const symbol = analysis.mentions.find((mention) => mention.span.start === span.start)?.symbol;
    const mentions = analysis.mentions.filter((mention) => mention.symbol === symbol);
    return [at([span, ...mentions.map((mention) => mention.span)])];
  }
  return [at([span, ...((analysis.kind === 'lexer' && analysis.lowered.usesLike?.(span)) || [])])];
}
