import { dirname, relative, resolve, sep } from 'node:path';
import { readSourceFile } from '../host/read-file';
import { kindByName } from '../host/replaceable';
import { readIfPresent, writeWholeFile } from '../host/write-file';
import { isInside, type Recorded } from '../index';
import { quietly } from '../text/failure';
import { counted } from '../text/wording';
import { WrongCall } from './exit-status';
import { remark } from './output';

const VERSION = 1;
/** It tells a damaged baseline too, such as one with the marks of a merge. */
const MARK = '"legworkBaseline"';

/** No grammar starts like a JSON object. */
export function isBaselineFile(text: string): boolean {
  return /^\s*\{\s*"/.test(text) || text.includes(MARK);
}

/** Gives what the baseline at `path` holds for a file. */
export function readBaselineFile(path: string, text: string): (file: string) => Recorded {
  const refuse = (cause: string) => new WrongCall(`Cannot use ${path} as a baseline. ${cause}`);
  const fields = fieldsOf(text);
  if (!fields) throw refuse('It is not valid JSON.');
  const version = fields.get('legworkBaseline');
  if (typeof version === 'number' && version > VERSION) throw refuse('It needs a newer Legwork.');
  const entries = entriesOf(fields.get('files'));
  const files = new Map(entries?.filter((entry): entry is [string, Recorded] => isRecorded(entry[1])));
  if (version !== VERSION || files.size !== entries?.length)
    throw refuse('It is not as --write-baseline writes it.');
  const folder = dirname(resolve(path));
  // A baseline from another branch comes through a pipe or a temporary file, away from its project.
  return (file) =>
    files.get(keyOf(folder, file)) ?? (isInside(file, folder) ? undefined : files.get(keyOf('', file))) ?? {};
}

/** Collects what the checks find, and writes it at the end. */
export class BaselineWriter {
  private readonly files: [string, Recorded][] = [];

  constructor(private readonly path: string) {
    // Without its file, the option takes the first grammar for it.
    const old = readIfPresent(path) && readSourceFile(path).text.trim();
    const isTaken = old !== undefined && kindByName(path) !== undefined;
    if (isTaken || (old && !old.includes(MARK) && fieldsOf(old)?.size !== 0))
      throw new WrongCall(`--write-baseline would overwrite ${path}, which is not a baseline.`);
  }

  add(file: string, recorded: Recorded): void {
    if (Object.keys(recorded).length > 0) this.files.push([keyOf(dirname(this.path), file), recorded]);
  }

  write(): void {
    const files = Object.fromEntries(this.files.sort(([a], [b]) => (a < b ? -1 : 1)));
    writeWholeFile(this.path, `${JSON.stringify({ legworkBaseline: VERSION, files }, undefined, 2)}\n`);
    remark(`Recorded the diagnostics of ${counted(this.files.length, 'file')} in ${this.path}.`);
  }
}

function keyOf(folder: string, file: string): string {
  return relative(folder, file).replaceAll(sep, '/');
}

function fieldsOf(json: string): Map<string, unknown> | undefined {
  const entries = entriesOf(quietly(() => JSON.parse(json)));
  return entries && new Map(entries);
}

function entriesOf(value: unknown): [string, unknown][] | undefined {
  return typeof value === 'object' && value !== null ? Object.entries(value) : undefined;
}

function isRecorded(value: unknown): boolean {
  const isList = (list: unknown) => Array.isArray(list) && list.every((each) => typeof each === 'string');
  return entriesOf(value)?.every(([, subjects]) => isList(subjects)) ?? false;
}
