import MarkdownIt from 'markdown-it';
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine } from '../support/cli';
import { languageServers } from '../support/language-client';

/** A grammar with a conflict and two lexers for it, with the given names and with `text` wherever text can stand. */
function language([token, rule, mode], text) {
  const bytes = [...text].map((character) => (character === '"' ? '\\"' : character)).join('');
  const escaped = text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replaceAll(' ', '\\s');
  return {
    'a.y': `/* ${text} */\n%token ${token} "${bytes}"\n%token ${mode} "${bytes} unused"\n%%\n/* ${text} */\n${rule}: ${rule} "${bytes}" ${rule} /* ${text} */ | 'x';\n`,
    'b.lemon': `// ${text}\ns ::= ${rule}.\n${rule} ::= ${rule} T ${rule}. { /* ${text} */ }\n${rule} ::= X.\n`,
    'a.l': `${rule} "${bytes}"\n%x ${mode}\n%%\n{${rule}} { BEGIN(${mode}); return ${token}; }\n"${bytes}" ; /* ${text} */\n<*>x { BEGIN(0); return 'x'; }\n`,
    'c.legs': `// ${text}\n# Patterns\n${rule}: ${escaped}\n${mode}: ${escaped} y*\nx\n`,
    'a.samples/accept/1.txt': `x${text}x`,
    'a.samples/accept/2.txt': `x${text}${text}`,
  };
}

const GRAMMAR_CALLS = [
  ['check', '--explain'],
  ['costs'],
  ['states', '--full'],
  ['graph'],
  ['graph', '--rules'],
];
const LEXER_CALLS = [
  ['check'],
  ['costs'],
  ['graph'],
  ['graph', '--modes'],
  ['textmate'],
  ['tokens', 'a.samples/accept/1.txt'],
];
const on = (file, calls) => calls.map(([command, ...rest]) => [command, file, ...rest]);
const CALLS = [
  ...on('a.y', GRAMMAR_CALLS),
  ...on('a.l', LEXER_CALLS),
  ...on('c.legs', [
    ['costs'],
    ['textmate'],
    ['graph', '--rules', '--format', 'svg'],
    ['generate', '--target', 'typescript'],
    ['generate', '--target', 'python'],
  ]),
  ['check', '.', '--explain', '--format', 'json'],
  ['check', '.', '--format', 'sarif'],
  ['format', 'a.y', 'a.l', 'b.lemon', 'c.legs', '--check'],
  ['parse', 'a.y', 'a.samples/accept/1.txt', '--all', '--trace'],
  ['parse', 'a.y', 'a.samples/accept/2.txt', '--format', 'json'],
  ['test', 'a.y'],
];

describe("a grammar's text", function () {
  this.timeout(600_000);
  const { folder, write, run } = commandLine();
  const start = languageServers();
  function everyCall(files) {
    mkdirSync(join(folder.path, 'a.samples/accept'), { recursive: true });
    for (const [name, text] of Object.entries(files)) write(name, text);
    return CALLS.map((call) => {
      const { status, stdout, stderr } = run(call);
      assert.notEqual(status, 2, `${call.join(' ')}: ${stderr}`);
      return { call: call.join(' '), status, output: stdout + stderr };
    });
  }

  it('never becomes an escape sequence, and special names are ordinary, in every command', () => {
    const text = '\x1b[2J\x07\x9b1m\u202e';
    // The ordinary names have the same lengths and order, so all that is printed lines up.
    const special = everyCall(language(['__proto__', 'constructor', 'valueOf'], text));
    const ordinary = everyCall(language(['__protq__', 'constructqr', 'valueQf'], text));
    special.forEach(({ call, status, output }, index) => {
      assert.doesNotMatch(output.replace(/[\n\t]/g, ''), /[\p{Cc}\p{Bidi_Control}]/u, call);
      assert.doesNotMatch(output, /bug in Legwork/, call);
      // A TextMate grammar is read as a plain object, so there such names get a suffix.
      const renamed = output
        .replaceAll(/(__proto__|constructor|valueOf)-token/g, '$1')
        .replaceAll('__proto__', '__protq__')
        .replaceAll('constructor', 'constructqr')
        .replaceAll('valueOf', 'valueQf');
      assert.equal(status, ordinary[index].status, call);
      // Generated code has constructors of its own, and a picture measures each letter.
      if (/^generate|svg$/.test(call)) return;
      // SARIF's fingerprints are hashes of the names.
      const unhashed = (printed) => printed.replaceAll(/"[\da-f]{16}:(\d+)"/g, '"$1"');
      assert.equal(unhashed(renamed), unhashed(ordinary[index].output), call);
    });
  });

  it('never becomes markup in a hover, a lens or a completion', async () => {
    const client = await start();
    const reader = new MarkdownIt({ html: true, linkify: true });
    const text = '`[a](command:b)<img src=c>**d**http://e.example';
    let quoted = 0;
    for (const [name, content] of Object.entries(language(['T', 'r', 'M'], text)).slice(0, 4)) {
      const uri = `untitled:${name}`;
      await client.open(uri, content, '');
      await client.diagnostics(uri);
      for (const { command } of await client.request('textDocument/codeLens', { textDocument: { uri } }))
        assert.equal(command.command, '');
      for (const [line, { length }] of content.split('\n').entries()) {
        for (let character = 0; character < length; character += 3) {
          const hover = await client.requestAt('textDocument/hover', uri, line, character);
          const html = reader.render(hover?.contents.value ?? '');
          assert.doesNotMatch(html, /<a |<img|<strong>d/);
          if (html.includes('command:b')) quoted++;
          for (const item of (await client.requestAt('textDocument/completion', uri, line, character)) ?? [])
            assert.deepEqual([item.documentation?.kind, item.command], [undefined, undefined]);
        }
      }
    }
    assert.ok(quoted > 0, 'no hover quotes the text');
  });
});
