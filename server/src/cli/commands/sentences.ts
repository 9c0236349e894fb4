import type { Command } from 'commander';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { createFile } from '../../host/write-file';
import { listSentences, type Sentence, type SentenceList } from '../../index';
import { isFailure } from '../../text/failure';
import { printable, printableJson } from '../../text/printable';
import type { SourceFile } from '../../text/source-file';
import { FILE_START } from '../../text/span';
import { runToEnd } from '../../text/task';
import { counted, withCommas } from '../../text/wording';
import { placeText } from '../diagnostic-text';
import { WrongCall } from '../exit-status';
import {
  defineOption,
  dialectOption,
  formatOption,
  lexerOption,
  noLexerOption,
  numberFrom,
  runCommandsOption,
} from '../options';
import { failWith, print, remark } from '../output';
import { runnableLanguage, type LanguageOptions } from '../runnable-language';

interface SentencesOptions extends LanguageOptions {
  readonly random?: number;
  readonly seed?: number;
  readonly output?: string;
  readonly format: 'text' | 'json';
}

const REASONS = {
  useless: 'no sentence has this rule',
  'needs-error': 'only a faulty input reaches this rule',
  conflict: 'conflicts keep every input from this rule',
  undecided: 'no input was found for this rule',
};

export function addSentencesCommand(program: Command): void {
  program
    .command('sentences')
    .description("print a few inputs that a grammar's parser accepts, and that use every rule")
    .argument('<grammar>', 'a grammar file')
    .option('--random <count>', 'print this many random inputs instead', numberFrom(1))
    .option('--seed <number>', 'which random inputs to print (default: 1)', numberFrom(0))
    .option('-o, --output <folder>', 'write the inputs as samples, into accept in this folder')
    .option('--start <symbol>', 'derive from this rule, instead of the start symbol')
    .addOption(lexerOption())
    .addOption(noLexerOption())
    .addOption(runCommandsOption())
    .addOption(formatOption(['text', 'json']))
    .addOption(dialectOption())
    .addOption(defineOption())
    .action(printSentences);
}

async function printSentences(path: string, options: SentencesOptions): Promise<void> {
  const { random: count, seed = 1, output, format } = options;
  if (options.seed !== undefined && count === undefined) throw new WrongCall('--seed needs --random.');
  const language = await runnableLanguage(path, options);
  if (!language) return;
  const found = runToEnd(listSentences(language, count === undefined ? undefined : { count, seed }));
  if (isFailure(found)) return failWith(found.message);
  const uncovered = found.uncovered.map((rule) => ({ ...rule, span: language.placeOf(rule.span).span }));
  const [list, { file }] = [{ ...found, uncovered }, language.placeOf(FILE_START)];
  const written = output === undefined ? undefined : writeSamples(join(output, 'accept'), list.sentences);
  if (format === 'json') await print(jsonOf(list, file));
  else if (output === undefined) await print(list.sentences.map(({ text }) => `${printable(text)}\n`));
  if (format === 'text') for (const line of remarksOn(list, file, count === undefined)) remark(line);
  if (written) remark(written);
}

/** A sample is named after its text, so that another run adds only what is new and overwrites nothing. */
function writeSamples(folder: string, sentences: readonly Sentence[]): string {
  const added = sentences.filter(({ text, misread }) => {
    const name = `sentence-${createHash('sha256').update(text).digest('hex').slice(0, 12)}.txt`;
    return !misread && createFile(join(folder, name), text);
  });
  return `Wrote ${counted(added.length, 'new sample')} into ${folder}.`;
}

function* jsonOf(
  { sentences, uncovered, ruleCount, caveat }: SentenceList,
  file: SourceFile,
): Iterable<string> {
  yield '{"sentences":[';
  for (const [index, sentence] of sentences.entries())
    yield `${index > 0 ? ',' : ''}\n${printableJson(sentence)}`;
  const ranged = uncovered.map(({ span, ...rest }) => ({ ...rest, range: file.lines.rangeOf(span) }));
  yield `\n],${printableJson({ uncovered: ranged, ruleCount, caveat }).slice(1)}\n`;
}

function* remarksOn(list: SentenceList, file: SourceFile, isCovering: boolean): Iterable<string> {
  const { sentences, uncovered, ruleCount, caveat } = list;
  for (const { text, reason, span } of uncovered)
    yield `${placeText(file, span)} ${REASONS[reason]}: ${text}`;
  const covered = `${withCommas(ruleCount - uncovered.length)} of ${counted(ruleCount, 'rule')}`;
  if (isCovering) yield `${counted(sentences.length, 'sentence')}, covering ${covered}.`;
  const misread = sentences.filter((sentence) => sentence.misread).length;
  if (misread > 0)
    yield `For ${counted(misread, 'sentence')}, no text was found that the lexer reads as its tokens.`;
  if (caveat) yield caveat;
}
