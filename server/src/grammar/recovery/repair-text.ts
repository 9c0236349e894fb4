// Generated parsers hold a copy of this file, so it imports nothing and keeps to ES2015's library.

/** An input, and where each of its tokens lies. */
export interface TokenText {
  readonly text: string;
  readonly starts: ArrayLike<number>;
  readonly ends: ArrayLike<number>;
  /** What parts two tokens: a space, or nothing if the lexer does not skip one. */
  readonly gap: string;
}

/** The tokens from `from` up to `to` give way to `words`. */
export interface Change {
  readonly from: number;
  to: number;
  readonly words: string[];
}

export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const CLOSES = /^(?:[,;:)\]}\r\n]|["'`]$)/;
const NO_GAP_AFTER = /(?:^|[\s([{])$/;
const NO_GAP_BEFORE = /^(?:[\s,;)\]}]|$)/;
const QUOTE = /^["'`]$/;

/** Joins the edits that touch. One with a negative token deletes. */
export function changesOf(
  edits: readonly { readonly position: number; readonly token: number }[],
  wordOf: (token: number) => string,
): Change[] {
  const changes: Change[] = [];
  for (const { position, token } of edits) {
    if (changes.length === 0 || changes[changes.length - 1].to !== position)
      changes.push({ from: position, to: position, words: [] });
    const change = changes[changes.length - 1];
    if (token < 0) change.to++;
    else change.words.push(wordOf(token));
  }
  return changes;
}

/** The edit that makes a change, with gaps that keep its neighbours from running together. */
export function textEditOf({ text, starts, ends, gap }: TokenText, { from, to, words }: Change): TextEdit {
  const previousEnd = from > 0 ? ends[from - 1] : 0;
  let start = from < starts.length ? starts[from] : previousEnd;
  // What is missing at the end of a line or of a list's item belongs to the token before it.
  if (from === to && from > 0 && (CLOSES.test(words[0]) || text.slice(previousEnd, start).indexOf('\n') >= 0))
    start = previousEnd;
  let end = to > from ? ends[to - 1] : start;
  const before = text.charAt(start - 1);
  if (words.length === 0 && before === ' ' && text.charAt(end) === ' ') end++;
  const after = text.charAt(end);
  const isApart = (left: string, right: string) => NO_GAP_AFTER.test(left) || NO_GAP_BEFORE.test(right);
  let written = '';
  for (let at = 0; at <= words.length; at++) {
    const word = at < words.length ? words[at] : '';
    const previous = at > 0 ? words[at - 1] : '';
    // A gap beside a lone quote could become a part of the string.
    if (!QUOTE.test(previous) && !QUOTE.test(word) && !isApart(previous || before, word || after))
      written += gap;
    written += word;
  }
  return { start, end, text: written };
}

/** Such as "To repair it, insert “,”." `error` is the faulty token, and `quote` makes a text fit to print. */
export function adviceOf(
  input: TokenText,
  changes: readonly Change[],
  error: number,
  quote: (text: string) => string,
): string {
  const { text, starts, ends } = input;
  const quoted = (from: number, to: number) => quote(text.slice(starts[from], ends[to - 1]));
  const phrases = changes.map((change) => {
    const { from, to, words } = change;
    const written = textEditOf(input, change).text.replace(/^ | $/g, '');
    const inserted = written === '\n' ? 'a line break' : quote(written);
    if (from < to) {
      const gone = (to <= error ? 'the earlier ' : '') + quoted(from, to);
      return words.length > 0 ? `replace ${gone} with ${inserted}` : `delete ${gone}`;
    }
    if (from === error && changes.length === 1) return `insert ${inserted}`;
    if (from < starts.length && starts[from] < ends[from] && text.charAt(starts[from]) !== '\n')
      return `insert ${inserted} before ${from < error ? 'the earlier ' : ''}${quoted(from, from + 1)}`;
    return `insert ${inserted} at the end${from < starts.length ? ' of the line' : ''}`;
  });
  const purpose = changes[0].from === starts.length ? 'To finish the input' : 'To repair it';
  return `${purpose}, ${phrases.join(', and ')}.`;
}
