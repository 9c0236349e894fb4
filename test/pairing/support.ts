import assert from 'node:assert/strict';
import { relative, resolve, sep } from 'node:path';
import { checkFile } from '../../server/src/features/check/check';
import { runToEnd } from '../../server/src/text/task';
import { Project } from '../../server/src/workspace/project';
import { readSettings } from '../../server/src/workspace/settings/settings';

const FOLDER = resolve('/project');

/** A project whose disk is `files` (name to text), which a test may go on changing. */
export function projectOf(files, settings = {}) {
  const nameOf = (path) => relative(FOLDER, path).replaceAll(sep, '/');
  const read = (path) => files[nameOf(path)];
  const list = (folder) => [
    ...new Set(Object.keys(files).map((name) => relative(folder, resolve(FOLDER, name)).split(sep)[0])),
  ];
  const project = new Project({ stamp: read, read, list }, [readSettings(settings, FOLDER)]);
  const check = (name) => {
    const checked = runToEnd(checkFile(project, resolve(FOLDER, name)));
    const faults = checked.diagnostics.filter(({ code }) => code === 'internal-error');
    assert.deepEqual(faults, []);
    return checked;
  };
  const diagnostics = (name) => check(name).diagnostics.filter(({ code }) => /^token-n|^partner/.test(code));
  return {
    project,
    check,
    reported: (name) => check(name).diagnostics,
    partners: (name) => check(name).partners.map(({ path, reason }) => `${nameOf(path)} by ${reason}`),
    messages: (name) => diagnostics(name).map(({ message }) => message),
    /** Each one's severity and the text that it marks. */
    marks: (name) =>
      diagnostics(name).map(({ severity, span }) => `${severity} ${files[name].slice(span.start, span.end)}`),
  };
}

export const grammar = (tokens, head = '') => `${head}\n%token ${tokens}\n%%\ns: ${tokens};\n`;

export const lexer = (tokens, head = '') =>
  `%{\n${head}\n%}\n%%\n${tokens
    .split(' ')
    .map((name) => `"${name}" return ${name};\n`)
    .join('')}`;
