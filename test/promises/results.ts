import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The calls' files. They stand for what users of 0.1.0 have stored, so they are never updated. */
const PROJECT = join(__dirname, 'fixtures/project');
export const RECORDED = join(__dirname, 'fixtures/results.json');

/** Runs `work` on a copy of the project, and gives its result as JSON without the copy's path. */
export async function inProject(work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'legwork-')));
  try {
    cpSync(PROJECT, folder, { recursive: true });
    return JSON.parse(JSON.stringify(await work(folder)).replaceAll(folder, '/project'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const WORDING = new Set(['message', 'help', 'shortDescription', 'summary', 'failure', 'semanticVersion']);

/** Keeps the fields that hold wording, and their types, but not their words. */
export function withoutWording(value, isWording = false) {
  if (typeof value === 'string') return isWording && value !== '' ? '…' : value;
  if (Array.isArray(value)) return value.map((item) => withoutWording(item, isWording));
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key, withoutWording(field, isWording || WORDING.has(key))]),
  );
}

/** A list that may grow, as an object, since objects may gain fields. */
export const setOf = (names) => Object.fromEntries(names.map((name) => [name, true]));

/** Each place where `actual` lacks a recorded value. Objects may gain fields, and lists diagnostics of new codes. */
export function* differences(recorded, actual, isNewCode, path = '') {
  const isObject = (value) => value !== null && typeof value === 'object';
  if (Array.isArray(actual)) actual = actual.filter((item) => !isNewCode(item?.code ?? item?.ruleId));
  const isAlike = Array.isArray(recorded)
    ? Array.isArray(actual) && actual.length === recorded.length
    : isObject(recorded)
      ? isObject(actual) && !Array.isArray(actual)
      : actual === recorded;
  if (!isAlike) yield `${path}: was ${JSON.stringify(recorded)}, is ${JSON.stringify(actual)}`;
  else if (isObject(recorded)) {
    for (const key of Object.keys(recorded)) {
      yield* differences(recorded[key], actual[key], isNewCode, `${path}/${key}`);
    }
  }
}
