import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { commandLine } from '../support/cli';
import { languageServers } from '../support/language-client';
import { needsPrograms } from '../support/tools';

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const latin1 = (text) => Buffer.from(text, 'latin1');

const FORMS = {
  clean: (text) => text,
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  'latin-1': latin1,
  'no final newline': (text) => text.trimEnd(),
  'trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  tabs: (text) => text.replaceAll(' ', '\t'),
  'form feed': (text) => text.replace('café ', 'café\f'),
  'mark utf-8': (text) => `\ufeff${text}`,
  'mark utf-16le': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'mark utf-16be': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'mark utf-32le': (text) => utf32(`\ufeff${text}`),
  'mark utf-32be': (text) => utf32(`\ufeff${text}`).swap32(),
  'bare utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'bare utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  'bare utf-32le': utf32,
};

/** Each has one finding below its comment, and says which forms its generator cannot read. */
const FILES = {
  bison: ['y', "/* café */\n%%\ne: e '+' e | 'x';\n", /^(mark|bare)/],
  lemon: ['lemon', '/* café */\ns ::= e.\ne ::= e PLUS e.\ne ::= X.\n', /^(mark|bare)/],
  flex: ['l', '/* café */\n%%\n[a-z]+ ;\nif ;\n.|\\n ;\n%%\n', /^(mark|bare)/],
  reflex: ['lex', '/* café */\n%option unicode\n%%\n[a-z]+ ;\nif ;\n.|\\n ;\n%%\n', /^bare/],
  legs: ['legs', '// café \n# Patterns\na:x+\nb:x+\n', /^$/],
};

