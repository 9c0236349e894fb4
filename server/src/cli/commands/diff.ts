import { Option, type Command } from 'commander';
import { dirname, resolve } from 'node:path';
import { diffGrammars, diffLexers, namesFile, type Analysis, type Cause, type Language } from '../../index';
import { isFailure } from '../../text/failure';
import { runToEnd } from '../../text/task';
import { CheckedFiles } from '../checked-files';
import { diffJson, diffMarkdown, diffText } from '../diff-text';
import { EXIT, exitWith, WrongCall } from '../exit-status';
import {
  defineOption,
  dialectOption,
  formatOption,
  lexerOption,
  lrTypeOption,
  noLexerOption,
  runCommandsOption,
  type FileOptions,
} from '../options';
import { print } from '../output';
import { preprocessIfAllowed } from '../runnable-language';

const FORMATS = { text: diffText, json: diffJson, markdown: diffMarkdown };

interface DiffOptions extends FileOptions {
  readonly oldLexer?: string;
  readonly strict?: boolean;
  readonly runCommands?: boolean;
  readonly format: keyof typeof FORMATS;
}

export function addDiffCommand(program: Command): void {
  program
    .command('diff')
    .description('show the inputs that two versions of a grammar or a lexer read differently')
    .argument('<old>', 'the file before the edit')
    .argument('<new>', 'the file after it')
    .addOption(lexerOption())
    .addOption(new Option('--old-lexer <file>', 'use this lexer for the old grammar'))
    .addOption(noLexerOption())
    .option('--strict', 'fail on the verdict undecided too')
    .addOption(formatOption(Object.keys(FORMATS)))
    .addOption(lrTypeOption())
    .addOption(dialectOption())
    .addOption(defineOption())
    .addOption(runCommandsOption())
    .action(printDiff);
}

/** One of the two versions, in a project of its own. */
class Side {
  private readonly files: CheckedFiles;
  private readonly used: Analysis[] = [];

  constructor(
    private readonly path: string,
    options: DiffOptions,
  ) {
    this.files = new CheckedFiles([path], options);
  }

  /** A copy that git has made lies outside the project, so it gets the other file's settings unless it has its own. */
  readLike(other: Side): void {
    const [own, model] = [resolve(this.path), resolve(other.path)];
    const { project } = this.files;
    const [ownFile, othersFile] = [project.projectFile(own), other.files.project.projectFile(model)];
    const isNamed = ownFile?.commands.has(own) || namesFile(project.settingsOf(own), own);
    // Only a copy that is alone in its folder lacks the headers too.
    const isAlone = project.files.namesIn(dirname(own)).length === 1;
    const borrows = !isNamed && (ownFile ? ownFile.path === othersFile?.path : othersFile || isAlone);
    project.originals.set(own, { path: borrows ? model : own, version: other.files.version(other.path) });
  }

  preprocess(isAllowed = false): Promise<void> {
    return preprocessIfAllowed(this.files, this.path, isAllowed);
  }

  isLexer(): boolean {
    return this.files.analyze(this.path).kind === 'lexer';
  }

  asGrammar(): Language {
    const { grammar, pair } = this.files.language(this.path);
    this.used.push(grammar, ...(pair ? [pair.lexer] : []));
    return { grammar, pair };
  }

  asLexer() {
    const lexer = this.files.lexer(this.path);
    this.used.push(lexer);
    return { lexer, pair: this.files.pairOf(this.path) };
  }

  /** The cause in the file as the user wrote and named it, if that is one of this version's. */
  placed(cause: Cause): Cause | undefined {
    const analysis = this.used.find(({ file }) => file === cause.file);
    return analysis && { ...cause, ...this.files.placeOf(analysis, cause.span) };
  }

  reportObstacles(): void {
    for (const analysis of this.used) this.files.reportObstacles(analysis);
  }
}

async function printDiff(oldPath: string, newPath: string, options: DiffOptions): Promise<void> {
  const old = new Side(oldPath, { ...options, lexer: options.oldLexer ?? options.lexer });
  const next = new Side(newPath, options);
  await next.preprocess(options.runCommands);
  const isLexer = next.isLexer();
  old.readLike(next);
  if (options.runCommands) await old.preprocess(true);
  const diff = runToEnd(
    isLexer ? diffLexers([old.asLexer(), next.asLexer()]) : diffGrammars([old.asGrammar(), next.asGrammar()]),
  );
  // An error that leaves the parser whole, such as a wrong `%expect`, is for `check` to report.
  if (isFailure(diff)) {
    for (const side of [old, next]) side.reportObstacles();
    throw new WrongCall(diff.message);
  }
  const differences = diff.differences.map(({ cause, ...rest }) => ({
    ...rest,
    cause: cause && (next.placed(cause) ?? old.placed(cause) ?? cause),
  }));
  await print(FORMATS[options.format]({ ...diff, differences }));
  if (diff.verdict === 'different' || (options.strict && diff.verdict === 'undecided'))
    exitWith(EXIT.faultsFound);
}
