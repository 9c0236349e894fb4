import { resolve } from 'node:path';
import type { AnalysisOptions } from '../service/analysis';
import type { OpenDocument, Workspace } from '../service/workspace';

/** What it takes to read a changed text as the document was read. */
export function optionsFor({ project }: Workspace, { path }: OpenDocument): AnalysisOptions {
  return {
    ...project.settingsOf(path),
    readFile: (included) => project.files.get(resolve(included))?.text,
  };
}
