import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { FIND_SAMPLES_REQUEST, type SampleSuite } from '../../server/src/protocol/samples';
import { hasSourceEnding } from './languages';
import { runSuite, type ListedSuite, type RuleCoverage } from './testing-run';

const SAMPLES = '**/*.samples/{accept,reject,trees}/**';
const SAMPLE_FOLDER = /^.*?\.samples(?=\/(?:accept|reject|trees)\/)/;
const SEARCH_DELAY_MILLISECONDS = 300;

/** Lists each grammar's folders of samples in the Testing view, and runs them. */
export function showSampleTests(client: LanguageClient): vscode.Disposable {
  const controller = vscode.tests.createTestController('legwork.samples', 'Grammar Samples');
  let suites: ListedSuite[] = [];
  let searching = search();
  let timer: NodeJS.Timeout | undefined;

  async function search(): Promise<void> {
    const files = await vscode.workspace.findFiles(SAMPLES, '**/node_modules/**');
    const folders = new Set(
      files.map((uri) => uri.with({ path: SAMPLE_FOLDER.exec(uri.path)?.[0] }).toString()),
    );
    const found = await client.sendRequest<SampleSuite[]>(FIND_SAMPLES_REQUEST, {
      folders: [...folders].sort(),
    });
    suites = found.map((suite) => listSuite(controller, suite));
    controller.items.replace(suites.map(({ item }) => item));
  }

  /** Deleting a folder may be reported for the folder alone. */
  function searchSoon(uri: vscode.Uri): void {
    const isHeld = suites.some(({ suite }) => suite.grammar.startsWith(uri.toString()));
    if (!isHeld && !/\.samples(?:\/|$)/.test(uri.path) && !hasSourceEnding(uri.path)) return;
    clearTimeout(timer);
    timer = setTimeout(() => (searching = search()), SEARCH_DELAY_MILLISECONDS);
  }

  async function runTests(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const run = controller.createTestRun(request);
    try {
      await searching;
      for (const suite of suites)
        if (!token.isCancellationRequested) await runSuite(client, suite, request, run);
    } finally {
      run.end();
    }
  }

  controller.refreshHandler = () => (searching = search());
  controller.createRunProfile('Run', vscode.TestRunProfileKind.Run, runTests, true);
  const coverage = controller.createRunProfile(
    'Cover Rules',
    vscode.TestRunProfileKind.Coverage,
    runTests,
    true,
  );
  coverage.loadDetailedCoverage = async (_run, file) => (file as RuleCoverage).details;
  const watcher = vscode.workspace.createFileSystemWatcher('**', false, true, false);
  return vscode.Disposable.from(
    controller,
    watcher,
    watcher.onDidCreate(searchSoon),
    watcher.onDidDelete(searchSoon),
    {
      dispose: () => clearTimeout(timer),
    },
  );
}

function listSuite(controller: vscode.TestController, suite: SampleSuite): ListedSuite {
  const grammar = vscode.Uri.parse(suite.grammar);
  const item = controller.createTestItem(suite.grammar, vscode.workspace.asRelativePath(grammar), grammar);
  const folder = vscode.Uri.parse(suite.folder).path;
  const samples = suite.samples.map(({ uri: address, expectation }) => {
    const uri = vscode.Uri.parse(address);
    const group = item.children.get(expectation) ?? controller.createTestItem(expectation, expectation);
    const sample = controller.createTestItem(
      address,
      uri.path.slice(`${folder}/${expectation}/`.length),
      uri,
    );
    sample.range = new vscode.Range(0, 0, 0, 0);
    group.children.add(sample);
    item.children.add(group);
    return sample;
  });
  return { suite, item, samples };
}
