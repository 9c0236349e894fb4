import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { contributes } from '../../package.json';
import { needsPrograms, scratchFolder } from '../support/tools';

describe('the problem matchers', () => {
  needsPrograms('bison', 'flex', 'lemon');
  const folder = scratchFolder();

  /** What all the matchers together make of a program's output, so that none may take another's lines. */
  function problems([program, ...flags], name, text) {
    writeFileSync(join(folder.path, name), text);
    const env = { PATH: process.env.PATH, LC_ALL: 'C' };
    const { stdout, stderr } = spawnSync(program, [...flags, name], {
      cwd: folder.path,
      encoding: 'utf8',
      env,
    });
    return (stdout + stderr).split('\n').flatMap((line) =>
      contributes.problemMatchers.flatMap(({ name: matcher, severity, pattern }) => {
        const match = new RegExp(pattern.regexp).exec(line);
        if (!match) return [];
        assert.equal(match[pattern.file], name);
        const place = [match[pattern.line], match[pattern.column]].filter(Boolean).join('.');
        return `${matcher} ${place} ${match[pattern.severity] ?? severity}: ${match[pattern.message]}`;
      }),
    );
  }

  it("read Bison's output", () => {
    assert.deepEqual(problems(['bison'], 'my grammar.y', '%type <x> s\n%type <y> s\n%%\ns: %empty;\n'), [
      'bison 2.11 error: %type redeclaration for s',
      'bison 1.11 note: previous declaration',
    ]);
    assert.deepEqual(problems(['bison', '-Wempty-rule'], 'b.y', "%%\ns: 'a' e | s s;\ne: {\n};\n"), [
      'bison 3.4 warning: empty rule without %empty',
      'bison-file  warning: 1 shift/reduce conflict',
    ]);
  });

  it("read Flex's output", () => {
    assert.deepEqual(problems(['flex'], 'a.l', '%%\n{x} ;\n'), ['flex 2 error: undefined definition {x}']);
    assert.deepEqual(problems(['flex'], 'b.l', '%%\n[a-z]+ ;\nif ;\n'), [
      'flex 3 warning: rule cannot be matched',
    ]);
  });

  it("read Lemon's output", () => {
    assert.deepEqual(problems(['lemon'], 'c.y', 's ::= A.\n%foo\n'), [
      'lemon 2 error: Unknown declaration keyword: "%foo".',
    ]);
  });
});
