import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { rename } from '../../server/src/features/navigation/rename';
import { sourceOf } from '../../server/src/workspace/sources';
import { Project } from '../../server/src/workspace/project';
import { applyEdits } from '../../server/src/text/edit';
import { isFailure } from '../../server/src/text/failure';
import { CURSOR } from '../support/analyze';

const FOLDER = resolve('/project');

/** A Bison grammar and its Flex lexer, which compile and run. */
export const CALC = Object.fromEntries(
  ['calc.y', 'scan.l'].map((name) => [name, readFileSync(join(__dirname, 'fixtures', name), 'utf8')]),
);

/** `files` with the cursor where `marked`, a piece of one of them, has it. */
export function marking(files, name, marked) {
  const piece = marked.replace(CURSOR, '');
  assert.ok(files[name].includes(piece), `${name} has no ${piece}`);
  return { ...files, [name]: files[name].replace(piece, () => marked) };
}

/** A project of saved files (name to text). One has the ‸, or else the cursor is at the start of the first. */
export function editing(marked) {
  const files = Object.fromEntries(
    Object.entries(marked).map(([name, text]) => [name, text.replace(CURSOR, '')]),
  );
  const nameOf = (path) => relative(FOLDER, path).replaceAll(sep, '/');
  const read = (path) => files[nameOf(path)];
  const project = new Project({
    stamp: read,
    read,
    list: (folder) => (folder === FOLDER ? Object.keys(files) : []),
  });
  const names = Object.keys(marked);
  const name = names.find((each) => marked[each].includes(CURSOR)) ?? names[0];
  const source = sourceOf(project, resolve(FOLDER, name));
  const offset = Math.max(0, marked[name].indexOf(CURSOR));
  return {
    project,
    source,
    offset,
    at: [project, source, offset],
    /** As `file:line text`. */
    show: ({ source: { path, file }, span }) =>
      `${nameOf(path)}:${file.lines.lineAt(span.start) + 1} ${file.text.slice(span.start, span.end)}`,
    /** All the files after a rename. */
    renamed(newName, from = offset) {
      const result = rename(project, source, from, newName);
      if (isFailure(result)) throw new Error(result.message);
      const changed = result.map(({ source: { path, file }, edits }) => [
        nameOf(path),
        applyEdits(file.text, edits),
      ]);
      return { ...files, ...Object.fromEntries(changed) };
    },
  };
}
