import { InvalidArgumentError, type Command } from 'commander';
import {
  DEFAULT_MAX_TREES,
  parseJson,
  parseSample,
  stepThrough,
  type SampleParse,
  type Stepper,
} from '../../index';
import { isFailure, type Failure } from '../../text/failure';
import { printable } from '../../text/printable';
import type { SourceFile } from '../../text/source-file';
import { runToEnd } from '../../text/task';
import { counted, withCommas } from '../../text/wording';
import { paint } from '../colour';
import { guessText } from '../diagnostic-text';
import { EXIT, exitWith, WrongCall } from '../exit-status';
import {
  costModelOption,
  defineOption,
  dialectOption,
  formatOption,
  lexerCommandOption,
  lexerOption,
  noLexerOption,
  runCommandsOption,
} from '../options';
import { print } from '../output';
import { parseCountText, traceLines, treeLines } from '../parse-text';
import { showProgress } from '../progress';
import { readSampleFile } from '../read-sample';
import {
  runnableLanguage,
  withTokensOf,
  type LanguageOptions,
  type RunnableLanguage,
} from '../runnable-language';
import { sampleErrorText } from '../sample-error-text';

interface ParseOptions extends LanguageOptions {
  readonly all?: boolean;
  readonly maxTrees: number;
  readonly trace?: boolean;
  readonly format: 'text' | 'json';
}

export function addParseCommand(program: Command): void {
  program
    .command('parse')
    .description("parse a text with a grammar's tables, and print its tree or its errors")
    .argument('<grammar>', 'a grammar file')
    .argument('<input>', 'the text or debug trace to parse, or - for standard input')
    .addOption(lexerOption())
    .addOption(noLexerOption())
    .addOption(lexerCommandOption())
    .addOption(runCommandsOption())
    .option('--start <symbol>', 'parse the text as this rule, instead of the start symbol')
    .option('--all', 'take every action of a conflict, and count the parses')
    .option('--max-trees <count>', 'how many parses to print', positiveCount, DEFAULT_MAX_TREES)
    .option('--trace', 'print each step of the parser')
    .addOption(costModelOption())
    .addOption(formatOption(['text', 'json']))
    .addOption(dialectOption())
    .addOption(defineOption())
    .action(printParse);
}

function positiveCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

async function printParse(grammarPath: string, inputPath: string, options: ParseOptions): Promise<void> {
  const runnable = await runnableLanguage(grammarPath, options);
  const input = await readSampleFile(inputPath, runnable?.pair?.lexer);
  if (!runnable) return;
  const language = await withTokensOf(runnable, input.text);
  const orFail = <Result extends object>(result: Result | Failure): Result => {
    if (isFailure(result)) throw new WrongCall(`Cannot parse ${input.path}. ${result.message}`);
    return result;
  };
  showProgress(`parse ${input.path}`);
  const parse = orFail(
    runToEnd(parseSample(language, input.text, { all: options.all, maxTrees: options.maxTrees })),
  );
  const stepper = options.trace ? orFail(runToEnd(stepThrough(language, input.text))) : undefined;
  if (!parse.accepted) exitWith(EXIT.faultsFound);
  if (options.format === 'json') await print(parseJson(parse, input, stepper, language));
  else await printText(parse, input, stepper, language);
}

async function printText(
  parse: SampleParse,
  input: SourceFile,
  stepper: Stepper | undefined,
  language: RunnableLanguage,
): Promise<void> {
  const { lexerPath = '' } = language;
  const { accepted, errors, guesses, parses, tokens } = parse;
  if (stepper) await print(traceLines(stepper));
  const trees = parses && parses.trees.length > 0 ? parses.trees : accepted ? [parse.tree] : [];
  for (const [index, tree] of trees.entries()) {
    if (stepper || index > 0) await print(['\n']);
    if (trees.length > 1) await print([paint('blue', `Parse ${index + 1}\n`)]);
    await print(treeLines(parse, tree, input.text));
  }
  for (const error of errors) await print([sampleErrorText(language, input, error)]);
  await print(guesses.map((guess) => guessText(guess, lexerPath)));
  const source = {
    lexer: lexerPath,
    'default-scanner': 'the default scanner',
    trace: 'the trace',
    names: 'their names',
    command: 'the lexer command',
  }[tokens.source];
  const facts = [
    ...(accepted ? [] : [counted(errors.length, 'error')]),
    ...(parses && parses.trees.length > 0 ? [parseCountText(parses)] : []),
    `${counted(tokens.terminals.length, 'token')} from ${printable(source)}`,
    `stack depth ${withCommas(parse.maxStackDepth)}`,
  ];
  await print([
    `${accepted ? paint('green', 'Accepted') : paint('red', 'Rejected')}: ${facts.join(', ')}.${guesses.length > 0 ? ' This rests on a guess.' : ''}\n`,
  ]);
}
