import { Option, type Command } from 'commander';
import { diffGrammars, diffLexers, type Analysis, type Language } from '../../index';
import { isFailure } from '../../text/failure';
import { runToEnd } from '../../text/task';
import { CheckedFiles } from '../checked-files';
import { diffJson, diffMarkdown, diffText } from '../diff-text';
import { EXIT, exitWith, WrongCall } from '../exit-status';
import { defineOption, dialectOption, formatOption, lrTypeOption, type FileOptions } from '../options';
import { print } from '../output';
import { lexerOptions } from '../runnable-language';

const FORMATS = { text: diffText, json: diffJson, markdown: diffMarkdown };

interface DiffOptions extends Omit<FileOptions, 'lexer'> {
  readonly lexer?: string | false;
  readonly oldLexer?: string;
  readonly strict?: boolean;
  readonly format: keyof typeof FORMATS;
}

export function addDiffCommand(program: Command): void {
  const [lexer, noLexer] = lexerOptions();
  program
    .command('diff')
    .description('show the inputs that two versions of a grammar or a lexer read differently')
    .argument('<old>', 'the file before the edit')
    .argument('<new>', 'the file after it')
    .addOption(lexer)
    .addOption(new Option('--old-lexer <file>', 'use this lexer for the old grammar'))
    .addOption(noLexer)
    .option('--strict', 'fail on the verdict undecided too')
    .addOption(formatOption(Object.keys(FORMATS)))
    .addOption(lrTypeOption())
    .addOption(dialectOption())
    .addOption(defineOption())
    .action(printDiff);
}

/** One of the two versions, in a project of its own. */
class Side {
  private readonly files: CheckedFiles;
  private readonly used: Analysis[] = [];

  constructor(
    private readonly path: string,
    private readonly lexer: DiffOptions['lexer'],
    options: DiffOptions,
  ) {
    this.files = new CheckedFiles([path], { ...options, lexer: lexer || undefined });
  }

  isLexer(): boolean {
    return this.files.analyze(this.path).kind === 'lexer';
  }

  asGrammar(): Language {
    const grammar = this.files.grammar(this.path);
    const pair = this.lexer === false ? undefined : this.files.partnerOf(this.path)?.pair;
    this.used.push(grammar, ...(pair ? [pair.lexer] : []));
    return { grammar, pair };
  }

  asLexer() {
    const lexer = this.files.lexer(this.path);
    this.used.push(lexer);
    return { lexer, pair: this.files.pairOf(this.path) };
  }

  /** The path that the user wrote, if the file is one of this version's. */
  shownPath(path: string): string | undefined {
    const analysis = this.used.find(({ file }) => file.path === path);
    return analysis && this.files.shown(analysis).path;
  }

  async reportObstacles(): Promise<void> {
    for (const analysis of this.used) await this.files.reportObstacles(analysis);
  }
}

async function printDiff(oldPath: string, newPath: string, options: DiffOptions): Promise<void> {
  const old = new Side(oldPath, options.oldLexer ?? options.lexer, options);
  const next = new Side(newPath, options.lexer, options);
  const diff = runToEnd(
    next.isLexer()
      ? diffLexers([old.asLexer(), next.asLexer()])
      : diffGrammars([old.asGrammar(), next.asGrammar()]),
  );
  // An error that leaves the parser whole, such as a wrong `%expect`, is for `check` to report.
  if (isFailure(diff)) {
    for (const side of [old, next]) await side.reportObstacles();
    throw new WrongCall(diff.message);
  }
  await print(FORMATS[options.format](diff, (path) => next.shownPath(path) ?? old.shownPath(path) ?? path));
  if (diff.verdict === 'different' || (options.strict && diff.verdict === 'undecided'))
    exitWith(EXIT.faultsFound);
}
