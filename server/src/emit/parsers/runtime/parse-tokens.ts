import { BOTTOM } from './cells';
import { describeFaults, terminalNames, type ParseError } from './errors';
import type { Tree } from './node-types';
import { Run } from './run';
import { END_OF_INPUT } from './table';
import { UNKNOWN } from './table-format';
import { TokenList } from './token-list';
import { View } from './views';
import { TABLES, type Terminal } from './written';

export interface ParseResult {
  tree: Tree;
  /** Empty if the input is valid. */
  errors: ParseError[];
}

export interface ParseOptions {
  /** Parsing stops at this many errors. The default is 100. */
  maxErrors?: number;
}

/** A token from another lexer. Its kind is a terminal's name in the grammar, and any other is a syntax error. */
export interface InputToken {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
}

const MAX_ERRORS = 100;

/** The tokens that a lexer can give. The first is the end of input. */
export const TERMINALS: readonly Terminal[] = terminalNames(TABLES.inputTokens);

/** The tokens that have one fixed text, such as keywords and punctuation. */
export const TOKEN_TEXTS: ReadonlyMap<Terminal, string> = new Map(
  TABLES.fixedTexts.map(([terminal, text]) => [TABLES.symbols[terminal] as Terminal, text]),
);

const TERMINALS_BY_NAME = new Map(TABLES.inputTokens.map((terminal) => [TABLES.symbols[terminal], terminal]));

/** Parses the tokens of a text, which leave out its white space and comments. */
export function parseTokens(tokens: Iterable<InputToken>, text: string, options?: ParseOptions): ParseResult {
  return parseList(listOf(tokens, true), text, options);
}

/** The tokens that can follow these. Errors among them are recovered from. */
export function expectedAfter(tokens: Iterable<InputToken>): Terminal[] {
  return expectedAfterList(listOf(tokens, false));
}

export function parseList(tokens: TokenList, text: string, options?: ParseOptions): ParseResult {
  const { cells, top, faults, isComplete } = new Run(tokens).parse(options?.maxErrors ?? MAX_ERRORS, true);
  const root = new View({ text, tokens, cells, top }, isComplete ? top : BOTTOM);
  return { tree: root as unknown as Tree, errors: describeFaults(faults, tokens, text) };
}

export function expectedAfterList(tokens: TokenList): Terminal[] {
  const { trial, settled } = new Run(tokens).parse(MAX_ERRORS, false);
  return terminalNames(trial.expected(settled));
}

function listOf(tokens: Iterable<InputToken>, isWhole: boolean): TokenList {
  const list = new TokenList(64);
  for (const { kind, start, end } of tokens) {
    const terminal = TERMINALS_BY_NAME.get(kind) ?? UNKNOWN;
    if (terminal === END_OF_INPUT) return list.finish(isWhole, start, end);
    list.add(terminal, start, end, terminal === UNKNOWN ? kind : undefined);
  }
  return list.finish(isWhole);
}
