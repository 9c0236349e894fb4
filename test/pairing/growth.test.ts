import assert from 'node:assert/strict';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { checkFile } from '../../server/src/features/check/check';
import { OpenChecks } from '../../server/src/features/check/open-checks';
import { runToEnd } from '../../server/src/text/task';
import { Project } from '../../server/src/workspace/project';
import { grammar, lexer } from './support';

const ROOT = resolve('/project');

/** Pairs that are found by their header, by their names, and by their tokens alone. */
const PAIRS = {
  header: (n) => ({ [`g${n}.y`]: grammar(`A${n}`), [`l${n}.l`]: lexer(`A${n}`, `#include "g${n}.tab.h"`) }),
  name: (n) => ({ [`p${n}.y`]: grammar('NUM'), [`p${n}.l`]: lexer('NUM') }),
  tokens: (n) => ({ [`g${n}.y`]: grammar(`NUM A${n} B${n}`), [`l${n}.l`]: lexer(`NUM A${n} B${n}`) }),
};

/** A project whose disk counts what it is asked. */
function counted(files, isSnapshot = false) {
  const texts = new Map(Object.entries(files).map(([name, text]) => [join(ROOT, name), text]));
  const asked = [];
  const read = (path) => (asked.push(path), texts.get(path));
  const list = (folder) => (
    asked.push(folder),
    [...texts.keys()].filter((path) => dirname(path) === folder).map((path) => basename(path))
  );
  return { project: new Project({ stamp: read, read, list, isSnapshot }), asked, texts };
}

const many = (count, make) => Object.assign({}, ...Array.from({ length: count }, (_, n) => make(n)));

describe('many files', () => {
  for (const [how, make] of Object.entries(PAIRS)) {
    it(`are paired by ${how} in one folder, at the same cost for each pair`, () => {
      const costOfEach = (count) => {
        const { project, asked } = counted(many(count, make), true);
        for (let n = 0; n < count; n++) {
          const paths = Object.keys(make(n)).map((name) => join(ROOT, name));
          for (const [path, partner] of [paths, paths.toReversed()]) {
            project.files.openSaved(path, assert.fail);
            assert.deepEqual(
              runToEnd(checkFile(project, path)).partners.map((each) => each.path),
              [partner],
            );
            project.close(path);
          }
        }
        return asked.length / count;
      };
      assert.ok(costOfEach(200) < costOfEach(10) * 1.2);
    });
  }

  function opened(files) {
    const { project, asked, texts } = counted(files);
    const checks = new OpenChecks(project);
    for (const [path, text] of texts) project.files.open(path, text);
    for (const path of texts.keys()) runToEnd(checks.check(path));
    const outdatedBy = (name, text) => {
      const path = join(ROOT, name);
      asked.length = 0;
      project.files.open(path, text);
      runToEnd(checks.check(path));
      return runToEnd(checks.findOutdated(new Set([path]))).map((each) => relative(ROOT, each));
    };
    return { project, asked, outdatedBy };
  }

  it('are not looked at for an edit in another folder', () => {
    const apart = (n) => ({ [`d${n}/p.y`]: grammar('A'), [`d${n}/p.l`]: lexer('A') });
    const { asked, outdatedBy } = opened(many(20, apart));
    assert.deepEqual(outdatedBy('d0/p.y', grammar('A B')), [join('d0', 'p.l')]);
    assert.deepEqual(
      asked.filter((path) => /\bd[1-9]/.test(path)),
      [],
    );
  });

  it('are checked again only if an edit changes their partners', () => {
    const { outdatedBy } = opened(many(5, PAIRS.header));
    assert.deepEqual(outdatedBy('l0.l', lexer('A0 B', '#include "g0.tab.h"')), ['g0.y']);
    assert.deepEqual(outdatedBy('l0.l', lexer('A3', '#include "g3.tab.h"')), ['g0.y', 'g3.y', 'l3.l']);
  });

  it('include a lexer far away that a grammar comes to name', () => {
    const { outdatedBy } = opened({ 'a/g.y': grammar('A'), 'b/s.l': lexer('A B') });
    assert.deepEqual(outdatedBy('a/g.y', grammar('A', '// @legwork.lexer ../b/s.l')), [join('b', 's.l')]);
  });

  describe('that change on the disk', () => {
    /** Only the first file is open. `meanwhile` runs at each pause of its check. */
    function watched(files, meanwhile = undefined) {
      const { project, texts } = counted(files);
      const [[path, text]] = texts;
      const checks = new OpenChecks(project);
      project.files.open(path, text);
      for (const task = checks.check(path); !task.next().done;) meanwhile?.(project, texts);
      return (name, changes) => {
        for (const [each, content] of Object.entries(changes)) texts.set(join(ROOT, each), content);
        return runToEnd(checks.findOutdated(new Set([join(ROOT, name)]))).includes(path);
      };
    }

    it('outdate a check that had already read them', () => {
      const lexerPath = join(ROOT, 'g.l');
      const isOutdated = watched({ 'g.y': grammar('A B'), 'g.l': lexer('A') }, (project, texts) => {
        if (project.includesOf(lexerPath)) texts.set(lexerPath, lexer('A B'));
      });
      assert.ok(isOutdated('g.l', {}));
    });

    it('outdate the lexer that a setting gives to a new grammar far away', () => {
      const isOutdated = watched({
        'b/x.l': lexer('A B'),
        'legwork.json': '{ "lexers": { "a/g.y": "b/x.l" } }',
      });
      assert.deepEqual(
        [isOutdated('a/h.y', { 'a/h.y': grammar('A') }), isOutdated('a/g.y', { 'a/g.y': grammar('A') })],
        [false, true],
      );
    });

    it('outdate a file whose folder goes, with its settings', () => {
      const isOutdated = watched({ 'a/b/g.y': grammar('A'), 'a/b/legwork.json': '{}' });
      assert.ok(isOutdated('a', { 'a/b/legwork.json': undefined }));
    });
  });

  it('keep their index through an edit that changes no token', () => {
    const { project, outdatedBy } = opened(many(5, PAIRS.header));
    const finder = project.finderAt(join(ROOT, 'g0.y'));
    outdatedBy('g0.y', `${grammar('A0')}t: A0 A0;`);
    assert.equal(project.finderAt(join(ROOT, 'g0.y')), finder);
    outdatedBy('g0.y', grammar('A0 B'));
    assert.notEqual(project.finderAt(join(ROOT, 'g0.y')), finder);
  });

  it('pass over a change to a file that nothing has read', () => {
    const { project } = opened({ 'src/g.y': grammar('A') });
    const matters = (name) => project.files.noteChange(join(ROOT, name));
    assert.deepEqual(['src/g.o', 'build', 'src', 'src/new.l', 'legwork.json'].map(matters), [
      false,
      false,
      true,
      true,
      true,
    ]);
  });
});
