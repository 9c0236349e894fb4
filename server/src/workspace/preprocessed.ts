import type { Version } from '../analysis/analysis';
import { createVersion } from '../analysis/version';
import { derived } from '../collections/memo';
import type { Failure } from '../text/failure';
import { sourceFile } from '../text/source-file';
import type { ProjectCommand } from './settings/project-command';

/** One run of a file's preprocess command. */
export interface PreprocessRun {
  readonly command: ProjectCommand;
  readonly input: string;
  readonly printed: string | Failure;
}

const latestOutput = derived<Version, [], { version?: Version }>(() => ({}));

/** The version of what a command printed for `source`, which owns it. */
export function preprocessedVersion(source: Version, printed: string): Version {
  const latest = latestOutput(source);
  if (latest.version?.file.text !== printed) {
    const options = { ...source.options, isPreprocessed: true };
    latest.version = createVersion(sourceFile(source.file.path, printed), options, latest.version);
  }
  return latest.version;
}
