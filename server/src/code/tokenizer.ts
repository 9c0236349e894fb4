import type { Span } from '../text/span';

export interface CToken extends Span {
  readonly kind: 'name' | 'number' | 'character' | 'string' | 'directive' | 'mark';
  readonly text: string;
}

/** A stretch of a token list. `to` is exclusive. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

const TOKEN =
  /(?:u8|[uUL])?R"([^\s()\\]{0,16})\([^]*?\)\1"|[A-Za-z_]\w*|\d(?:[\w.]|'(?=\w\w))*|\/\*[^]*?(?:\*\/|$)|\/\/(?:\\\r?\n|.)*|"(?:\\\r?[^]|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'|##|::|->|&&|\|\||\+\+|--|<<=|>>=|[-+*/%&|^=!<>]=|[^\s\\]/g;
const DIRECTIVE = /#(?:\\[ \t]*\r?\n|"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\/|.)*/y;

/** The tokens of C or C++ code, without comments. A preprocessor line is one token, unless `span` is inside one. */
export function cTokens(text: string, span: Span, inDirective = false): CToken[] {
  const code = text.slice(span.start, span.end);
  const tokens: CToken[] = [];
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(code));) {
    let word = match[0];
    if (word[0] === '/' && (word[1] === '*' || word[1] === '/')) continue;
    let kind = kindOf(word);
    if (word === '#' && !inDirective) {
      DIRECTIVE.lastIndex = match.index;
      word = DIRECTIVE.exec(code)?.[0] ?? word;
      TOKEN.lastIndex = match.index + word.length;
      kind = 'directive';
    }
    const start = span.start + match.index;
    tokens.push({ kind, text: word, start, end: start + word.length });
  }
  return tokens;
}

function kindOf(word: string): CToken['kind'] {
  const first = word[0];
  if (first === '"' || word[word.length - 1] === '"') return 'string';
  if ((first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z') || first === '_') return 'name';
  if (first >= '0' && first <= '9') return 'number';
  return first === "'" && word.length > 2 ? 'character' : 'mark';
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
    if (kind !== 'mark') continue;
    if (isOpener(text)) depth++;
    else if (isCloser(text) && --depth === 0) return at;
  }
  return tokens.length;
}

/** The first `mark` outside brackets, or `to`. */
export function findOutsideBrackets(tokens: readonly CToken[], { from, to }: Stretch, mark: string): number {
  for (let at = from; at < to; at++) {
    if (tokens[at].text === mark) return at;
    if (isOpener(tokens[at].text)) at = closerOf(tokens, at);
  }
  return to;
}

/** The arguments in the brackets that open at `open`. Empty brackets hold one empty argument. */
export function argumentsAt(tokens: readonly CToken[], open: number): Stretch[] {
  const to = closerOf(tokens, open);
  const found: Stretch[] = [];
  for (let from = open + 1; from <= to;) {
    const end = findOutsideBrackets(tokens, { from, to }, ',');
    found.push({ from, to: end });
    from = end + 1;
  }
  return found;
}

/** The tokens' texts with nothing between them. */
export function spelling(tokens: readonly CToken[], { from, to }: Stretch): string {
  let text = '';
  for (let at = from; at < to && at < tokens.length; at++) text += tokens[at].text;
  return text;
}
