import type { Language, PrintedTokens, ProjectCommand } from '../index';
import type { Failure } from '../text/failure';
import { runCommand } from './run-command';

interface RunOptions {
  /** What the same command has printed before, which need not be run again. */
  readonly earlier?: PrintedTokens;
  readonly signal?: AbortSignal;
}

/** Runs a lexer command on all that parsing the samples reads: themselves, and the examples of error messages. */
export async function runLexerCommand(
  command: ProjectCommand,
  { grammar, limits }: Language['grammar'],
  samples: readonly string[],
  { earlier, signal }: RunOptions = {},
): Promise<PrintedTokens> {
  const printed = new Map<string, string | Failure>();
  const examples = grammar?.errorExamples?.map(({ input }) => input) ?? [];
  for (const text of new Set([...samples, ...examples])) {
    if (text.length > limits.sampleCharacters) continue;
    printed.set(text, earlier?.get(text) ?? (await runCommand(command, text, limits, signal)));
  }
  return printed;
}
