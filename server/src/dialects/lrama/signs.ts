import { matchEnd } from '../../text/match-end';
import { runToEnd } from '../../text/task';
import { scan } from '../bison/scanner';
import type { Token } from '../bison/syntax';

const OWN_DIRECTIVE = /%(?:rule|inline|(?:after|before)-(?:shift|reduce|pop)[\w-]*|no-stdlib|error-token)\s/y;
/** An argument is one symbol, so `list(',' item)*` is a group that someone tried in Bison. */
const CALL =
  /(?<![\w.>])(?:i?option|(?:separated_)?(?:nonempty_)?list|preceded|terminated|delimited)(?=\([ \t]*(?:[\w.-]+|'\\?.'|"[^"\n]*")\s*[,()?*+])/g;
/** A type after an action or a suffix. In Bison it comes before an action. */
const LATE_TYPE =
  /(?:\}(?:\[[\w.-]+\])?[ \t]*<\w+>(?!\s*(?:(?:\/\*[^*]*\*\/|\/\/.*\n)\s*)?\{)|[?*+](?:\[[\w.-]+\])?[ \t]*<\w+>)/g;
/** Searching all of a large grammar for the other signs would show at each keystroke. */
const HEAD_LENGTH = 50_000;

/**
 * Whether a `.y` file has one of Lrama's directives, calls or late types. `?`, `*` and `+` are also a common
 * mistake in a Bison grammar, so they count only in a file that names Lrama. Code and comments may quote anything.
 */
export function isLrama(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  const directives = new Set<number>();
  for (let at = text.indexOf('%'); at >= 0; at = text.indexOf('%', at + 1))
    if (matchEnd(OWN_DIRECTIVE, text, at)) directives.add(at);
  const calls = new Set(Array.from(head.matchAll(CALL), ({ index }) => index));
  const isNamed = /\blrama\b/i.test(head) && /[\w'"][?*+]/.test(text);
  const typeEnds = new Set(
    Array.from(head.matchAll(LATE_TYPE), ({ 0: whole, index }) => index + whole.length),
  );
  if (directives.size + calls.size + typeEnds.size === 0 && !isNamed) return false;
  const { tokens, separators } = runToEnd(scan(text, { flavor: 'bison', language: 'c' }));
  const faults = tokens.filter(({ kind }) => kind === 'invalid');
  if (faults.some(({ start }) => directives.has(start))) return true;
  const rulesAt = separators.at(0)?.start ?? Infinity;
  // A lost brace lays code bare, which has these marks too, but also others.
  if (!faults.every(({ text: mark, start }) => start > rulesAt && /^[()?*+]$/.test(mark))) return false;
  // After the code of `%printer`, a type is Bison's too.
  const isLateType = ({ kind, start, end }: Token, at: number) =>
    kind === 'tag' && start > rulesAt && typeEnds.has(end) && tokens[at - 2].kind !== 'directive';
  return (
    tokens.some(({ kind, start }) => kind === 'name' && calls.has(start)) ||
    tokens.some(isLateType) ||
    (isNamed && faults.some(({ start }) => /[\w'"][?*+]/.test(text.slice(start - 1, start + 1))))
  );
}
