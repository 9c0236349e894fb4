import { END_OF_INPUT, type Driver, type SymbolId } from '../../grammar/grammar';
import { LrRun } from '../../grammar/run/lr-run';
import { isTimeToPause } from '../../grammar/run/pace';
import type { ParseTable } from '../../grammar/run/parse-table';
import { TokenRewriter } from '../../grammar/run/token-rewriter';
import type { Task } from '../../text/task';
import { derivedTask } from '../../text/shared-task';
import type { Pair } from '../pair/pair';
import { codeContextOf } from '../pair/code-context';
import { tokenStream, type LexedToken } from '../tokens';

/** The code of a grammar that changes the state of its lexer. */
interface Feedback {
  readonly initial: readonly string[];
  /** By production. */
  readonly actions: readonly (string | undefined)[];
}

const NO_DRIVER: Driver = { first: [], last: [], rewrites: new Map() };

const findFeedback = derivedTask(function* (pair: Pair): Task<Feedback> {
  const code = pair.tokens.lexer.otherCode && pair.grammar.lowered.code?.();
  const stream = code && tokenStream(pair.lexer, '', codeContextOf(pair));
  if (!code || !stream) return { initial: [], actions: [] };
  const actions: string[] = [];
  for (const [production, action] of code.actions.entries()) {
    if (action !== undefined && stream.affects(action)) actions[production] = action;
    if (production % 50 === 49) yield;
  }
  return { initial: code.initial.filter((block) => stream.affects(block)), actions };
});

/**
 * Lexes a sample in step with the parser, whose actions run as it reduces. Undefined when no action bears on the lexer.
 * `terminalOf` gives nothing for a token that the parser does not see.
 */
export function* lexWithParser(
  pair: Pair,
  table: ParseTable,
  text: string,
  terminalOf: (token: LexedToken) => SymbolId | undefined,
): Task<LexedToken[] | undefined> {
  const { initial, actions } = yield* findFeedback(pair);
  const stream = initial.length + actions.length > 0 && tokenStream(pair.lexer, text, codeContextOf(pair));
  if (!stream) return undefined;
  const lexed: LexedToken[] = [];
  const { driver = NO_DRIVER } = table.grammar;
  const waiting = [...driver.first];
  const rewriter = new TokenRewriter(driver, (token) => waiting.push(token));
  let hasEnded = false;
  const read = () => {
    const token = stream.next();
    if (token) lexed.push(token);
    return token;
  };
  function next(): SymbolId | undefined {
    while (waiting.length === 0 && !hasEnded) {
      const token = read();
      const terminal = token ? terminalOf(token) : END_OF_INPUT;
      hasEnded = terminal === END_OF_INPUT;
      if (hasEnded) waiting.push(...rewriter.end());
      else if (terminal !== undefined) rewriter.push(terminal);
    }
    return waiting.shift();
  }
  const run = (code: string | undefined) => void (code && stream.run(code));
  initial.forEach(run);
  const feed = { next, reduced: (production: number) => run(actions[production]) };
  yield* LrRun.parse(table, new Int32Array(), { feed });
  // Where the real parser would stop, the lexer goes on alone.
  while (read()) if (isTimeToPause(lexed.length)) yield;
  return lexed;
}
