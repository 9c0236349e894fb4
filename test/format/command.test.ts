import assert from 'node:assert/strict';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { commandLine } from '../support/cli';
import { languageServers } from '../support/language-client';

const MESSY = '/* é 😀 */ %token   A\r\n%%\r\ns:A|  s A;  \r\n';
const TIDY = '/* é 😀 */ %token A\r\n%%\r\ns: A | s A;\r\n';

describe('legwork format', () => {
  const { folder, write, run } = commandLine();
  const bytesOf = (name) => readFileSync(join(folder.path, name));

  it('only lists with --check, and otherwise writes', () => {
    write('a.y', MESSY);
    assert.deepEqual(run(['format', '--check', 'a.y']), {
      status: 1,
      stdout: 'a.y:1: not formatted\n',
      stderr: '',
    });
    assert.equal(bytesOf('a.y').toString(), MESSY);
    assert.deepEqual(run(['format', 'a.y']), { status: 0, stdout: 'a.y: formatted\n', stderr: '' });
    assert.equal(bytesOf('a.y').toString(), TIDY);
    assert.deepEqual(run(['format', '--check', 'a.y']), { status: 0, stdout: '', stderr: '' });
  });

  it('formats the files of a folder, and passes over other languages there', () => {
    mkdirSync(join(folder.path, 'tree/inner'), { recursive: true });
    write('tree/inner/a.y', MESSY);
    write('tree/lisp.l', '(defun   f ())\n');
    write('tree/notes.txt', MESSY);
    const stdout = `${join('tree/inner/a.y')}: formatted\n`;
    assert.deepEqual(run(['format', 'tree']), { status: 0, stdout, stderr: '' });
    assert.equal(bytesOf('tree/inner/a.y').toString(), TIDY);
    assert.equal(bytesOf('tree/notes.txt').toString(), MESSY);
    assert.equal(run(['format', 'tree/lisp.l']).status, 1);
  });

  const utf32 = (text) =>
    Buffer.from(Uint32Array.from(`\uFEFF${text}`, (char) => char.codePointAt(0)).buffer);
  for (const [name, encode] of Object.entries({
    'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
    'Latin-1 among UTF-8': (text) => Buffer.concat([Buffer.from('/* é\xc3 */', 'latin1'), Buffer.from(text)]),
    'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    'UTF-32LE': utf32,
    'UTF-32BE': (text) => utf32(text).swap32(),
  })) {
    it(`keeps ${name}`, () => {
      assert.equal(run(['format', write('e.y', encode(MESSY))]).status, 0);
      assert.deepEqual(bytesOf('e.y'), encode(TIDY));
    });
  }

  it('leaves a file with a syntax error, says why, and goes on', () => {
    const broken = '%%\ns:   A {\n';
    const { status, stderr } = run(['format', write('bad.y', broken), write('b.y', MESSY)]);
    assert.equal(status, 1);
    assert.match(stderr, /^bad\.y:2:8: error: This \{ is never closed[^]*bad\.y was not formatted/);
    assert.deepEqual([bytesOf('bad.y').toString(), bytesOf('b.y').toString()], [broken, TIDY]);
  });

  it('goes on after a file that it cannot read', () => {
    const { status, stdout, stderr } = run(['format', 'none.y', write('c.y', MESSY)]);
    assert.deepEqual([status, stdout], [2, 'c.y: formatted\n']);
    assert.match(stderr, /^legwork: Cannot read none\.y/);
  });
});

describe('formatting in the server', () => {
  const start = languageServers();

  it('formats a document or a range', async () => {
    const uri = 'untitled:a';
    const client = await start();
    await client.open(uri, MESSY);
    const after = async (method, more = {}) => {
      const edits = await client.request(method, {
        textDocument: { uri },
        options: { tabSize: 4, insertSpaces: true },
        ...more,
      });
      return TextDocument.applyEdits(TextDocument.create(uri, 'bison', 1, MESSY), edits);
    };
    assert.equal(await after('textDocument/formatting'), TIDY);
    const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
    assert.equal(await after('textDocument/rangeFormatting', { range }), MESSY.replace('   A', ' A'));
  });
});
