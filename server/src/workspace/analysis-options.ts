import type { AnalysisOptions, DialectName } from '../analysis/analysis';
import { dialectFor, type Settings } from './settings/settings';
import type { Files } from './files';
import { Includes } from './includes';

/** Nothing if it is left to detection. */
export function chosenDialect(files: Files, path: string, settings: Settings): DialectName | undefined {
  return (files.isOpen(path) ? settings.dialect : undefined) ?? dialectFor(settings, path);
}

export function analysisOptions(
  files: Files,
  path: string,
  settings: Settings,
  includes = new Includes(),
): AnalysisOptions {
  const { defines, lrType, costModel, limits } = settings;
  const dialect = chosenDialect(files, path, settings);
  return {
    dialect,
    defines,
    lrType,
    costModel,
    limits,
    readFile: (written) => includes.read(files, written),
  };
}
