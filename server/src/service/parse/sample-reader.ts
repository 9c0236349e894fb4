import { basename } from 'node:path';
import type { Tables } from '../../grammar/lr/tables';
import { MOST_NODES, TooManyNodes } from '../../grammar/run/moves';
import { ParseTable } from '../../grammar/run/parse-table';
import { withCommas } from '../../text/wording';
import type { GrammarAnalysis } from '../grammar-analysis';
import type { Pair } from '../pairing/pair';
import { traceTokens } from './debug-trace';
import { DefaultScanner } from './default-scanner';
import { lexerTokens } from './lexer-tokens';
import type { SampleTokens } from './sample-tokens';

/** In UTF-16 units. */
export const MOST_SAMPLE_CHARACTERS = 4_000_000;

/** What a sample is parsed with. Without a pair, the default scanner reads it. */
export interface Language {
  readonly grammar: GrammarAnalysis;
  readonly pair?: Pair;
}

/** Why a sample was not parsed at all. */
export interface Refusal {
  readonly refused: 'grammar' | 'lexer' | 'size';
  readonly message: string;
}

export interface ReadSample {
  readonly table: ParseTable;
  readonly tokens: SampleTokens;
}

const parseTables = new WeakMap<Tables, ParseTable>();
const scanners = new WeakMap<ParseTable, DefaultScanner>();

export function parseTableOf({ grammar, tables }: GrammarAnalysis): ParseTable | undefined {
  if (!grammar || !tables) return undefined;
  const known = parseTables.get(tables);
  const table = known?.grammar === grammar ? known : new ParseTable(grammar, tables);
  parseTables.set(tables, table);
  return table;
}

export function defaultScannerOf(table: ParseTable): DefaultScanner {
  const scanner = scanners.get(table) ?? new DefaultScanner(table);
  scanners.set(table, scanner);
  return scanner;
}

export function readSample({ grammar, pair }: Language, text: string): ReadSample | Refusal {
  const table = parseTableOf(grammar);
  if (!table) return cannotRun('grammar', grammar.file.path);
  if (text.length > MOST_SAMPLE_CHARACTERS) {
    const [size, most] = [text.length, MOST_SAMPLE_CHARACTERS].map(withCommas);
    return {
      refused: 'size',
      message: `The sample has ${size} characters, and Legwork parses at most ${most}.`,
    };
  }
  const tokens =
    traceTokens(table.grammar, text) ?? (pair ? lexerTokens(pair, text) : defaultScannerOf(table).scan(text));
  return tokens ? { table, tokens } : cannotRun('lexer', pair?.lexer.file.path ?? '');
}

/** Turns a run that grows too large into a refusal. */
export function withinLimits<Result>(run: () => Result): Result | Refusal {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof TooManyNodes)) throw error;
    return {
      refused: 'size',
      message: `Parsing the sample takes more than ${withCommas(MOST_NODES)} nodes.`,
    };
  }
}

function cannotRun(refused: 'grammar' | 'lexer', path: string): Refusal {
  return { refused, message: `Cannot run ${basename(path)} until its errors are fixed.` };
}
