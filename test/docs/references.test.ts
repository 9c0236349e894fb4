import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { commandLine, ROOT } from '../support/cli';
import { allPages, nodesIn, readPage, sectionsOf, textOf } from './pages';

/** As GitHub and VS Code make them. */
function anchorsOf({ blocks }) {
  return nodesIn(blocks, 'heading').map((heading) =>
    textOf(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf({ path, blocks }) {
  return nodesIn(blocks, 'link', 'image')
    .filter(({ url }) => !/^[a-z]+:/.test(url))
    .map(({ url }) => {
      const [file, anchor] = url.split('#');
      return { from: path, file: file ? posix.join(posix.dirname(path), file) : path, anchor };
    });
}

describe('the docs', () => {
  const { run } = commandLine();
  const pages = allPages();

  it('link only to files and headings that exist', () => {
    const anchors = new Map(pages.map((page) => [page.path, anchorsOf(page)]));
    const broken = pages
      .flatMap(linksOf)
      .filter(({ file, anchor }) =>
        anchor ? !anchors.get(file)?.includes(anchor) : !existsSync(join(ROOT, file)),
      );
    assert.deepEqual(broken, []);
  });

  it('name only source files and folders that exist', () => {
    const bases = ['', 'server/src', 'server/src/dialects/bison'];
    const isSource = /^(?:[a-z-]+\/)+(?:[a-z0-9.-]+\.tsx?)?$/;
    const missing = pages.flatMap(({ path, blocks }) =>
      nodesIn(blocks, 'inlineCode')
        .map(textOf)
        .filter((name) => isSource.test(name) && !/^(?:dist|test-results)\//.test(name))
        .filter((name) => !bases.some((base) => existsSync(join(ROOT, base, name))))
        .map((name) => `${path}: ${name}`),
    );
    assert.deepEqual(missing, []);
  });

  it('are all listed on the front page', () => {
    const listed = linksOf(readPage('README.md')).map(({ file }) => file);
    const unlisted = pages
      .map(({ path }) => path)
      .filter((path) => path !== 'README.md' && !listed.includes(path));
    assert.deepEqual(unlisted, []);
  });

  it('give each command the flags that its help has, and no others', () => {
    const sections = sectionsOf(readPage('docs/cli.md'));
    const flagsIn = (text) => [...new Set(text.match(/(?<![\w-])--?[a-zA-Z][\w-]*/g))].sort();
    const commands = run(['--help']).stdout.match(/(?<=^ {2})[a-z]+(?= \[options\])/gm);
    assert.ok(commands.includes('check'));
    for (const command of commands) {
      const options = run([command, '--help']).stdout.match(/^ {2}(?:-\w, )?--[\w-]+/gm);
      // The synopsis has the short spelling where there is one.
      const flags = options.map((option) => option.trim().split(',')[0]).filter((flag) => flag !== '-h');
      const [synopsis] = nodesIn(sections.get(command) ?? [], 'code');
      assert.ok(synopsis?.value.startsWith(`legwork ${command} `), `${command} has no synopsis.`);
      assert.deepEqual(flagsIn(synopsis.value), flags.sort(), command);
    }
  });
});
