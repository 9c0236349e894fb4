import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LEGWORK, ROOT } from '../support/cli';

/** A new folder that has the fixtures which the docs name, at their paths in a clone. */
export function folderWithFixtures(parent) {
  const folder = mkdtempSync(join(parent, 'page-'));
  for (const path of ['test-fixtures/examples', 'test-fixtures/pairs'])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/legwork'), 'junction');
  symlinkSync(join(ROOT, 'node_modules/shiki'), join(folder, 'node_modules/shiki'), 'junction');
  return folder;
}

/** Runs a line as a reader's shell would. `output` has both streams, as a terminal shows them. */
export function runInShell(folder, command) {
  // `npx` takes this repository's own copy of a tool.
  const script = `legwork() { "$DOCS_NODE" "$DOCS_LEGWORK" "$@"; }
npx() { tool=\${1##*/}; shift; "$DOCS_TOOLS/$tool" "$@"; }
exec 2>&1\n${command}`;
  const env = {
    ...process.env,
    DOCS_TOOLS: join(ROOT, 'node_modules/.bin'),
    DOCS_NODE: process.execPath,
    DOCS_LEGWORK: LEGWORK,
    NO_COLOR: '1',
  };
  const { status, stdout } = spawnSync('sh', ['-c', script], { cwd: folder, env, encoding: 'utf8' });
  return { status, output: stdout };
}

export function isTranscript(block) {
  return block.type === 'code' && block.value.startsWith('$ ');
}

/** Does what a page tells its reader to do, and holds each command's output against the page's. */
export function follow(blocks, folder) {
  blocks.forEach((block, index) => {
    if (block.type !== 'code') return;
    if (isTranscript(block)) return replay(block.value, folder);
    const name = fileNamedAtEnd(blocks[index - 1]);
    if (!name) return;
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    const text =
      block.lang === 'diff' ? patched(readFileSync(path, 'utf8'), block.value) : `${block.value}\n`;
    writeFileSync(path, text);
  });
}

function fileNamedAtEnd(paragraph) {
  const [name, colon] = paragraph?.children?.slice(-2) ?? [];
  const isNamed = name?.type === 'inlineCode' && colon?.value === ':';
  return isNamed && /^\w[\w./-]*\.\w+$/.test(name.value) ? name.value : undefined;
}

function patched(text, diff) {
  const without = (sign) =>
    diff
      .split('\n')
      .filter((line) => !line.startsWith(sign))
      .map((line) => `${line.slice(1)}\n`)
      .join('');
  const parts = text.split(without('+'));
  assert.equal(parts.length, 2, `This should apply in one place:\n${diff}`);
  return parts.join(without('-'));
}

function replay(transcript, folder) {
  for (const step of transcript.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.trimEnd().split('\n');
    const printed = runInShell(folder, command).output.trimEnd().split('\n');
    const lines = withSameGaps(printed, shown).map((line) => line.trimEnd());
    assert.equal([command, ...lines].join('\n').trimEnd(), [command, ...shown].join('\n'));
  }
}

/** A shown line `...` stands for the printed lines up to the one that is shown next. */
function withSameGaps(printed, shown) {
  const lines = [...printed];
  shown.forEach((line, at) => {
    if (line !== '...') return;
    const next = at + 1 < shown.length ? lines.indexOf(shown[at + 1], at) : lines.length;
    if (next > at) lines.splice(at, next - at, line);
  });
  return lines;
}
