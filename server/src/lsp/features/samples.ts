import { basename, dirname, join, relative } from 'node:path';
import { runLexerCommand } from '../../host/lexer-command';
import { FileError } from '../../host/system-error';
import {
  coverageOf,
  findFaultyExamples,
  firstGuesses,
  guessLines,
  isCompiled,
  NO_CASES,
  readSample,
  readTreeCases,
  sampleFolderOf,
  samplesIn,
  testSample,
  testTreeCase,
  type Language,
  type PrintedTokens,
  type Project,
  type SampleDisk,
  type ProjectCommand,
  type SampleVerdict,
} from '../../index';
import {
  FIND_SAMPLES_REQUEST,
  RUN_SAMPLES_REQUEST,
  type Remark,
  type SampleSuite,
  type SuiteResult,
} from '../../protocol/samples';
import { isFailure, quietly } from '../../text/failure';
import { LineIndex } from '../../text/line-index';
import { printable } from '../../text/printable';
import type { Task } from '../../text/task';
import { pathOf, uriOfPath } from '../uris';
import type { Workspace } from '../editor-workspace';
import type { Feature } from '../feature';

const MAX_REMARKS = 10;
/** More are only counted. A run with coverage marks them all. */
const MAX_UNCOVERED = 20;

/** Throws a `FileError` if the sample cannot be read. */
type TextOf = (sample: SampleSuite['samples'][number]) => string;

export const samplesFeature: Feature = ({ connection, workspace, savedFiles, scheduler, consents }) => {
  const textOf: TextOf = ({ uri, text }) => text ?? savedFiles.at(pathOf(uri)).samples.read(pathOf(uri));

  async function runCommandOn(suite: SampleSuite, command: ProjectCommand, signal: AbortSignal) {
    const grammar = await scheduler.run(workspace.project.analyze(pathOf(suite.grammar)), {
      priority: 'requested',
    });
    const texts = suite.samples.flatMap((sample) => {
      const text = quietly(() => textOf(sample));
      if (text === undefined || sample.expectation !== 'trees') return text ?? [];
      return readTreeCases(text).cases.map(({ input }) => text.slice(input.start, input.end));
    });
    return grammar?.kind === 'grammar' ? runLexerCommand(command, grammar, texts, { signal }) : new Map();
  }

  connection.onRequest(FIND_SAMPLES_REQUEST, ({ folders }: { folders: readonly string[] }) => {
    const paths = folders.map(pathOf);
    for (const path of paths) savedFiles.editor.outdate(path);
    return savedFiles.whenComplete(() =>
      paths.flatMap((path) => suitesOf(workspace.project, savedFiles.at(path).samples, path)),
    );
  });
  connection.onRequest(RUN_SAMPLES_REQUEST, async (suite: SampleSuite, cancellation) => {
    savedFiles.editor.outdate(pathOf(suite.folder));
    const command = workspace.project.commandOf(pathOf(suite.grammar), 'lexer');
    const stop = new AbortController();
    cancellation.onCancellationRequested(() => stop.abort());
    const refusal = command && (await consents.refusalOf(command, true));
    if (refusal) return refused(refusal.message);
    const printed = command && (await runCommandOn(suite, command, stop.signal));
    const done = await savedFiles.whenComplete(() =>
      scheduler.runUntilCurrent(() => attemptAt(workspace, suite, textOf, printed), {
        priority: 'requested',
        isStale: () => cancellation.isCancellationRequested,
        title: 'Legwork: running the samples',
      }),
    );
    return done?.result ?? null;
  });
  return {};
};

function suitesOf(project: Project, disk: SampleDisk, folder: string): SampleSuite[] {
  const samples = samplesIn(disk, folder).map(({ path, expectation }) => ({
    uri: uriOfPath(path),
    expectation,
  }));
  return project.files
    .inFolder(dirname(folder), 'grammar')
    .filter((grammar) => sampleFolderOf(grammar) === folder)
    .map((grammar) => ({ grammar: uriOfPath(grammar), folder: uriOfPath(folder), samples }));
}

/** An edit to the grammar or its lexer outdates the attempt. */
function attemptAt(
  workspace: Workspace,
  suite: SampleSuite,
  textOf: TextOf,
  printed: PrintedTokens | undefined,
) {
  const watches = [workspace.staleness(suite.grammar)];
  function* run(): Task<SuiteResult> {
    const grammar = yield* workspace.project.analyze(pathOf(suite.grammar));
    if (grammar?.kind !== 'grammar') return refused('The grammar is missing, or cannot be read as one.');
    if (printed) return yield* runSuite(workspace, { grammar, printed }, suite, textOf);
    const lexer = (yield* workspace.project.findPartners(pathOf(suite.grammar))).at(0);
    if (lexer) watches.push(workspace.staleness(workspace.uriOf(lexer.path)));
    return yield* runSuite(workspace, { grammar, pair: lexer?.pair }, suite, textOf);
  }
  return { task: run(), isOutdated: () => watches.some((isStale) => isStale()) };
}

