import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { loadGrammar } from '../../server/src/host/textmate-engine';
import { commandLine } from '../support/cli';

const LEXER = '# Patterns\nif\nless: <\nname: $Ascii_Letter+\n';

describe('legwork textmate', () => {
  const { folder, write, run } = commandLine();
  const read = (path) => readFileSync(join(folder.path, path), 'utf8');
  const textmate = (...args) => run(['textmate', ...args]);

  it('prints the same grammar each time, and how many texts agreed', () => {
    const { status, stdout, stderr } = textmate(write('Calc.legs', LEXER));
    assert.equal(status, 0);
    assert.equal(JSON.parse(stdout).scopeName, 'source.calc');
    assert.match(stderr, /agreed on (\d+) of \1 texts/);
    assert.equal(textmate(join(folder.path, 'Calc.legs')).stdout, stdout);
  });

  it('writes a plist that the engine reads', async () => {
    assert.equal(
      textmate(write('a.legs', LEXER), '-o', 'new/a.tmLanguage', '--scope', 'source.mine').status,
      0,
    );
    const runs = (await loadGrammar(read('new/a.tmLanguage'))).colour('if<iffy');
    assert.deepEqual(
      runs.map(({ scopes }) => scopes.at(-1)),
      ['keyword.control.if.mine', 'keyword.operator.less.mine', 'variable.other.name.mine'],
    );
  });

  it('checks a file without writing it', () => {
    const check = () => textmate('b.legs', '-o', 'b.json', '--check');
    write('b.legs', LEXER);
    assert.match(check().stderr, /b\.json is missing/);
    textmate('b.legs', '-o', 'b.json');
    const before = read('b.json');
    write('b.json', before.replaceAll('\n', '\r\n'));
    assert.equal(check().status, 0);
    write('b.json', before);
    write('b.legs', `${LEXER}else\n`);
    assert.equal(check().status, 1);
    assert.equal(read('b.json'), before);
  });

  it('writes an extension again, but keeps a file that is not its own', () => {
    mkdirSync(join(folder.path, 'ext'));
    write('ext/package.json', '{ "name": "mine" }');
    textmate(write('c.legs', LEXER), '--extension', 'ext');
    const { status, stderr } = textmate(write('c.legs', `${LEXER}else\n`), '--extension', 'ext');
    assert.equal(status, 0);
    assert.match(stderr, /Kept ext.package\.json/);
    assert.equal(read('ext/package.json'), '{ "name": "mine" }');
    assert.ok(JSON.parse(read('ext/syntaxes/c.tmLanguage.json')).repository.else);
  });

  it('writes through a link, and leaves no other file', () => {
    mkdirSync(join(folder.path, 'linked'));
    write('linked/real.json', '');
    symlinkSync('real.json', join(folder.path, 'linked/link.json'));
    textmate(write('d.legs', LEXER), '-o', 'linked/link.json');
    assert.ok(lstatSync(join(folder.path, 'linked/link.json')).isSymbolicLink());
    assert.match(read('linked/real.json'), /source\.d/);
    assert.deepEqual(readdirSync(join(folder.path, 'linked')), ['link.json', 'real.json']);
  });

  it('warns and still writes, unless the lexer has errors', () => {
    const args = [write('e.l', '%%\na\\nb return A;\nc return C;\n'), '-o', 'e.json'];
    assert.match(textmate(...args).stderr, /e\.l:2:1: warning: .*\[textmate-differs\]/);
    assert.deepEqual([textmate(...args).status, textmate(...args, '--strict').status], [0, 1]);
    assert.equal(textmate(write('f.legs', '# Patterns\na: (\n'), '-o', 'f.json').status, 1);
    assert.ok(!existsSync(join(folder.path, 'f.json')));
  });

  it('refuses a wrong call', () => {
    write('g.legs', LEXER);
    for (const [args, message] of [
      [['--check'], /needs -o or --extension/],
      [['--scope', 'a b'], /no scope name/],
      [['-o', './g.legs'], /it is the input/],
      [['-o', '.'], /Cannot write \.: it is a folder/],
      [['--extension', 'g.legs'], /Cannot write .*not a folder/],
    ]) {
      const { status, stderr } = textmate('g.legs', ...args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
    assert.equal(read('g.legs'), LEXER);
  });
});
