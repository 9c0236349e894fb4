import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine } from '../support/cli';

const GRAMMAR = "%token N OLD\n%%\ne: e '+' e | N;\n";
const LEXER = '%%\n[a-z]+ ;\nif ;\n.|\\n ;\n';

describe("a project's baseline", () => {
  const { run, write, folder } = commandLine();
  const read = (name) => readFileSync(join(folder.path, name), 'utf8');
  function failing(args, options?) {
    const { status, stdout } = run(['check', '--strict', '--format', 'json', ...args], options);
    const found = JSON.parse(stdout).files.flatMap(({ diagnostics }) => diagnostics);
    const loud = found.filter(({ severity }) => severity === 'error' || severity === 'warning');
    return [
      status,
      ...loud.map(({ severity, code, range }) => `${severity} ${code} ${range.start.line + 1}`),
    ];
  }
  const against = () => failing(['p', '--baseline', 'p/base.json']);
  beforeEach(() => {
    write('p/e.y', GRAMMAR);
    write('p/words/w.l', LEXER);
  });
  before(() => {
    write('p/e.y', GRAMMAR);
    write('p/words/w.l', LEXER);
    write('p/broken.y', '%%\ns: missing;\n');
    assert.equal(run(['check', 'p', '--strict', '--write-baseline', 'p/base.json']).status, 0);
  });

  it('passes what it holds, on other lines and from another folder', () => {
    write('p/e.y', "\n\n%token OLD\n%token N\n%%\ne: N\n | e '+' e { f(); };\n");
    write('p/words/w.l', `\n${LEXER}`);
    assert.deepEqual(
      failing(['..', '--baseline', '../base.json'], { cwd: join(folder.path, 'p/words') }),
      [0],
    );
    write('elsewhere/base.json', read('p/base.json'));
    assert.deepEqual(
      failing(['.', '--baseline', '../elsewhere/base.json'], { cwd: join(folder.path, 'p') }),
      [0],
    );
  });

  it('fails on another subject, and on one more of the same', () => {
    write('p/e.y', GRAMMAR.replace('OLD', 'NEW'));
    write('p/words/w.l', LEXER.replace('if ;\n', '$&$&'));
    assert.deepEqual(against(), [1, 'warning unused-token 1', 'warning unreachable-token 4']);
  });

  it('makes an error of a new conflict, even where %expect covers it', () => {
    write('p/e.y', "%token N\n%expect 2\n%%\ne: e '+' e\n| '-' e | N;\n");
    assert.deepEqual(against(), [1, 'error shift-reduce-conflict 5']);
  });

  it('parts a new conflict from the old ones with the same cause', () => {
    write('p/e.y', GRAMMAR.replace('| N', "| e '*' e | N"));
    const { stdout } = run(['check', 'p/e.y', '--baseline', 'p/base.json']);
    assert.match(stdout, /e\.y:3:4: hint: Shift\/reduce conflict on '\+'/);
    assert.match(stdout, /error: New since the baseline: .*'\*'/);
  });

  it('holds what the limit keeps from being listed', () => {
    write('many/legwork.json', '{ "limits": { "diagnostics": 1 } }');
    write('many/a.y', '%%\ns: one two three;\n');
    run(['check', 'many', '--write-baseline', 'many/base.json']);
    assert.deepEqual(failing(['many', '--baseline', 'many/base.json']), [0]);
  });

  it('overwrites no grammar, and is not written without one of its files', () => {
    const old = read('p/base.json');
    assert.equal(run(['check', '--write-baseline', 'p/e.y', 'p/broken.y']).status, 2);
    assert.equal(run(['check', '--write-baseline', 'p/base.json', 'p/e.y', 'p/absent.y']).status, 2);
    assert.deepEqual([read('p/e.y'), read('p/base.json')], [GRAMMAR, old]);
  });

  it('overwrites no settings file, even an empty one', () => {
    write('bare/legwork.json', '{}');
    assert.equal(run(['check', '--write-baseline', 'bare/legwork.json', 'p/e.y']).status, 2);
    assert.equal(read('bare/legwork.json'), '{}');
  });

  it('is refused with the cause if it is damaged', () => {
    for (const [text, cause] of [
      ['{ "legworkBaseline": 1, ', /not valid JSON/],
      ['<<<<<<< main\n{ "legworkBaseline": 1 }', /not valid JSON/],
      ['{ "legworkBaseline": 2 }', /newer Legwork/],
      ['{ "legworkBaseline": 1, "files": { "e.y": { "unused-token": 3 } } }', /not as --write-baseline/],
    ]) {
      const { status, stderr } = run(['check', 'p', '--baseline', write('bad.json', text)]);
      assert.equal(status, 2);
      assert.match(stderr, cause);
    }
  });
});