function refused(refusal: string): SuiteResult {
  return { refusal, failures: [printable(refusal)], results: [], rules: [], examples: [], report: [] };
}

function* runSuite(
  workspace: Workspace,
  language: Language,
  suite: SampleSuite,
  textOf: TextOf,
): Task<SuiteResult> {
  const read = yield* readSample({ ...language, printed: undefined }, '');
  if (isFailure(read)) {
    const { file } = isCompiled(language.grammar) && language.pair ? language.pair.lexer : language.grammar;
    const range = read.diagnostic && file.lines.rangeOf(read.diagnostic.span);
    return { ...refused(read.message), obstacle: range && { uri: workspace.uriOf(file.path), range } };
  }

  const verdicts: SampleVerdict[] = [];
  const results: SuiteResult['results'][number][] = [];
  for (const sample of suite.samples) {
    const start = performance.now();
    const remarks = yield* runSample(language, sample, textOf, verdicts);
    results.push({ remarks, milliseconds: performance.now() - start });
    yield;
  }
  const { lines } = language.grammar.file;
  const counts = new Map<number, number>();
  for (const production of verdicts.flatMap(({ covered }) => covered)) {
    const { start } = read.table.grammar.productions[production].span;
    counts.set(start, (counts.get(start) ?? 0) + 1);
  }
  // With no sample, every rule that could be covered is not.
  const rules = coverageOf(language, []).uncovered.map(({ text, span }) => ({
    text,
    range: lines.rangeOf(span),
    count: counts.get(span.start) ?? 0,
  }));
  const examples = (yield* findFaultyExamples(language)).map(({ text, span }) => ({
    message: text,
    range: lines.rangeOf(span),
  }));
  const label = suite.label ?? basename(language.grammar.file.path);
  const guesses = firstGuesses(verdicts).flatMap(guessLines);
  const failures = [
    ...suite.samples.flatMap(({ uri }, at) => {
      const name = join(dirname(label), relative(dirname(pathOf(suite.grammar)), pathOf(uri)));
      return results[at].remarks.map((remark) => failureLine(name, remark));
    }),
    ...examples.map((remark) => failureLine(label, remark)),
  ];
  return {
    results,
    rules,
    examples,
    report: coverageReport(label, rules),
    ...(failures.length > 0 && { failures }),
    ...(guesses.length > 0 && { guesses: ['Some verdicts rest on a guess.', ...guesses] }),
  };
}

function failureLine(name: string, { message, range }: Remark): string {
  const place = range ? `:${range.start.line + 1}:${range.start.character + 1}` : '';
  return printable(`${name}${place}: failed: ${message}`);
}

function coverageReport(name: string, rules: SuiteResult['rules']): string[] {
  const uncovered = rules.filter(({ count }) => count === 0);
  return [
    ...(uncovered.length > MAX_UNCOVERED ? [] : uncovered).map(
      ({ text, range }) => `${name}:${range.start.line + 1}: not covered: ${text}`,
    ),
    `${name}: the samples cover ${rules.length - uncovered.length} of ${rules.length} rules.`,
  ].map(printable);
}

function* runSample(
  language: Language,
  sample: SampleSuite['samples'][number],
  textOf: TextOf,
  verdicts: SampleVerdict[],
): Task<Remark[]> {
  try {
    const text = textOf(sample);
    if (sample.expectation === 'trees') return yield* runCases(language, text, verdicts);
    const verdict = yield* testSample(language, text, sample.expectation);
    verdicts.push(verdict);
    if (verdict.passed) return [];
    if (verdict.errors.length === 0) return [{ message: verdict.message ?? '' }];
    const lines = new LineIndex(text);
    return verdict.errors
      .slice(0, MAX_REMARKS)
      .map(({ message, span }) => ({ message, range: lines.rangeOf(span) }));
  } catch (error) {
    if (error instanceof FileError) return [{ message: error.message }];
    throw error;
  }
}

function* runCases(language: Language, text: string, verdicts: SampleVerdict[]): Task<Remark[]> {
  const [{ cases }, lines] = [readTreeCases(text), new LineIndex(text)];
  const remarks: Remark[] = cases.length === 0 ? [{ message: NO_CASES }] : [];
  for (const treeCase of cases) {
    const verdict = yield* testTreeCase(language, text, treeCase);
    verdicts.push(verdict);
    const { passed, message = '', actual } = verdict;
    const trees = actual === undefined ? undefined : { expected: treeCase.expected, actual };
    if (!passed) remarks.push({ message, range: lines.rangeOf(treeCase.header), trees });
    yield;
  }
  return remarks;
}
