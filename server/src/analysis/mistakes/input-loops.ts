import { mergeAdjacent } from '../../code/actions/definitions';
import { scannerCalls } from '../../code/actions/scanner-calls';
import { endlessLoops, ZERO, type EndlessLoop } from '../../code/endless-loops';
import { closerOf } from '../../code/token-ranges';
import { tokenize, type CToken } from '../../code/tokenizer';
import { diagnostic } from '../../text/diagnostic';
import { insertion, type TextEdit } from '../../text/edit';
import { textOf, type Span } from '../../text/span';
import type { LexerAnalysis } from '../analysis';
import { bodiesReached, definitionsOf, headersOf, isDefined } from './lexer-code';
import { editCure, withCures, type Mistake } from './mistake';

const CALLS_INPUT = /\b(?:yy)?input\s*\(/g;
const MAY_GIVE_UP = /error|(?:^|_)err|fatal|fail|panic|die|exit|abort|jmp|throw|assert|eof/i;
const REPLACES_INPUT = /^%option\b.*\bnoinput\b|#[ \t]*define[ \t]+(?:yy)?input\b/m;

/** The loops that wait for `input()` to give `EOF` or a closer, and so never see the end of the input. */
export function endlessInputLoops(lexer: LexerAnalysis): Mistake[] {
  const { text } = lexer.file;
  const written = lexer.lowered.written?.();
  if (!written || text.search(CALLS_INPUT) < 0) return [];
  const calls = scannerCalls(false);
  const isRisky = (name: string) =>
    MAY_GIVE_UP.test(name) || /^(?:move|end|abort|reject)$/.test(calls.get(name) ?? '');
  const mayLeave = (name: string) => {
    if (isRisky(name) || !isDefined(lexer, name)) return isRisky(name) || !/[a-z]/.test(name);
    const jumps = definitionsOf(lexer).macros.has(name) ? /^(?:return|break|goto)$/ : /^$/;
    return bodiesReached(lexer, [name]).some((body) =>
      body.some(({ kind, text }) => kind === 'name' && (isRisky(text) || jumps.test(text))),
    );
  };
  const callsInput = (span: Span) => textOf(text, span).search(CALLS_INPUT) >= 0;
  const pieces = [...new Set(written.actions), ...mergeAdjacent(text, written.code)].filter(callsInput);
  const found = pieces.flatMap((span) => {
    const tokens = tokenize(text, span);
    return endlessLoops(tokens, mayLeave).map((loop) => {
      const message = 'This loop never ends if the input does, since input() then gives 0, not EOF.';
      const edits = stopsAtZero(tokens, loop);
      const cure = edits.length > 0 && editCure('Take 0 from input() for the end of the input', ...edits);
      return withCures(diagnostic('endless-input-loop', loop.keyword, message), cure);
    });
  });
  return found.length > 0 && hasOwnEnd(lexer) ? [] : found;
}

/** The program has its own `input()`, or a `yywrap` that may not return to it. */
function hasOwnEnd(lexer: LexerAnalysis): boolean {
  const wrappers = [...definitionsOf(lexer).functions.keys()].filter((name) => name.endsWith('wrap'));
  return (
    ['input', 'yyinput', 'EOF'].some((name) => isDefined(lexer, name)) ||
    [lexer.file.text, ...headersOf(lexer)].some((text) => REPLACES_INPUT.test(text)) ||
    bodiesReached(lexer, wrappers).some((body) =>
      body.some(({ text }) => /^(?:_?exit|abort|\w*longjmp|throw)$/.test(text)),
    )
  );
}

/** Makes each test for `EOF` in the loop's function hold for 0 too. Without one, adds a test to the condition. */
function stopsAtZero(tokens: readonly CToken[], { keyword, holders, condition }: EndlessLoop): TextEdit[] {
  const [from, to] = outermostBlock(tokens, tokens.indexOf(keyword));
  const edits: TextEdit[] = [];
  const switches: { end: number; isOnInput: boolean }[] = [];
  for (let at = from; at < to; at++) {
    const { text, start, end } = tokens[at];
    if (text === 'switch') {
      const isOnInput = holders.has(tokens[at + 2].text) || /^(?:yy)?input$/.test(tokens[at + 2].text);
      switches.push({ end: closerOf(tokens, closerOf(tokens, at + 1) + 1), isOnInput });
    }
    // A second `case 0` would not compile.
    if (
      text === 'case' &&
      ZERO.test(tokens[at + 1].text) &&
      switches.findLast(({ end }) => end > at)?.isOnInput
    )
      return [];
    if (
      text === 'case' &&
      tokens[at + 1].text === 'EOF' &&
      switches.findLast(({ end }) => end > at)?.isOnInput
    )
      edits.push(insertion(start, 'case 0: '));
    if (text !== 'EOF' || !/^[=!]=$/.test(tokens[at - 1].text)) continue;
    // Either `c == EOF` or `(c = input()) == EOF`.
    const first =
      tokens[at - 2].text === ')'
        ? tokens.findLastIndex(
            (each, open) => open < at && each.text === '(' && closerOf(tokens, open) === at - 2,
          )
        : at - 2;
    const holder = tokens[first === at - 2 ? first : first + 1].text;
    if (!holders.has(holder) || !/^(?:\(|&&|\|\|)$/.test(tokens[first - 1].text)) continue;
    if (tokens[at - 1].text === '!=') edits.push(insertion(end, ` && ${holder} != 0`));
    else if (tokens[first - 1].text !== '&&' && tokens[at + 1].text !== '&&')
      edits.push(insertion(end, ` || ${holder} == 0`));
    else edits.push(insertion(tokens[first].start, '('), insertion(end, ` || ${holder} == 0)`));
  }
  if (edits.length > 0 || condition === undefined || holders.size !== 1) return edits;
  const close = closerOf(tokens, condition);
  const own = tokens.slice(condition, close);
  const [holder] = holders;
  // The variable may have no value yet, unless the condition has just read it.
  if (!own.some(({ text }) => text === holder) || own.some(({ text }) => text === '||')) return [];
  return [insertion(tokens[close].start, ` && ${holder} != 0 && ${holder} != EOF`)];
}

function outermostBlock(tokens: readonly CToken[], inside: number): [from: number, to: number] {
  for (let at = 0; at < inside; at++) {
    if (tokens[at].text !== '{') continue;
    const close = closerOf(tokens, at);
    if (close > inside) return [at, close];
    at = close;
  }
  return [0, tokens.length - 1];
}
