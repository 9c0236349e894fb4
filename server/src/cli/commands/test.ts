import type { Command } from 'commander';
import { SAMPLE_DISK } from '../../host/sample-disk';
import { FileError } from '../../host/system-error';
import {
  coverageOf,
  findFaultyExamples,
  firstGuesses,
  grammarsWithSamples,
  sampleFolderOf,
  samplesIn,
  type GrammarRemark,
} from '../../index';
import { printable } from '../../text/printable';
import { runToEnd } from '../../text/task';
import { counted } from '../../text/wording';
import { paint } from '../colour';
import { errorText, guessText, placeText } from '../diagnostic-text';
import { EXIT, exitWith, WrongCall } from '../exit-status';
import { jsonList } from '../json';
import {
  defineOption,
  dialectOption,
  formatOption,
  lexerCommandOption,
  lexerOption,
  noLexerOption,
  runCommandsOption,
} from '../options';
import { giveUp, print } from '../output';
import {
  runnableLanguage,
  withTokensOf,
  type LanguageOptions,
  type RunnableLanguage,
} from '../runnable-language';
import { testSampleFile, type TestedFile } from '../sample-tests';

interface TestOptions extends LanguageOptions {
  readonly samples?: string;
  readonly strict?: boolean;
  readonly update?: boolean;
  readonly uncovered?: boolean;
  readonly format: 'text' | 'json';
}

export function addTestCommand(program: Command): void {
  program
    .command('test')
    .description('parse the samples in NAME.samples/accept, reject and trees beside each grammar')
    .argument('[paths...]', 'grammars, or folders to search for them', ['.'])
    .option('--samples <folder>', 'the folder that holds accept, reject and trees')
    .option('--update', 'write the expectations of the cases in trees')
    .option('--uncovered', 'list the rules that no sample covers')
    .addOption(lexerOption())
    .addOption(noLexerOption())
    .addOption(lexerCommandOption())
    .addOption(runCommandsOption())
    .option('--strict', 'fail on a rule that no sample covers too')
    .addOption(formatOption(['text', 'json']))
    .addOption(dialectOption())
    .addOption(defineOption())
    .action(testAll);
}

async function testAll(paths: readonly string[], options: TestOptions): Promise<void> {
  const grammars = paths.flatMap((path) => {
    const found = SAMPLE_DISK.entries(path) ? grammarsWithSamples(SAMPLE_DISK, path) : [path];
    if (found.length === 0)
      throw new WrongCall(`No grammar under ${path} has a folder NAME.samples beside it.`);
    return found;
  });
  const reports = [];
  for (const path of new Set(grammars)) {
    try {
      const language = await runnableLanguage(path, options);
      reports.push(language ? await testGrammar(language, options) : { path, ran: false, samples: [] });
    } catch (error) {
      if (!(error instanceof FileError || error instanceof WrongCall)) throw error;
      giveUp(error.message);
    }
  }
  if (options.format === 'json') await print(jsonList('grammars', reports));
}

/** Prints text as it goes, and returns the JSON. */
async function testGrammar(
  runnable: RunnableLanguage,
  { samples: named, strict, update, uncovered: listsUncovered = strict, format }: TestOptions,
): Promise<object> {
  const { file } = runnable;
  const say = (text: string) => (format === 'text' ? print([text]) : undefined);
  const folder = named ?? sampleFolderOf(file.path);
  const files = samplesIn(SAMPLE_DISK, folder);
  if (files.length === 0)
    throw new WrongCall(`${file.path} has no samples. Put them in ${folder}/accept and ${folder}/reject.`);

  const language = await withTokensOf(runnable);
  const tested: TestedFile[] = [];
  for (const sample of files) {
    const result = await testSampleFile(language, sample, update);
    tested.push(result);
    await say(result.text);
  }
  const verdicts = tested.flatMap((each) => each.verdicts);
  const examples = runToEnd(findFaultyExamples(language));
  for (const { text, span } of examples) {
    const place = language.placeOf(span);
    await say(errorText(place.file, { message: text, span: place.span }));
  }
  const { ruleCount, uncovered } = coverageOf(language, verdicts);
  for (const { text, span } of listsUncovered ? uncovered : []) {
    const place = language.placeOf(span);
    await say(
      `${paint('bold', placeText(place.file, place.span))} ${paint('yellow', 'not covered:')} ${printable(text)}\n`,
    );
  }

  for (const guess of firstGuesses(verdicts)) await say(guessText(guess, language.lexerPath));
  const guessed = verdicts.filter(({ guesses }) => guesses.length > 0).length;
  const caveat =
    guessed > 0 ? ` ${counted(guessed, 'verdict')} ${guessed > 1 ? 'rest' : 'rests'} on a guess.` : '';
  const passes = verdicts.filter(({ passed }) => passed).length;
  const fails = passes < verdicts.length || examples.length > 0 || (strict && uncovered.length > 0);
  if (fails) exitWith(EXIT.faultsFound);
  const tally = paint(fails ? 'red' : 'green', `${passes} of ${counted(verdicts.length, 'sample')} passed`);
  await say(
    `${printable(file.path)}: ${tally}, covering ${ruleCount - uncovered.length} of ${counted(ruleCount, 'rule')}.${caveat}\n`,
  );
  const ranged = (remarks: readonly GrammarRemark[]) =>
    remarks.map(({ text, span }) => {
      const place = language.placeOf(span);
      return { text, range: place.file.lines.rangeOf(place.span) };
    });
  return {
    path: file.path,
    ran: true,
    samples: tested.flatMap((each) => each.reports),
    ruleCount,
    uncovered: ranged(uncovered),
    faultyExamples: ranged(examples),
  };
}
