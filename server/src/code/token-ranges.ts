import type { CToken } from './tokenizer';

/** A range of a token list. `to` is exclusive. */
export interface TokenRange {
  readonly from: number;
  readonly to: number;
}

export function isOpener(text: string): boolean {
  return text === '(' || text === '{' || text === '[';
}

export function isCloser(text: string): boolean {
  return text === ')' || text === '}' || text === ']';
}

/** The index of the bracket that closes the one at `open`, or the length of the list. */
export function closerOf(tokens: readonly CToken[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    const { kind, text } = tokens[at];
    if (kind !== 'punctuator') continue;
    if (isOpener(text)) depth++;
    else if (isCloser(text) && --depth === 0) return at;
  }
  return tokens.length;
}

/** The first `mark` outside brackets, or `to`. */
export function findOutsideBrackets(
  tokens: readonly CToken[],
  { from, to }: TokenRange,
  mark: string,
): number {
  for (let at = from; at < to; at++) {
    if (tokens[at].text === mark) return at;
    if (isOpener(tokens[at].text)) at = closerOf(tokens, at);
  }
  return to;
}

/** The arguments in the brackets that open at `open`. Empty brackets hold one empty argument. */
export function argumentsAt(tokens: readonly CToken[], open: number): TokenRange[] {
  const to = closerOf(tokens, open);
  const found: TokenRange[] = [];
  for (let from = open + 1; from <= to;) {
    const end = findOutsideBrackets(tokens, { from, to }, ',');
    found.push({ from, to: end });
    from = end + 1;
  }
  return found;
}

/** The tokens' texts with nothing between them. */
export function spelling(tokens: readonly CToken[], { from, to }: TokenRange): string {
  let text = '';
  for (let at = from; at < to && at < tokens.length; at++) text += tokens[at].text;
  return text;
}
