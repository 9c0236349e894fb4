import { writeOutput } from '../host/output-file';
import type { PlannedFile } from '../index';
import { failWith, remark } from './output';

/** Brings a generated file up to date, or under `--check` fails unless it is. */
export function updateFile({ path, text, state }: PlannedFile, check = false): void {
  if (state === 'foreign')
    remark(`${check ? `${path} was not checked` : `Kept ${path}`}, since Legwork did not write it.`);
  else if (state === 'current') remark(`${path} is up to date.`);
  else if (check)
    failWith(
      `${path} is ${state === 'missing' ? 'missing' : 'out of date'}. Run the command without --check to write it.`,
    );
  else {
    replaceFile(path, text);
    remark(`Wrote ${path}.`);
  }
}

/** Writes what a command has made, with a remark if that replaces someone else's file. */
export function replaceFile(path: string, text: string): void {
  if (writeOutput(path, text) === 'foreign') remark(`Replaced ${path}, which Legwork did not write.`);
}
