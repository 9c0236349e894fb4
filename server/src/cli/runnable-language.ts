import { Option } from 'commander';
import { readSample, type Language } from '../index';
import { isFailure } from '../text/failure';
import type { SourceFile } from '../text/source-file';
import { runToEnd } from '../text/task';
import { CheckedFiles } from './checked-files';
import { WrongCall } from './exit-status';
import type { FileOptions } from './options';
import { failWith } from './output';

export interface LanguageOptions extends Omit<FileOptions, 'lexer'> {
  readonly lexer?: string | false;
}

/** With the grammar and its lexer under the paths that the user wrote. */
export interface RunnableLanguage extends Language {
  readonly file: SourceFile;
  readonly lexerPath: string | undefined;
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
): Promise<RunnableLanguage | undefined> {
  const files = new CheckedFiles([path], { ...options, lexer: options.lexer || undefined });
  const grammar = files.analyze(path);
  if (grammar.kind !== 'grammar') {
    const reason = grammar.kind === 'lexer' ? 'It is a lexer.' : grammar.diagnostics[0].message;
    throw new WrongCall(`Cannot use ${path} as a grammar. ${reason}`);
  }
  const partner = files.partnerOf(path);
  const pair = options.lexer === false ? undefined : partner?.pair;
  await files.reportObstacles(grammar);
  if (pair) await files.reportObstacles(pair.lexer);
  const language = {
    grammar,
    pair,
    file: files.shown(grammar),
    lexerPath: pair && files.shown(pair.lexer).path,
  };
  const read = runToEnd(readSample(language, ''));
  if (!isFailure(read)) return language;
  failWith(read.message);
  return undefined;
}
