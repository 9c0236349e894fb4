import type { Analysis, Version } from '../../analysis/analysis';
import { createVersion } from '../../analysis/version';
import { diagnostic, inFileOrder, type Diagnostic } from '../../text/diagnostic';
import { failure, type Failure } from '../../text/failure';
import { PROJECT_FILE } from '../../text/limits';
import { sourceFile, type SourceFile } from '../../text/source-file';
import { FILE_START } from '../../text/span';
import type { Task } from '../../text/task';
import { Inputs } from '../../workspace/inputs';
import type { PartnerChoice } from '../../workspace/pairing/choice';
import { Project, type Partner } from '../../workspace/project';
import { faultText } from '../../workspace/settings/project-file';
import type { Settings } from '../../workspace/settings/settings';
import { baselineOf, judgeByBaseline, markNewSinceSave, type Baseline } from './baseline';
import { withBuildFlags } from './build-flags';
import { capped } from './cap';
import { checkPairs } from './pair-checks';
import { judgeAsWritten, sourceMapOf } from './preprocessing';
import { judgeByRecord, record, type Recorded } from './recorded';
import { withSavedForm } from './saved-form';
import { silence } from './silencing';
import type { SourceMap } from './source-map';

export interface CheckResult {
  readonly analysis: Analysis;
  /** As the user wants them listed. Whether a file can be run or fixed goes by the analysis's own. */
  readonly diagnostics: readonly Diagnostic[];
  /** A grammar's lexer, or a lexer's grammars. */
  readonly partners: readonly Partner[];
  /** What the finder said. A choice is no partner if its file is missing or of the wrong kind. */
  readonly choices: readonly PartnerChoice[];
  /** Every other file that the result rests on. */
  readonly inputs: Inputs;
  /** Set if the analysis and the diagnostics are about what a preprocess command printed. See `inSource`. */
  readonly sourceMap?: SourceMap;
}

export interface CheckOptions {
  /** The conflicts of the file as it was saved. Others are marked as new. */
  readonly saved?: Baseline;
  /** The version before the edits that new conflicts are shown on, if not the saved one. */
  readonly origin?: Baseline;
  /** The conflicts that fail nothing. Others are errors. */
  readonly baseline?: Baseline;
  /** Gives what a project's baseline holds for a file. Those diagnostics fail nothing. */
  readonly recorded?: (path: string) => Recorded;
  /** Takes what a project's baseline should hold for a file, with what the cap leaves out. */
  readonly onRecord?: (path: string, recorded: Recorded) => void;
}

/** The one pipeline of the command, the server and the library. Nothing if the file is missing. Never throws. */
export function* checkFile(
  project: Project,
  path: string,
  { saved, origin = saved, baseline, recorded, onRecord }: CheckOptions = {},
): Task<CheckResult | undefined> {
  const version = project.generatorInput(path);
  if (!version) return undefined;
  const analysis = yield* version.analysis();
  const inputs = new Inputs(project.files);
  inputs.adopt(project.includesOf(path));
  const { choices, partners, found } = yield* checkPairs(project, path, analysis, inputs);
  let diagnostics = judgeAsWritten(project, path, analysis, inFileOrder(found), inputs);
  diagnostics = yield* applySettings(project, path, analysis, diagnostics);
  yield;
  if (origin)
    diagnostics = withSeverities(
      yield* markNewSinceSave(saved, analysis, diagnostics, origin),
      project.settingsOf(path),
    );
  onRecord?.(path, record(analysis, diagnostics));
  if (recorded) diagnostics = judgeByRecord(recorded(path), analysis, diagnostics);
  if (baseline) diagnostics = yield* judgeByBaseline(baseline, analysis, diagnostics);
  return {
    analysis,
    diagnostics: capped(diagnostics, analysis.limits),
    partners,
    choices,
    inputs,
    sourceMap: sourceMapOf(project, path, analysis),
  };
}

/** The file as the user wrote it, and the diagnostics at their places in it, in the same order. */
export function inSource({ analysis, diagnostics, sourceMap }: CheckResult) {
  return sourceMap
    ? { file: sourceMap.source, diagnostics: diagnostics.map((found) => sourceMap.moved(found)) }
    : { file: analysis.file, diagnostics };
}

/** The old version often has no fitting name, as with `<(git show HEAD:parse.y)`, so it goes by the current one's. */
export function* readBaseline(
  project: Project,
  { file: { path }, options }: Version,
  { text, saved }: SourceFile,
): Task<Baseline | Failure> {
  const old = yield* createVersion(sourceFile(path, text, saved), options).analysis();
  if (old.kind === 'lexer') return failure('It is a lexer.');
  const baseline = yield* baselineOf(old, yield* applySettings(project, path, old, old.diagnostics));
  return (
    baseline ??
    failure((old.diagnostics.find(({ severity }) => severity === 'error') ?? old.diagnostics[0]).message)
  );
}

/** Adds the faults of the file's encoding, settings and annotations. Then silences, and sets severities. */
function* applySettings(
  project: Project,
  path: string,
  analysis: Analysis,
  found: readonly Diagnostic[],
): Task<Diagnostic[]> {
  const projectFile = project.projectFile(path);
  const faults = (projectFile?.faults ?? []).map((fault) =>
    diagnostic('invalid-settings', FILE_START, faultText(projectFile?.path ?? PROJECT_FILE, fault)),
  );
  yield;
  const kept = yield* silence(analysis, withSavedForm(analysis, withBuildFlags(analysis, found)));
  return withSeverities(inFileOrder([...faults, ...kept]), project.settingsOf(path));
}

/** Silences what another feature has found in a file, and sets its severities. */
export function* adjustDiagnostics(
  project: Project,
  path: string,
  analysis: Analysis,
  found: readonly Diagnostic[],
): Task<Diagnostic[]> {
  const kept = (yield* silence(analysis, found)).filter((each) => found.includes(each));
  return withSeverities(kept, project.settingsOf(path));
}

function withSeverities(diagnostics: readonly Diagnostic[], { severities }: Settings): Diagnostic[] {
  return diagnostics.flatMap((found) => {
    const severity = severities?.get(found.code) ?? found.severity;
    if (severity === 'off') return [];
    return severity === found.severity ? found : { ...found, severity };
  });
}
