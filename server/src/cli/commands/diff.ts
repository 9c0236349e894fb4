import { Option, type Command } from 'commander';
import { diffGrammars, diffLexers, type Analysis } from '../../index';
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

async function printDiff(oldPath: string, newPath: string, options: DiffOptions): Promise<void> {
  const paths = new Map<string, string>();
  const open = (path: string, lexer: string | false | undefined) => {
    const files = new CheckedFiles([path], { ...options, lexer: lexer || undefined });
    const use = async (...analyses: (Analysis | undefined)[]) => {
      for (const analysis of analyses.filter((each) => each !== undefined)) {
        paths.set(analysis.file.path, files.shown(analysis).path);
        await files.reportObstacles(analysis);
      }
    };
    return {
      isLexer: () => files.analyze(path).kind === 'lexer',
      async asGrammar() {
        const grammar = files.grammar(path);
        const pair = lexer === false ? undefined : files.partnerOf(path)?.pair;
        await use(grammar, pair?.lexer);
        return { grammar, pair };
      },
      async asLexer() {
        await use(files.lexer(path));
        return { lexer: files.lexer(path), pair: files.pairOf(path) };
      },
    };
  };
  const [old, next] = [open(oldPath, options.oldLexer ?? options.lexer), open(newPath, options.lexer)];
  const diff = runToEnd(
    next.isLexer()
      ? diffLexers([await old.asLexer(), await next.asLexer()])
      : diffGrammars([await old.asGrammar(), await next.asGrammar()]),
  );
  if (isFailure(diff)) throw new WrongCall(diff.message);
  await print(FORMATS[options.format](diff, (path) => paths.get(path) ?? path));
  if (diff.verdict === 'different' || (options.strict && diff.verdict === 'undecided'))
    exitWith(EXIT.faultsFound);
}
