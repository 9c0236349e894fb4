import type { Scopes } from '../../emit/textmate/scopes';
import { inputBytes, TextOffsets } from '../../lexer/charset/utf8';
import { Scanner } from '../../lexer/run/scanner';
import type { Span } from '../../text/span';
import type { RunnableLexer } from '../analysis';
import { actionScanner } from '../tokens';
import type { ScopedRun } from './engine';

/** A token of the lexer, with the scope that its text should have. */
export interface ExpectedToken extends Span {
  readonly mode: number;
  readonly rule: number;
  readonly scope: string;
  /** The scopes that roles put in its place. */
  readonly refinements?: ReadonlySet<string>;
}

export interface Disagreement extends Span {
  readonly token: ExpectedToken;
  /** The innermost scope that the engine gave. */
  readonly found: string;
}

/** Includes the tokens without text. */
export function expectedTokens(
  { compiled, dfas }: RunnableLexer,
  scopes: Scopes,
  text: string,
): ExpectedToken[] {
  const { lexer } = compiled;
  const bytes = lexer.readsBytes ? inputBytes(lexer, text) : undefined;
  const offsets = bytes === undefined || lexer.readsLatin1 ? undefined : new TextOffsets(bytes);
  const scanner = bytes === undefined ? new Scanner(lexer, dfas, text) : actionScanner(compiled, bytes);
  const tokens: ExpectedToken[] = [];
  while (scanner.next()) {
    const [start, end] = [scanner.start, scanner.end].map((at) => offsets?.at(at) ?? at);
    const { rule, frame } = scanner;
    const matched = bytes?.slice(scanner.start, scanner.end);
    const scope = scopes.ofToken(frame.mode, rule, text.codePointAt(start), matched);
    tokens.push({ start, end, mode: frame.mode, rule, scope, refinements: scopes.refinements.get(scope) });
  }
  return tokens;
}

/** Line ends are left out: they are not drawn, and the engine does not always report their scope. */
export function disagreements(
  text: string,
  tokens: readonly ExpectedToken[],
  runs: readonly ScopedRun[],
): Disagreement[] {
  const found: Disagreement[] = [];
  let index = 0;
  for (const token of tokens) {
    for (let start = token.start; start < token.end;) {
      while (runs[index].end <= start) index++;
      const next = Math.min(runs[index].end, token.end);
      const end = text[next - 1] === '\n' ? next - 1 : next;
      const scope = runs[index].scopes.at(-1) ?? '';
      if (start < end && scope !== token.scope && !token.refinements?.has(scope))
        found.push({ start, end, token, found: scope });
      start = next;
    }
  }
  return found;
}
