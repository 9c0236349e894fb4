import { dirname } from 'node:path';
import type { Diagnostic } from '../../text/diagnostic';
import type { SourceFile } from '../../text/source-file';
import type { Task } from '../../text/task';
import { Inputs } from '../../workspace/inputs';
import type { PartnerChoice } from '../../workspace/pairing/choice';
import { PartnerFinder } from '../../workspace/pairing/finder';
import { Project } from '../../workspace/project';
import type { Settings } from '../../workspace/settings/settings';
import { baselineOf, type Baseline } from './baseline';
import { checkFile, type CheckResult } from './check';
import { diagnosticsAfterQuietEdit } from './quiet-edit';

interface Checked {
  readonly result: CheckResult;
  readonly settings: Settings;
  /** Every other file that the result rests on. */
  readonly inputs: Inputs;
}

/** The checks of the files that an editor has open. It knows which of them a change outdates. */
export class OpenChecks {
  private readonly checked = new Map<string, Checked>();
  /** The conflicts that each file had when it was opened or saved, to tell new ones from them. */
  private readonly baselines = new Map<string, Baseline>();

  constructor(private readonly project: Project) {}

  *check(path: string): Task<CheckResult | undefined> {
    const { project } = this;
    const { revision } = project.files;
    const result = yield* checkFile(project, path, { saved: this.baselines.get(path) });
    // A partner may have changed during a pause. What has not changed costs nothing the second time.
    if (project.files.revision !== revision) return yield* this.check(path);
    if (!result) return undefined;
    const baseline = this.baselines.get(path) ?? baselineOf(result.analysis);
    if (baseline) this.baselines.set(path, baseline);
    const inputs = new Inputs(project.files);
    const chosen = result.choices.flatMap(({ path, rivals = [] }) => [
      ...(path === null ? [] : [path]),
      ...rivals,
    ]);
    for (const input of [path, ...chosen].flatMap((each) => project.inputsOf(each)))
      if (input !== path) inputs.read(input);
    this.checked.set(path, { result, settings: project.settingsOf(path), inputs });
    return result;
  }

  /** The file's diagnostics at once, if all that has happened since its last check is a quiet edit. */
  checkQuietly(path: string): { file: SourceFile; diagnostics: Diagnostic[] } | undefined {
    const [last, version] = [this.checked.get(path), this.project.version(path)];
    const moved = last && version && diagnosticsAfterQuietEdit(last.result, version);
    return moved && this.isCurrent(path, last, this.project.finder()) ? { file: version.file, diagnostics: moved } : undefined;
  }

  /** The checked files whose results no longer hold, now that these files or folders have changed. */
  *findOutdated(changed: ReadonlySet<string>): Task<string[]> {
    yield;
    const finder = this.project.finder();
    const folders = new Set([...changed].flatMap((path) => [...finder.foldersAround(path)]));
    const chosen = new Set(
      [...changed].flatMap((path) => this.checked.get(path)?.result.choices.map(({ path }) => path) ?? []),
    );
    const isChanged = (path: string): boolean =>
      changed.has(path) || (dirname(path) !== path && isChanged(dirname(path)));
    return [...this.checked].flatMap(([path, last]) => {
      const isNear =
        folders.has(dirname(path)) || chosen.has(path) || [...last.inputs.paths()].some(isChanged);
      return isNear && !this.isCurrent(path, last, finder) ? path : [];
    });
  }

  /** After a save, the next version that has tables becomes the baseline. */
  forget(path: string): void {
    this.checked.delete(path);
    this.baselines.delete(path);
  }

  /** Whether all but the file's own text is as it was. */
  private isCurrent(path: string, { result, settings, inputs }: Checked, finder: PartnerFinder): boolean {
    const { kind } = result.analysis;
    const keyOf = (choices: readonly PartnerChoice[]) =>
      JSON.stringify(choices.map(({ path, reason, rivals }) => [path, reason, rivals]));
    return (
      settings === this.project.settingsOf(path) &&
      inputs.areUnchanged() &&
      (kind === 'unknown' || keyOf(finder.partnersOf(path, kind)) === keyOf(result.choices))
    );
  }
}
