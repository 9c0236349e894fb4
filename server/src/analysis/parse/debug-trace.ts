import { END_OF_INPUT, type Grammar, type SymbolId } from '../../grammar/grammar';
import { UNKNOWN_TOKEN } from '../../grammar/run/moves';
import { isTimeToPause } from '../../grammar/run/pace';
import type { Task } from '../../text/task';
import { TokenCollector, type SampleTokens } from './sample-tokens';

const BISON_SIGNS = [/^Entering state \d+\r?$/im, /Reading a token/];
const BISON_EVENT = /Reading a token|Now at end of input|Next token is (?:token )?(.*)/g;
const BYACC_TOKEN = /debug(?:\[\d+\])?: state \d+, reading -?\d+ \((.*)\)/g;
const LEMON_TOKEN = /Input '([^'\n]+)' (?:in state|with pending reduce) \d+/g;

/** The tokens of a debug trace from Bison, byacc or Lemon, each at its name. Undefined for any other text. */
export function* readTrace(grammar: Grammar, text: string): Task<SampleTokens | undefined> {
  const isBison = BISON_SIGNS.every((sign) => sign.test(text));
  const pattern = isBison ? BISON_EVENT : [BYACC_TOKEN, LEMON_TOKEN].find((line) => text.search(line) >= 0);
  if (!pattern) return undefined;
  const spellings = spellingsOf(grammar);
  const tokens = new TokenCollector();
  let isReading = false;
  let count = 0;
  for (const { 0: event, 1: rest, index } of text.matchAll(pattern)) {
    if (isTimeToPause(count++)) yield;
    if (event === 'Now at end of input')
      return tokens.finish('trace', { start: index, end: index + event.length });
    // Bison names a token again in each state that looks at it.
    const isNew = !isBison || isReading;
    isReading = rest === undefined;
    if (rest === undefined || !isNew) continue;
    const name = isBison ? nameBeforeValue(rest, spellings) : rest;
    const start = index + event.lastIndexOf(rest, pattern === LEMON_TOKEN ? "Input '".length : Infinity);
    const terminal = spellings.get(name) ?? UNKNOWN_TOKEN;
    if (terminal === END_OF_INPUT) return tokens.finish('trace', { start, end: start + name.length });
    const doubt = terminal < 0 ? 'The grammar has no such token.' : undefined;
    tokens.add(terminal, start, start + name.length, doubt);
  }
  return tokens.finish('trace');
}

function spellingsOf({ symbols, terminalCount }: Grammar): Map<string, SymbolId> {
  const terminals = symbols.slice(0, terminalCount);
  const spellings = new Map([
    ['$', END_OF_INPUT],
    ['end-of-file', END_OF_INPUT],
  ]);
  // A later spelling overwrites an earlier one.
  for (const field of ['literal', 'name', 'alias'] as const) {
    terminals.forEach((symbol, id) => {
      const spelling = symbol[field];
      if (spelling && (!symbol.role || symbol.role === 'end')) spellings.set(spelling, id);
    });
  }
  return spellings;
}

/** `NUM (1.1: 42)`. Both the name and the value may hold brackets. */
function nameBeforeValue(rest: string, spellings: ReadonlyMap<string, SymbolId>): string {
  const names = Array.from(rest.slice(0, 200).matchAll(/ \(/g), ({ index }) => rest.slice(0, index));
  return names.findLast((name) => spellings.has(name)) ?? names[0] ?? rest;
}
