import { dirname } from 'node:path';
import { remembered } from '../../collections/memo';
import type { Diagnostic } from '../../text/diagnostic';
import type { SourceFile } from '../../text/source-file';
import type { Task } from '../../text/task';
import type { PartnerChoice } from '../../workspace/pairing/choice';
import { PartnerFinder } from '../../workspace/pairing/finder';
import { Project } from '../../workspace/project';
import type { Settings } from '../../workspace/settings/settings';
import { baselineOf, newConflicts, type Baseline } from './baseline';
import { checkFile, type CheckResult } from './check';
import { diagnosticsAfterQuietEdit } from './quiet-edit';

interface Checked {
  readonly result: CheckResult;
  readonly settings: Settings;
}

/** The checks of the files that an editor has open. It knows which of them a change outdates. */
export class OpenChecks {
  private readonly checked = new Map<string, Checked>();
  /** The conflicts that each file had when it was opened or saved, to tell new ones from them. */
  private readonly baselines = new Map<string, Baseline>();
  /** The last saved version that no conflict is newer than. With it, saving does not move a diagnostic. */
  private readonly origins = new Map<string, Baseline>();

  constructor(private readonly project: Project) {}

  *check(path: string): Task<CheckResult | undefined> {
    const { project } = this;
    const [{ revision }, settings] = [project.files, project.settingsOf(path)];
    const result = yield* checkFile(project, path, {
      saved: this.baselines.get(path),
      origin: this.origins.get(path),
    });
    const baseline = result && !this.baselines.has(path) ? yield* baselineOf(result.analysis) : undefined;
    const origin = this.origins.get(path);
    const isOrigin =
      result && baseline && (!origin || (yield* newConflicts(origin, result.analysis)).length === 0);
    // A partner may have changed during a pause. What has not changed costs nothing the second time.
    if (project.files.revision !== revision) return yield* this.check(path);
    if (!result) return undefined;
    if (baseline) this.baselines.set(path, baseline);
    if (isOrigin) this.origins.set(path, baseline);
    this.checked.set(path, { result, settings });
    return result;
  }

  /** The result of the file's last full check, unless that is about what a preprocess command printed. */
  latest(path: string): CheckResult | undefined {
    const result = this.checked.get(path)?.result;
    return result?.sourceMap ? undefined : result;
  }

  /** The file's diagnostics at once, if all that has happened since its last check is a quiet edit. */
  checkQuietly(path: string): { file: SourceFile; diagnostics: Diagnostic[] } | undefined {
    const [last, version] = [this.checked.get(path), this.project.version(path)];
    if (this.project.commandOf(path, 'preprocess')) return undefined;
    const moved = last && version && diagnosticsAfterQuietEdit(last.result, version);
    return moved && this.hasSameInputs(path, last) && hasSameChoices(path, last, this.project.finderAt(path))
      ? { file: version.file, diagnostics: moved }
      : undefined;
  }

  /** The checked files whose results no longer hold, now that these files or folders have changed. */
  *findOutdated(changed: ReadonlySet<string>): Task<string[]> {
    const { project } = this;
    const [folders, chosen] = [new Set<string>(), new Set<string | null>()];
    for (const path of changed) {
      yield;
      const finder = project.finderAt(path);
      for (const folder of finder.foldersAround(path)) folders.add(folder);
      if (project.files.kindOf(path) === 'grammar')
        for (const choice of finder.partnersOf(path, 'grammar')) chosen.add(choice.path);
    }
    const isChanged = (path: string): boolean =>
      changed.has(path) || (dirname(path) !== path && isChanged(dirname(path)));
    const finders = new Map<string, PartnerFinder>();
    const isOutdated = (path: string, last: Checked): boolean => {
      const isTouched = isChanged(path) || [...last.result.inputs.paths()].some(isChanged);
      if (isTouched && !this.hasSameInputs(path, last)) return true;
      if (!isTouched && !chosen.has(path) && !folders.has(dirname(path))) return false;
      const finder = remembered(finders, dirname(path), () => project.finderAt(path));
      return !hasSameChoices(path, last, finder);
    };
    // What changes during a pause starts a search of its own.
    const outdated: string[] = [];
    for (const [path, last] of this.checked) {
      if (isOutdated(path, last)) outdated.push(path);
      yield;
    }
    return outdated;
  }

  /** After a save, the next version that has tables becomes the baseline. */
  forget(path: string): void {
    this.checked.delete(path);
    this.baselines.delete(path);
  }

  close(path: string): void {
    this.forget(path);
    this.origins.delete(path);
  }

  /** Whether all that the result was made from, but for the file's own text, is as it was. */
  private hasSameInputs(path: string, { result, settings }: Checked): boolean {
    const { project } = this;
    return (
      settings === project.settingsOf(path) &&
      result.analysis.file.saved === project.files.get(path)?.saved &&
      result.inputs.areUnchanged()
    );
  }
}

function hasSameChoices(
  path: string,
  { result: { analysis, choices } }: Checked,
  finder: PartnerFinder,
): boolean {
  const keysOf = (all: readonly PartnerChoice[]) =>
    all.flatMap(({ path, reason, rivals = [] }) => [path, reason, ...rivals]).join('\n');
  return analysis.kind === 'unknown' || keysOf(finder.partnersOf(path, analysis.kind)) === keysOf(choices);
}
