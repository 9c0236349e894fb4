import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { name, version } from '../../package.json';
import { NETWORK_ENV, ROOT } from '../support/cli';
import { AMBIGUOUS_SUM, WORDS_LEXER } from '../support/samples';
import { needsPrograms, scratchFolder } from '../support/tools';

const run = (cwd, program, args, input = '') =>
  execFileSync(program, args, { cwd, input, env: NETWORK_ENV, encoding: 'utf8', stdio: 'pipe' });

function framed(...messages) {
  return messages
    .map((message) => JSON.stringify({ jsonrpc: '2.0', ...message }))
    .map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`)
    .join('');
}

describe('what is shipped', function () {
  this.timeout(600_000);
  needsPrograms('npm', 'git');
  const scratch = scratchFolder();

  /** Installs into a new project outside the checkout, and runs the commands that load each bundle. */
  async function installsAndRuns(title, source) {
    const project = join(scratch.path, title);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    writeFileSync(join(project, 'sum.y'), AMBIGUOUS_SUM);
    writeFileSync(join(project, 'words.legs'), WORDS_LEXER);
    run(project, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source]);
    const command = join(project, 'node_modules/.bin/legwork');
    assert.match(run(project, command, ['check', 'sum.y']), /1 shift\/reduce conflict/);
    assert.match(run(project, command, ['tokens', 'words.legs', '-'], 'a b'), /word +"b"/);
    assert.equal(JSON.parse(run(project, command, ['textmate', 'words.legs'])).scopeName, 'source.words');
    assert.match(run(project, command, ['graph', 'sum.y', '--format', 'svg']), /<svg/);

    const server = spawn(command, ['lsp', '--stdio'], { cwd: project });
    server.stdin.write(
      framed({ id: 1, method: 'initialize', params: { processId: null, capabilities: {} } }),
    );
    let answer = '';
    for await (const chunk of server.stdout) if ((answer += chunk).includes('serverInfo')) break;
    server.kill();
    assert.match(answer, /"serverInfo":\{"name":"legwork"/);
  }

  it('is a .vsix under 5 MB, with notices and without sources', () => {
    assert.ok(statSync(join(ROOT, `${name}-${version}.vsix`)).size < 5_000_000);
    const files = run(ROOT, 'npx', ['vsce', 'ls', '--no-dependencies']).trim().split('\n');
    assert.ok(files.includes('dist/THIRD-PARTY-NOTICES.txt'));
    assert.ok(files.includes('dist/language/server.js'));
    assert.deepEqual(
      files.filter(
        (file) =>
          file !== 'dist/library.d.ts' &&
          /\.(?:tsx?|map)$|^(?:node_modules|test|bench|server|client|scripts)\//.test(file),
      ),
      [],
    );
  });

  it('installs from the tarball', () => {
    run(scratch.path, 'npm', ['pack', '--ignore-scripts', ROOT]);
    return installsAndRuns('from-tarball', join(scratch.path, `${name}-${version}.tgz`));
  });

  it('is a library for ES modules, CommonJS and strict TypeScript', () => {
    const project = join(scratch.path, 'from-tarball');
    const call = `check({ path: 'sum.y', text: ${JSON.stringify(AMBIGUOUS_SUM)} })`;
    const use = `${call}.then(({ stats }) => console.log(stats.shiftReduce, [tokens, parse, textmate, format].map((each) => typeof each).join()));`;
    const names = '{ check, tokens, parse, textmate, format }';
    const programs = {
      'a.mjs': `import ${names} from 'legwork';\n${use}`,
      'b.cjs': `const ${names} = require('legwork');\n${use}`,
      'c.mts': `import ${names} from 'legwork';\n${use}`,
      'd.cts': `import ${names} from 'legwork';\n${use}\n// @ts-expect-error\nconst wrong = () => check({ path: 1 });`,
    };
    for (const [file, text] of Object.entries(programs)) writeFileSync(join(project, file), text);
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    run(project, process.execPath, [tsc, '--strict', '--module', 'nodenext', 'c.mts', 'd.cts']);
    for (const file of ['a.mjs', 'b.cjs', 'c.mjs', 'd.cjs'])
      assert.equal(run(project, process.execPath, [file]), '1 function,function,function,function\n', file);
  });

  it('installs from a git URL', () => {
    // A copy, so that what is tested is the working tree and not the last commit.
    const repository = join(scratch.path, 'repository');
    for (const file of run(ROOT, 'git', [
      'ls-files',
      '-z',
      '--cached',
      '--others',
      '--exclude-standard',
    ]).split('\0')) {
      if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
    }
    const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
    for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Copy']])
      run(repository, 'git', args);
    return installsAndRuns('from-git', `git+${pathToFileURL(repository)}`);
  });
});
