import { Option } from 'commander';
import { readSample, startAt, type Language } from '../index';
import { isFailure } from '../text/failure';
import type { SourceFile } from '../text/source-file';
import { runToEnd } from '../text/task';
import { CheckedFiles } from './checked-files';
import { WrongCall } from './exit-status';
import type { FileOptions } from './options';
import { failWith } from './output';

export interface LanguageOptions extends Omit<FileOptions, 'lexer'> {
  readonly lexer?: string | false;
  readonly start?: string;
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
  const whole = files.grammar(path);
  const grammar = options.start === undefined ? whole : runToEnd(startAt(whole, options.start));
  if (isFailure(grammar)) {
    if (grammar.kind === 'bad-request') throw new WrongCall(grammar.message);
    failWith(grammar.message);
    return undefined;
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
