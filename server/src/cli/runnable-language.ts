import { Option } from 'commander';
import { pairOf } from '../analysis/pair/pair';
import type { Language } from '../analysis/parse/parse-sample';
import { readSample } from '../analysis/parse/sample-reader';
import { isFailure } from '../text/failure';
import { CheckedFiles } from './checked-files';
import { WrongCall } from './exit-status';
import { reportObstacles } from './faults';
import type { FileOptions } from './options';
import { failWith } from './output';

export interface LanguageOptions extends Omit<FileOptions, 'lexer'> {
  readonly lexer?: string | false;
}

export function lexerOptions(): [Option, Option] {
  return [
    new Option('--lexer <file>', 'use this lexer instead of finding one'),
    new Option('--no-lexer', "use the default scanner, which reads the grammar's literals and token names"),
  ];
}

/** The grammar and its lexer. Their errors go to standard error, and nothing is returned if they stop a run. */
export async function runnableLanguage(
  path: string,
  options: LanguageOptions,
): Promise<Language | undefined> {
  const files = new CheckedFiles([path], { ...options, lexer: options.lexer || undefined });
  const [grammar, found] = files.withLexer(path);
  if (grammar.kind !== 'grammar') {
    const reason = grammar.kind === 'lexer' ? 'It is a lexer.' : grammar.diagnostics[0].message;
    throw new WrongCall(`Cannot use ${path} as a grammar. ${reason}`);
  }
  const lexer = options.lexer !== false && found?.kind === 'lexer' ? found : undefined;
  await reportObstacles(grammar);
  if (lexer) await reportObstacles(lexer);
  const language = { grammar, pair: lexer && pairOf(grammar, lexer) };
  const read = readSample(language, '');
  if (!isFailure(read)) return language;
  failWith(read.message);
  return undefined;
}
