import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, LEGWORK } from '../support/cli';
import { needsPrograms } from '../support/tools';

const SUM = `%token NUM EQ "=="\n%%\nsum: NUM | sum '+' NUM | sum EQ NUM | sum ' ' | sum '\\n';\n`;
const leaves = (node) => node.children?.flatMap(leaves) ?? [node];

describe('a lexer command', () => {
  needsPrograms('sh');
  const { folder, write, run } = commandLine();
  const parse = (input, ...flags) => run(['parse', write('sum.y', SUM), '-', ...flags], { input });
  function tokensOf(grammar, input, lines) {
    const command = `cat ${write('tokens.txt', lines.join('\n'))}`;
    const { stdout, stderr } = run(['parse', grammar, '-', '--lexer-command', command, '--format', 'json'], {
      input,
    });
    assert.equal(stderr, '');
    return leaves(JSON.parse(stdout).tree);
  }

  it('names tokens by name, literal or number, at offsets in bytes', () => {
    const lines = ['NUM 0 2', "'+' 2 3\r", '258 3 7', '', '"==" 7 9', 'NUM 9 9', "' ' 9 10", "'\\n' 10 11"];
    const tokens = tokensOf(write('sum.y', SUM), 'é+😀== \n+1', [
      ...lines,
      '+ 11 12',
      'NUM 11 13',
      '0 13 13',
      'x',
    ]);
    assert.deepEqual(
      tokens.map(({ symbol, text }) => `${symbol}:${text}`),
      ['NUM:é', "'+':+", 'NUM:😀', 'EQ:==', 'NUM:', "' ': ", "'\\n':\n", "'+':+", 'NUM:1'],
    );
  });

  it('gets the sample, also as a file', () => {
    const { status, stdout } = parse('NUM 0 3', '--lexer-command', 'cat /dev/stdin');
    assert.match(stdout, /NUM "NUM"\nAccepted: 1 token from the lexer command/);
    assert.equal(status, 0);
  });

  it('rejects a sample at a character that the grammar lacks', () => {
    const { status, stdout } = parse('@', '--lexer-command', 'echo 64 0 1');
    assert.match(stdout, /1:1: error: Unexpected “@”/);
    assert.equal(status, 1);
  });

  it('reads the examples of error messages too', () => {
    write('said.y', `/* @legwork.error "43 0 0" Start with a number. */\n${SUM}`);
    const { stdout } = run(['parse', 'said.y', '-', '--lexer-command', 'cat'], { input: '+ 0 1' });
    assert.match(stdout, /error: Start with a number\./);
  });

  it('reads those examples in a test whose samples are all cases', () => {
    write('cases/sum.y', `/* @legwork.error "NUM 0 0" Never shown. */\n${SUM}`);
    write('cases/sum.samples/trees/all.txt', '=== a sign alone\n+ 0 1\n---\nerror at 1:1\n');
    const { stdout } = run(['test', 'cases', '--lexer-command', 'cat']);
    assert.match(stdout, /accepts this example[^]*1 of 1 sample passed/);
  });

  describe('may print the numbers', () => {
    needsPrograms('bison', 'lemon');
    function check(grammar, header, pattern, names) {
      const numbers = new Map(
        Array.from(readFileSync(join(folder.path, header), 'utf8').matchAll(pattern), (found) =>
          found.slice(1),
        ),
      );
      const tokens = tokensOf(
        grammar,
        '',
        names.map((name) => `${numbers.get(name)} 0 0`),
      );
      assert.deepEqual(
        tokens.map(({ symbol }) => symbol),
        names,
      );
    }

    const declarations = [
      '%token C A B D',
      "%left D '+' B\n%token A C B",
      '%token A B 300 C\n%token D 7 END 0',
      '%type <i> D\n%token B "b" A\n%left C\n%token D',
    ];
    for (const declared of declarations) {
      it(`of Bison's header, after ${JSON.stringify(declared)}`, () => {
        write('n.y', `${declared}\n%%\ns: A B C D | error;`);
        assert.equal(spawnSync('bison', ['-d', 'n.y'], { cwd: folder.path }).status, 0);
        check('n.y', 'n.tab.h', /(\w+) = (\d+)/g, ['A', 'B', 'C', 'D']);
      });
    }

    it("of Lemon's header", () => {
      write(
        'm.lemon',
        '%token_prefix TK_\n%left C.\ns ::= t.\nt ::= error.\n%token_class x B|D.\nt ::= A x C E.\n',
      );
      assert.equal(spawnSync('lemon', ['m.lemon'], { cwd: folder.path }).status, 0);
      check('m.lemon', 'm.h', /TK_(\w+) +(\d+)/g, ['A', 'D', 'C', 'E']);
    });
  });

  for (const [command, message] of [
    ['echo oops >&2; exit 3', /exited with status 3: oops/],
    ['./missing', /status 127: .*missing/],
    ['kill -TERM $$', /was ended by SIGTERM/],
    ['echo NUM 0', /Line 1 .* must be KIND START END/],
    ['echo; echo NUN 0 1', /Line 2 .* no token “NUN”\. Did you mean NUM\?/],
    ['echo sum 0 1', /no token “sum”/],
    ['echo 999 0 1', /No token has the number 999/],
    ['echo NUM 1 0', /ends before it starts/],
    ['echo NUM 0 4', /has only 3 bytes/],
    ['echo NUM 2 3; echo NUM 0 1', /starts before an earlier one/],
    ["printf '\\033[2J'", /“\\(?:x1b|u001b|e)\[2J”/i],
    ['yes', /too many bytes.*limits\.commandOutputBytes/],
    [' ', /must not be empty/],
  ]) {
    it(`fails with the cause: ${command}`, () => {
      const { status, stdout, stderr } = parse('1+2', '--lexer-command', command);
      assert.match(stderr, message);
      assert.deepEqual([status, stdout], [2, '']);
    });
  }

  describe('is ended with the programs that it started', () => {
    /** The pipe opens when the command's child has started, and ends when that child does. */
    function start(project) {
      write('slow/legwork.json', JSON.stringify(project));
      const pipe = join(folder.path, `pipe-${Object.keys(project).length}`);
      spawnSync('mkfifo', [pipe]);
      const command = `(echo started; sleep 600) > '${pipe}' & wait`;
      const args = ['parse', write('slow/sum.y', SUM), write('one', '1'), '--lexer-command', command];
      return {
        child: spawn(process.execPath, [LEGWORK, ...args], { cwd: folder.path }),
        pipe: createReadStream(pipe),
      };
    }

    it('at the time limit', async () => {
      const { child, pipe } = start({ limits: { commandSeconds: 1 } });
      const [said] = await Promise.all([child.stderr.toArray(), pipe.toArray()]);
      assert.match(said.join(''), /did not finish in 1 second\..*limits\.commandSeconds/);
    });

    it('when Legwork is interrupted', async () => {
      const { child, pipe } = start({});
      pipe.once('data', () => child.kill('SIGINT'));
      const [[, signal]] = await Promise.all([once(child, 'exit'), once(pipe, 'end')]);
      assert.equal(signal, 'SIGINT');
    });
  });

  describe('in legwork.json', () => {
    function project(name, lexer) {
      write(`${name}/legwork.json`, JSON.stringify({ version: 1, commands: { 'src/sum.y': { lexer } } }));
      write(`${name}/src/sum.samples/accept/good`, 'NUM 0 1');
      write(`${name}/src/sum.samples/reject/bad`, '+ 0 1');
      return {
        grammar: write(`${name}/src/sum.y`, SUM),
        hasRun: () => existsSync(join(folder.path, name, 'ran')),
      };
    }

    it('runs only with --run-commands, in the folder of that file', () => {
      const { grammar, hasRun } = project('a', 'touch ran; cat');
      assert.equal(run(['check', grammar]).status, 0);
      for (const args of [
        ['parse', grammar, '-'],
        ['test', 'a'],
      ])
        assert.match(run(args, { input: '1' }).stderr, /“touch ran; cat” .* was not run.*--run-commands/);
      for (const flags of [['--no-lexer'], ['--lexer-command', 'echo NUM 0 1']])
        assert.equal(run(['parse', grammar, '-', '--run-commands', ...flags], { input: '1' }).status, 0);
      assert.equal(hasRun(), false);
      assert.match(run(['test', 'a', '--run-commands']).stdout, /2 of 2 samples passed/);
      assert.equal(hasRun(), true);
    });

    it('passes no sample when it fails', () => {
      project('b', 'exit 1');
      const { status, stdout } = run(['test', 'b', '--run-commands']);
      assert.match(stdout, /bad: error: .* status 1\.[^]*0 of 2 samples passed/);
      assert.equal(status, 1);
    });

    it('must be one line that can be read', () => {
      for (const lexer of ['', 'a\nb', 'x'.repeat(501), ['cat']])
        assert.match(
          run(['check', project('c', lexer).grammar]).stderr,
          /"lexer" must be a command on one line/,
        );
    });
  });
});
