import { withSpacesFor } from '../text/sorted-spans';
import { textOf, type Span } from '../text/span';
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

/** The part before `offset` of the comment or literal that a cursor is inside. */
export function opaqueAt(text: string, code: Span, offset: number): Span | undefined {
  // One more character goes into whatever is still open at the cursor.
  const typed = `${text.slice(code.start, offset)}_`;
  const last = opaqueTokens(typed).at(-1);
  return last?.end === typed.length ? { start: code.start + last.start, end: offset } : undefined;
}
