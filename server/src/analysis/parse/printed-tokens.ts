import { derived } from '../../collections/memo';
import { END_OF_INPUT, type SymbolId } from '../../grammar/grammar';
import { isTimeToPause } from '../../grammar/run/pace';
import { failure, isFailure, type Failure } from '../../text/failure';
import type { Task } from '../../text/task';
import { counted, didYouMean, shortened } from '../../text/wording';
import type { GrammarAnalysis } from '../analysis';
import { TokenCollector, type SampleTokens } from './sample-tokens';
import { terminalsByKind } from './token-kinds';

/** By text, what a lexer command printed for it. A front end runs the command beforehand, since a task cannot wait. */
export type PrintedTokens = ReadonlyMap<string, string | Failure>;

const MAX_QUOTE_LENGTH = 60;

const kindsOf = derived(({ grammar, lowered }: GrammarAnalysis) =>
  grammar ? terminalsByKind(grammar, lowered.tokenPrefix) : new Map<string, SymbolId>(),
);

/** Reads lines of `KIND START END`, whose offsets count the text's bytes in UTF-8. */
export function* readPrintedTokens(
  grammar: GrammarAnalysis,
  printed: PrintedTokens,
  text: string,
): Task<SampleTokens | Failure> {
  const output = printed.get(text) ?? failure('The lexer command was not run on this text.');
  if (isFailure(output)) return output;
  const kinds = kindsOf(grammar);
  const size = new TextEncoder().encode(text).length;
  const offsetOf = offsetsIn(text);
  const tokens = new TokenCollector();
  let lastStart = 0;
  for (let at = 0, count = 1; at < output.length; count++) {
    if (isTimeToPause(count)) yield;
    const lineEnd = output.indexOf('\n', at);
    const line = output.slice(at, lineEnd < 0 ? undefined : lineEnd).trim();
    at = lineEnd < 0 ? output.length : lineEnd + 1;
    if (line === '') continue;
    const bad = (cause: string) =>
      failure(`Line ${count} of the lexer command's output is ${quote(line)}. ${cause}`);
    // A literal may hold spaces, so the offsets are found from the end.
    const offsets = /[ \t](\d+)[ \t]+(\d+)$/.exec(line);
    if (!offsets) return bad('It must be KIND START END, such as “NUM 0 2”.');
    const kind = line.slice(0, offsets.index).trimEnd();
    const [start, end] = [Number(offsets[1]), Number(offsets[2])];
    const terminal = kinds.get(kind);
    if (terminal === undefined) return bad(whyUnknown(kind, kinds));
    if (terminal === END_OF_INPUT) break;
    if (end < start) return bad('The token ends before it starts.');
    if (end > size) return bad(`The sample has only ${counted(size, 'byte')}.`);
    if (start < lastStart && start < end) return bad('The token starts before an earlier one.');
    lastStart = Math.max(lastStart, start);
    const doubt = terminal < 0 ? `The lexer command reads it as ${kind}, which no rule can take.` : undefined;
    tokens.add(terminal, offsetOf(start), offsetOf(end), doubt);
  }
  return tokens.finish('command');
}

/** Turns byte offsets into the text's. It never goes back, so tokens cannot overlap or split a character. */
function offsetsIn(text: string): (byte: number) => number {
  let [offset, bytes] = [0, 0];
  return (byte) => {
    while (bytes < byte) {
      const code = text.codePointAt(offset) ?? 0;
      bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      offset += code < 0x10000 ? 1 : 2;
    }
    return offset;
  };
}

function whyUnknown(kind: string, kinds: ReadonlyMap<string, SymbolId>): string {
  if (/^-?\d{1,20}$/.test(kind))
    return `No token has the number ${kind}. Was the program built from this version of the grammar?`;
  const names = [...kinds.keys()].filter((name) => /^[a-z_]./i.test(name));
  return `The grammar has no token ${quote(kind)}.${didYouMean(kind, names)}`;
}

function quote(text: string): string {
  return `“${shortened(text.slice(0, 2 * MAX_QUOTE_LENGTH + 2), MAX_QUOTE_LENGTH)}”`;
}
