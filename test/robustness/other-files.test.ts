import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from '../../server/src/text/decode';
import { editBytes } from '../../server/src/text/edit-bytes';
import { commandLine } from '../support/cli';

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');

describe('files that a command reads, edits or prints', () => {
  const { folder, write, run } = commandLine();
  const bytesOf = (name) => readFileSync(join(folder.path, name));

  it('get new text in their own encoding', () => {
    const marked = (text) => Buffer.from(`\ufeff${text}`);
    for (const save of [
      latin1,
      marked,
      utf16,
      (text) => utf16(text).swap16(),
      utf32,
      (text) => utf32(text).swap32(),
    ]) {
      const text = save === latin1 ? 'éé' : 'é😀';
      const bytes = save('café = old');
      const edited = editBytes(bytes, decode(bytes), [{ span: { start: 7, end: 10 }, text }]);
      assert.deepEqual(Buffer.from(edited), save(`café = ${text}`));
    }
  });

  it('keep their encoding under test --update', () => {
    const forms = { 'a.samples/trees/1.txt': latin1, 'a.samples/trees/2.txt': utf16 };
    write('a.y', '%%\ns: "é" "b";\n');
    for (const [name, save] of Object.entries(forms)) write(name, save('=== café\r\né b\r\n'));
    assert.equal(run(['test', 'a.y', '--update']).status, 0);
    for (const [name, save] of Object.entries(forms))
      assert.deepEqual(bytesOf(name), save('=== café\r\né b\r\n---\r\n(s "é" "b")\r\n'));
  });

  it('keep their encoding under builds --write', () => {
    write('p/Makefile', 'a.c: a.y\n\tbison -d a.y\nb.c: b.l\n\tflex -i b.l\n');
    for (const name of ['p/a.y', 'p/b.l']) write(name, '');
    write('p/legwork.json', utf16('// café\n{}\n'));
    run(['builds', 'p', '--write']);
    const builds = '{\n  "builds": {\n    "a.y": "bison -d",\n    "b.l": "flex -i"\n  }\n}';
    assert.deepEqual(bytesOf('p/legwork.json'), utf16(`// café\n${builds}\n`));
  });

  it('may be headers whose lines end in CR', () => {
    write('h/a.l', '%{\n#include "a.h"\n%}\n%%\na return KIND;\n');
    write('h/a.h', '// A comment.\r#define KIND (1 + 1 == 2 ? YES : NO)\r');
    assert.match(run(['tokens', 'h/a.l', write('h/sample', 'a')]).stdout, /YES/);
  });

  it("are decoded like any file if they are a command's output", () => {
    write('q/a.y', '%token WORD\n%%\ns: WORD;\n');
    write('tokens', utf16('WORD 0 2\r\n'));
    const { stdout } = run(['parse', 'q/a.y', write('sample', 'ab'), '--lexer-command', 'cat tokens']);
    assert.match(stdout, /WORD "ab"\nAccepted/);
  });
});
