import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  RUN_SAMPLES_REQUEST,
  type Remark,
  type SampleSuite,
  type SuiteResult,
} from '../../server/src/protocol/samples';

export interface ListedSuite {
  readonly suite: SampleSuite;
  readonly item: vscode.TestItem;
  /** One for each of the suite's. */
  readonly samples: readonly vscode.TestItem[];
}

/** A grammar's coverage, with a rule for each statement. */
export class RuleCoverage extends vscode.FileCoverage {
  constructor(
    uri: vscode.Uri,
    readonly details: vscode.StatementCoverage[],
  ) {
    super(
      uri,
      new vscode.TestCoverageCount(details.filter(({ executed }) => executed).length, details.length),
    );
  }
}

/** Runs those of a suite's samples that the request asks for. */
export async function runSuite(
  client: LanguageClient,
  { suite, item, samples }: ListedSuite,
  request: vscode.TestRunRequest,
  run: vscode.TestRun,
): Promise<void> {
  const [included, excluded] = [request.include, request.exclude].map(
    (items) => items && new Set(items.map(pathOf)),
  );
  const isIn = (paths: Set<string>, test?: vscode.TestItem): boolean =>
    !!test && (paths.has(pathOf(test)) || isIn(paths, test.parent));
  const wanted = [...samples.keys()].filter(
    (at) => (!included || isIn(included, samples[at])) && !(excluded && isIn(excluded, samples[at])),
  );
  if (wanted.length === 0) return;
  for (const at of wanted) run.started(samples[at]);
  const result = await resultOf(
    client,
    { ...suite, label: item.label, samples: wanted.map((at) => suite.samples[at]) },
    run.token,
  );
  if (!result) return;

  const grammar = vscode.Uri.parse(suite.grammar);
  const rangeOf = (range: Remark['range']) =>
    client.protocol2CodeConverter.asRange(range) ?? new vscode.Range(0, 0, 0, 0);
  const messageOf = (uri: vscode.Uri, { message, range, trees }: Remark) =>
    Object.assign(new vscode.TestMessage(message), {
      location: new vscode.Location(uri, rangeOf(range)),
      expectedOutput: trees?.expected,
      actualOutput: trees?.actual,
    });
  const print = (lines: readonly string[] = []) => lines.forEach((line) => run.appendOutput(`${line}\r\n`));
  wanted.forEach((at, index) => {
    const test = samples[at];
    const { refusal: message, obstacle } = result;
    if (message) {
      const uri = obstacle && vscode.Uri.parse(obstacle.uri);
      return run.errored(
        test,
        uri ? messageOf(uri, { message, range: obstacle.range }) : new vscode.TestMessage(message),
      );
    }
    const { remarks, milliseconds } = result.results[index];
    if (remarks.length === 0) run.passed(test, milliseconds);
    else
      run.failed(
        test,
        remarks.map((remark) => messageOf(test.uri ?? grammar, remark)),
        milliseconds,
      );
  });
  if (result.refusal) return print(result.failures);
  print(result.guesses);
  if (request.profile?.kind === vscode.TestRunProfileKind.Coverage) {
    const details = result.rules.map(
      ({ count, range }) => new vscode.StatementCoverage(count, rangeOf(range)),
    );
    run.addCoverage(new RuleCoverage(grammar, details));
  }
  if (wanted.length < samples.length) return print(result.failures);
  if (result.examples.length > 0)
    run.failed(
      item,
      result.examples.map((remark) => messageOf(grammar, remark)),
    );
  print(result.report);
  // Last, since a long report would scroll them away.
  print(result.failures);
}

/** Runs the samples with their unsaved text. An edit to one drops the run, and starts another. */
async function resultOf(
  client: LanguageClient,
  suite: SampleSuite,
  token: vscode.CancellationToken,
): Promise<SuiteResult | null> {
  const uris = new Set(suite.samples.map(({ uri }) => uri));
  while (!token.isCancellationRequested) {
    const unsaved = new Map(
      vscode.workspace.textDocuments
        .filter(({ isDirty }) => isDirty)
        .map((document) => [document.uri.toString(), document]),
    );
    const samples = suite.samples.map((sample) => ({ ...sample, text: unsaved.get(sample.uri)?.getText() }));
    const attempt = new vscode.CancellationTokenSource();
    const listeners = vscode.Disposable.from(
      attempt,
      token.onCancellationRequested(() => attempt.cancel()),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && uris.has(document.uri.toString())) attempt.cancel();
      }),
    );
    try {
      const result = await client.sendRequest<SuiteResult | null>(
        RUN_SAMPLES_REQUEST,
        { ...suite, samples },
        attempt.token,
      );
      if (!attempt.token.isCancellationRequested) return result;
    } catch (error) {
      if (!attempt.token.isCancellationRequested) throw error;
    } finally {
      listeners.dispose();
    }
  }
  return null;
}

/** The list may have been made again since the request named its items. */
function pathOf({ id, parent }: vscode.TestItem): string {
  return parent ? `${pathOf(parent)} ${id}` : id;
}