describe('files as people save them', () => {
  const { folder, write, run } = commandLine();
  const start = languageServers();
  const check = (...names) => JSON.parse(run(['check', '--format', 'json', ...names]).stdout).files;
  const errorsIn = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');
  const apart = (name, content) => {
    mkdirSync(join(folder.path, name, '..'), { recursive: true });
    return write(name, content);
  };

  for (const [dialect, [extension, text, unreadable]] of Object.entries(FILES)) {
    it(`gives the clean result in ${dialect}, with a note where the generator would fail`, () => {
      const forms = Object.keys(FORMS);
      const names = forms.map((form) =>
        apart(`${dialect}/a/${form}/Über é.${extension.toUpperCase()}`, FORMS[form](text)),
      );
      const reports = check(...names);
      assert.equal(reports[0].dialect, dialect);
      assert.notDeepEqual(reports[0].diagnostics, []);
      reports.forEach(({ path, diagnostics, ...rest }, index) => {
        const notes = diagnostics.filter(({ code }) => code === 'file-encoding');
        const others = diagnostics.filter((each) => !notes.includes(each));
        const asClean = JSON.stringify({ path, diagnostics: others, ...rest }).replaceAll(path, names[0]);
        assert.deepEqual(JSON.parse(asClean), reports[0], path);
        assert.deepEqual(
          notes.map(({ severity }) => severity),
          unreadable.test(forms[index]) ? ['warning'] : [],
          path,
        );
      });
    });
  }

  it('reads a sample in any encoding, and says when a Flex scanner would not', () => {
    write('words.l', '%%\n[^ \\n]+ return WORD;\n[ \\n] ;\n');
    write('words.y', '%token WORD\n%%\ns: WORD WORD;\n');
    for (const command of [
      ['tokens', 'words.l'],
      ['parse', 'words.y'],
    ]) {
      const answer = (form) => run([...command, write('sample.txt', FORMS[form]('café crème\n'))]);
      const clean = answer('clean');
      assert.match(clean.stdout, /WORD +"crème"/);
      assert.deepEqual(answer('latin-1'), clean);
      for (const form of ['mark utf-8', 'mark utf-32be', 'bare utf-16le']) {
        const { stdout, stderr } = answer(form);
        assert.equal(stdout, clean.stdout);
        assert.match(stderr, /^sample\.txt: info: .* \[file-encoding\]\n$/);
      }
    }
  });

  for (const dialect of ['flex', 'reflex'])
    it(`runs a Latin-1 pattern of ${dialect} as one byte`, () => {
      write('letters.l', latin1('UPPER [À-Þ]\n%%\né+ return E;\n{UPPER} return UPPER;\n'));
      const { stdout } = run([
        'tokens',
        'letters.l',
        write('letters.txt', latin1('ééÈ')),
        '--format',
        'json',
        '--dialect',
        dialect,
      ]);
      assert.deepEqual(
        JSON.parse(stdout).tokens.map(({ kind, text }) => `${kind} ${text}`),
        ['E éé', 'UPPER È'],
      );
      assert.equal(run(['format', '--check', 'letters.l', '--dialect', dialect]).status, 0);
    });

  it('names the cause of a stray NUL, a form feed and lines that end in CR', () => {
    const cases = [
      ['nul.y', "%%\ns: 'a' \0;\n", /U\+0000/],
      ['nul.lemon', '/* \0 */\ns ::= A.\n', /NUL/],
      ['feed.l', '\f\n%%\na ;\n', /form feed/],
      ['cr.l', '%option noyywrap\r%%\ra ;\r', /CR alone/],
      ['cr.y', "// a comment\r%%\rs: 'a';\r", /CR alone/],
    ];
    check(...cases.map(([name, text]) => apart(`causes/${name}/a/${name}`, text))).forEach(
      (report, index) => {
        assert.equal(report.diagnostics.length, 1, report.path);
        assert.match(errorsIn(report)[0].message, cases[index][2]);
      },
    );
  });

  it('warns that a tab in a Legs pattern is no space', () => {
    const [{ diagnostics }] = check(apart('tab/a/tab.legs', '# Patterns\na:\tx\n'));
    assert.deepEqual(
      diagnostics.map(({ severity, range }) => [severity, range.start]),
      [['warning', { line: 1, character: 2 }]],
    );
  });

  it('formats a grammar that ends in %% with no line end', () => {
    assert.equal(run(['format', apart('ends/a/a.y', "%%\ns: 'x';\n%%")]).status, 0);
    assert.equal(readFileSync(join(folder.path, 'ends/a/a.y'), 'utf8'), "%%\ns: 'x';\n%%\n");
  });

  it('removes a byte-order mark from the text, or else from the saved file', async () => {
    const client = await start();
    for (const [name, text] of Object.entries({ 'a.y': "%%\ns: 'a';\n", 'a.l': '%%\n.|\\n ;\n' })) {
      const path = join(folder.path, apart(`marks${name}/a/${name}`, `\ufeff${text}`));
      const uri = pathToFileURL(path).href;
      const fixFor = async (shown) => {
        await client.edit(uri, { text: shown });
        const diagnostics = await client.diagnostics(uri);
        assert.deepEqual(
          diagnostics.map(({ code }) => code),
          ['file-encoding'],
        );
        const parameters = { textDocument: { uri }, range: diagnostics[0].range, context: { diagnostics } };
        return (await client.request('textDocument/codeAction', parameters))[0];
      };
      await client.open(uri, text, '');
      const [{ range, newText }] = (await fixFor(`\ufeff${text}`)).edit.changes[uri];
      assert.deepEqual([range.start.character, range.end.character, newText], [0, 1, '']);
      await client.request('workspace/executeCommand', (await fixFor(`${text}\n`)).command);
      assert.equal(readFileSync(path, 'utf8'), `\ufeff${text}`, 'An unsaved file stays as it is.');
      await client.request('workspace/executeCommand', (await fixFor(text)).command);
      assert.equal(readFileSync(path, 'utf8'), text);
    }
  });

  it('goes by the saved file in an editor', async () => {
    const client = await start();
    const open = (name, bytes) => {
      const path = join(folder.path, apart(name, bytes));
      const uri = pathToFileURL(path).href;
      void client.open(uri, new TextDecoder().decode(readFileSync(path)));
      return uri;
    };
    // An editor shows both literals as U+FFFD.
    assert.deepEqual(await client.diagnostics(open('editor/a/é 1.y', latin1("%%\ns: 'é' | 'è';\n"))), []);

    const text = "%%\ns: 'a';\n";
    const uri = open('editor/a/marked.y', `\ufeff${text}`);
    assert.deepEqual(
      (await client.diagnostics(uri)).map(({ code }) => code),
      ['file-encoding'],
    );
    write('editor/a/marked.y', text);
    await client.notify('textDocument/didSave', { textDocument: { uri } });
    await client.publishWhere((sent) => sent.uri === uri && sent.diagnostics.length === 0);
  });

  describe('beside the generators', () => {
    needsPrograms('bison', 'flex', 'lemon');
    const COMMANDS = { y: ['bison', '-o', 'out.c'], l: ['flex', '-o', 'out.c'], lemon: ['lemon', '-q'] };
    const VALID = {
      y: "/* café */\n%%\ns: 'a';\n",
      l: '/* café */\n%%\na ;\n',
      lemon: '/* café */\ns ::= A.\n',
    };
    const LAST_LINES = [
      '',
      'a',
      'a ',
      'a {}',
      'a |',
      'a ;\n%%',
      'a ;\n  ',
      'a ;\n  /* c */',
      'a %{ x; %}',
      '%{\n%}',
      '<*>{\na ;\n}',
      'a ;\n<<EOF>>',
      'a ;\n%%\nint x;',
    ];

    it('finds fault with a file exactly when its generator does', () => {
      const files = [
        ...Object.entries(VALID).flatMap(([extension, text]) =>
          [
            ...Object.values(FORMS).map((save) => save(text)),
            text.replace('é', '\0'),
            `${text}\0`,
            text.replaceAll('\n', '\r'),
          ].map((content) => [extension, content]),
        ),
        ...LAST_LINES.map((last) => ['l', `%%\n${last}`]),
        ...[latin1, Buffer.from].flatMap((save) => [
          ['y', save("%%\ns: 'é';\n")],
          ['l', save('%%\n[à-é]+ ;\n')],
          ['l', save('%option 7bit\n%%\né ;\n')],
        ]),
      ];
      const names = files.map(([extension, content], index) =>
        apart(`real/${index}/a/file.${extension}`, content),
      );
      check(...names).forEach((report, index) => {
        const [program, ...options] = COMMANDS[files[index][0]];
        const { status } = spawnSync(program, [...options, names[index]], { cwd: folder.path });
        const isFaulted =
          errorsIn(report).length > 0 || report.diagnostics.some(({ code }) => code === 'file-encoding');
        assert.equal(isFaulted, status !== 0, `${program} on ${JSON.stringify(String(files[index][1]))}`);
      });
    });
  });
});
