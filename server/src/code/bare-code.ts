import { Budget } from '../text/budget';
import { withSpacesFor } from '../text/sorted-spans';
import { textOf, type Span } from '../text/span';
import type { Task } from '../text/task';
import type { CodeLanguage } from './literals';
import { opaqueTokens } from './tokenizer';

/** The code in a span, with spaces for its comments and literals, so that a pattern can search it. */
export function bareCode(text: string, { start, end }: Span, language?: CodeLanguage): string {
  const code = text.slice(start, end);
  return withSpacesFor(code, opaqueTokens(code, language));
}

/** The text with spaces for its comments. */
export function withoutComments(text: string): string {
  const comments = opaqueTokens(text).filter(({ kind }) => kind === 'comment');
  return withSpacesFor(text, comments);
}

/** The text with spaces for its C++ raw strings. Most texts have none, and need not be tokenized. */
export function withoutRawStrings(text: string): string {
  const tokens = /R"[^\s"]{0,16}\(/.test(text) ? opaqueTokens(text) : [];
  const raw = tokens.filter((token) => token.kind === 'string' && /^\w*R"/.test(textOf(text, token)));
  return withSpacesFor(text, raw);
}

/** Whether `pattern` matches in a span, outside its comments and literals. */
export function matchesInCode(pattern: RegExp, text: string, span: Span, language?: CodeLanguage): boolean {
  // Most code has no match at all, and need not be tokenized.
  return pattern.test(text.slice(span.start, span.end)) && pattern.test(bareCode(text, span, language));
}

const CHARACTERS_PER_PAUSE = 40_000;

/** Those of `names` that some piece has outside its comments and literals. */
export function* namesFound(
  names: Iterable<string>,
  text: string,
  pieces: readonly Span[],
): Task<Set<string>> {
  const missing = new Set(names);
  const found = new Set<string>();
  // Few words of the code start like one of these, and few pieces have one that is still missing.
  const starts = new Set(Array.from(missing, (name) => /^\w{1,2}/.exec(name)?.[0] ?? '_'));
  const alike = new RegExp(`\\b(?:${[...starts].join('|')})\\w*`, 'g');
  const pace = new Budget({ stepsPerPause: CHARACTERS_PER_PAUSE });
  for (const piece of pieces) {
    if (missing.size === 0) break;
    const written = textOf(text, piece).match(alike);
    if (written?.some((word) => missing.has(word)))
      for (const word of bareCode(text, piece).match(alike) ?? []) if (missing.delete(word)) found.add(word);
    if (pace.isDueAfter(piece.end - piece.start)) yield;
  }
  return found;
}

/** The part before `offset` of the comment or literal that a cursor is inside. */
export function opaqueAt(text: string, code: Span, offset: number): Span | undefined {
  // One more character goes into whatever is still open at the cursor.
  const typed = `${text.slice(code.start, offset)}_`;
  const last = opaqueTokens(typed).at(-1);
  return last?.end === typed.length ? { start: code.start + last.start, end: offset } : undefined;
}
