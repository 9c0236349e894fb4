import type { Command } from 'commander';
import { relative, resolve } from 'node:path';
import { DISK } from '../../host/disk';
import { editFile } from '../../host/edit-file';
import { findFiles } from '../../host/find-files';
import { listEntries } from '../../host/list-entries';
import { readIfPresent, writeWholeFile } from '../../host/write-file';
import { bearsOnBuilds, Files, planBuilds } from '../../index';
import { changedSpan } from '../../text/changed-span';
import { isFailure } from '../../text/failure';
import { runToEnd } from '../../text/task';
import { counted, listed } from '../../text/wording';
import { WrongCall } from '../exit-status';
import { isFolder } from '../folders';
import { print, remark } from '../output';

const MAX_NAMED = 5;

export function addBuildsCommand(program: Command): void {
  program
    .command('builds')
    .description("propose each file's command line from the project's CMake, Automake, Make and Meson files")
    .argument('[folder]', "the project's folder", '.')
    .option('--write', 'add them to legwork.json instead of printing them')
    .action(proposeBuilds);
}

async function proposeBuilds(folder: string, { write }: { readonly write?: boolean }): Promise<void> {
  if (!isFolder(folder)) throw new WrongCall(`${folder} is not a folder.`);
  const paths = await findFiles(listEntries, [resolve(folder)], bearsOnBuilds);
  const files = new Files({ ...DISK, isSnapshot: true });
  const plan = runToEnd(planBuilds(files, resolve(folder), paths));
  if (isFailure(plan)) throw new WrongCall(plan.message);
  const { path, text, builds, missing } = plan;
  for (const { key, origin } of builds) remark(`${key}: from ${relative('', origin.path)}:${origin.line}`);
  const names = missing.map((each) => relative('', each));
  if (names.length > 0) remark(`No build was found for ${listed(names, MAX_NAMED)}.`);
  if (!write) {
    const entries = Object.fromEntries(builds.map(({ key, line }) => [key, line]));
    return print([`${JSON.stringify({ builds: entries }, undefined, 2)}\n`]);
  }
  if (builds.length === 0) return remark('There is nothing to add.');
  const old = files.get(path)?.text;
  if (old !== undefined) {
    const span = changedSpan(old, text);
    editFile(path, old, [{ span, text: text.slice(span.start, text.length - (old.length - span.end)) }]);
  } else if (readIfPresent(path) === undefined) writeWholeFile(path, text);
  else throw new WrongCall(`Cannot read ${relative('', path)}, so it was kept.`);
  remark(`Added ${counted(builds.length, 'build')} to ${relative('', path)}.`);
}
