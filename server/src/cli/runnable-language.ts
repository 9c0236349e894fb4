import { resolve } from 'node:path';
import { runLexerCommand } from '../host/lexer-command';
import { readSample, startAt, type Language, type ProjectCommand } from '../index';
import { isFailure } from '../text/failure';
import { PROJECT_FILE } from '../text/limits';
import type { SourceFile } from '../text/source-file';
import type { Span } from '../text/span';
import { runToEnd } from '../text/task';
import { CheckedFiles } from './checked-files';
import { WrongCall } from './exit-status';
import type { FileOptions } from './options';
import { failWith, remark } from './output';

export interface LanguageOptions extends FileOptions {
  readonly start?: string;
  readonly lexerCommand?: string;
  readonly runCommands?: boolean;
}

/** With the grammar and its lexer under the paths that the user wrote. */
export interface RunnableLanguage extends Language {
  readonly file: SourceFile;
  readonly lexerPath: string | undefined;
  /** Where a part of the grammar is in the file as written. */
  readonly placeOf: (span: Span) => { file: SourceFile; span: Span };
  /** One that the user has allowed. A text then needs `withTokensOf`. */
  readonly command: ProjectCommand | undefined;
}

/** The language, ready to parse these texts and the grammar's examples of error messages. */
export async function withTokensOf(
  language: RunnableLanguage,
  ...texts: string[]
): Promise<RunnableLanguage> {
  const { command, grammar, printed: earlier } = language;
  return command
    ? { ...language, printed: await runLexerCommand(command, grammar, texts, { earlier }) }
    : language;
}

/** A flag that chooses the tokens wins over the project file. */
function allowedCommand(
  files: CheckedFiles,
  path: string,
  options: LanguageOptions,
): ProjectCommand | undefined {
  const { lexer, lexerCommand, runCommands } = options;
  if (lexerCommand !== undefined) return { kind: 'lexer', line: lexerCommand, folder: process.cwd() };
  const named = lexer === undefined ? files.project.commandOf(resolve(path), 'lexer') : undefined;
  if (!named || runCommands) return named;
  noteNotRun(named);
  return undefined;
}

function noteNotRun({ kind, line }: ProjectCommand): void {
  remark(`The ${kind} command “${line}” in ${PROJECT_FILE} was not run. To allow it, add --run-commands.`);
}

/** Runs the preprocess commands of a file and its partners, or says that the file's was not run. */
export async function preprocessIfAllowed(
  files: CheckedFiles,
  path: string,
  isAllowed = false,
): Promise<void> {
  if (isAllowed) await files.preprocess(path);
  const printed = files.project.preprocessed(resolve(path));
  if (isFailure(printed)) throw new WrongCall(printed.message);
  const command = files.project.commandOf(resolve(path), 'preprocess');
  if (command && !isAllowed) noteNotRun(command);
}

/** The grammar and its lexer. Their errors go to standard error, and nothing is returned if they stop a run. */
export async function runnableLanguage(
  path: string,
  options: LanguageOptions,
): Promise<RunnableLanguage | undefined> {
  const files = new CheckedFiles([path], options);
  await preprocessIfAllowed(files, path, options.runCommands);
  const whole = files.grammar(path);
  const grammar = options.start === undefined ? whole : runToEnd(startAt(whole, options.start));
  if (isFailure(grammar)) {
    if (grammar.kind === 'bad-request') throw new WrongCall(grammar.message);
    failWith(grammar.message);
    return undefined;
  }
  const command = allowedCommand(files, path, options);
  const pair = command ? undefined : files.partnerOf(path)?.pair;
  files.reportObstaclesOf({ grammar, pair });
  const language = {
    grammar,
    pair,
    command,
    file: files.shown(grammar),
    placeOf: (span: Span) => files.placeOf(whole, span),
    lexerPath: pair && files.shown(pair.lexer).path,
  };
  const read = runToEnd(readSample(language, ''));
  if (!isFailure(read)) return language;
  failWith(read.message);
  return undefined;
}
