import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { win32 } from 'node:path';
import { compileFunction } from 'node:vm';
import { runToEnd } from '../../server/src/text/task';
import { ROOT } from '../support/cli';

/** The server's own modules and vscode-uri, as they load on Windows. */
function loadOnWindows() {
  const contents = `export { Workspace } from './server/src/lsp/editor-workspace';
    export { readSettings } from './server/src/workspace/settings/settings';
    export { pathOf } from './server/src/lsp/uris';
    export { checkFile } from './server/src/features/check/check';
    export { URI } from 'vscode-uri';`;
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    external: ['vscode-languageserver', 'jsonc-parser'],
    define: { 'process.platform': '"win32"' },
    write: false,
  }).outputFiles;
  const load = createRequire(__filename);
  const module = { exports: {} };
  compileFunction(text, ['module', 'require'])(module, (name) => (name === 'node:path' ? win32 : load(name)));
  return module.exports;
}

describe('Windows paths and URIs', () => {
  const FOLDER = 'c:\\Mes projets\\é';
  const URI_OF_FOLDER = 'file:///c%3A/Mes%20projets/%C3%A9';
  const GRAMMAR = '%token WORD NUMBER\n%%\ns: WORD | NUMBER;\n';
  const LEXER = '%%\n[a-z]+ return WORD;\n';
  let server;
  before(() => (server = loadOnWindows()));

  /** Opens the first file. The disk ignores case, as Windows does. */
  function checked(files, settings = undefined) {
    const paths = Object.keys(files).map((name) => win32.join(FOLDER, name));
    const same = (a, b) => a.toLowerCase() === b.toLowerCase();
    const read = (path) => Object.values(files)[paths.findIndex((other) => same(path, other))];
    const list = (folder) =>
      paths.filter((path) => same(win32.dirname(path), folder)).map((path) => win32.basename(path));
    const workspace = new server.Workspace({ stamp: read, read, list });
    workspace.project.settings = [server.readSettings(settings, FOLDER)];
    const uri = `${URI_OF_FOLDER}/${Object.keys(files)[0]}`;
    workspace.update({ uri, path: server.pathOf(uri), languageId: '', version: 1, text: read(paths[0]) });
    const { diagnostics, partners } = runToEnd(server.checkFile(workspace.project, server.pathOf(uri)));
    return {
      codes: diagnostics.map(({ code }) => code),
      partners: partners.map(({ path }) => path),
    };
  }

  it('gives one path for each spelling of a URI, and the URI back', () => {
    for (const uri of [URI_OF_FOLDER, 'file:///C:/Mes%20projets/é']) assert.equal(server.pathOf(uri), FOLDER);
    assert.equal(server.URI.file(FOLDER).toString(), URI_OF_FOLDER);
    assert.equal(server.pathOf('file://host/share/a.y'), '\\\\host\\share\\a.y');
    assert.equal(win32.isAbsolute(server.pathOf('untitled:Untitled-1')), false);
  });

  it('finds a lexer beside a grammar, whatever the case of the extensions', () => {
    const { codes, partners } = checked({ 'CALC.Y': GRAMMAR, 'CALC.L': LEXER });
    assert.deepEqual(partners, [`${FOLDER}\\CALC.L`]);
    assert.deepEqual(codes, ['token-never-produced']);
  });

  it('follows either slash in a comment, a setting and a project file', () => {
    const lexer = { 'lex/scan.l': LEXER };
    for (const written of ['lex/scan.l', 'lex\\scan.l']) {
      const lexers = { 'a.y': written };
      for (const { partners } of [
        checked({ 'a.y': `// @legwork.lexer ${written}\n${GRAMMAR}`, ...lexer }),
        checked({ 'a.y': GRAMMAR, ...lexer }, { lexers }),
        checked({ 'a.y': GRAMMAR, ...lexer, 'legwork.json': JSON.stringify({ lexers }) }),
      ])
        assert.deepEqual(partners, [`${FOLDER}\\lex\\scan.l`]);
    }
  });

  it('takes a drive letter in a setting in either case', () => {
    const lexers = { 'C:\\Mes projets\\é\\a.y': 'C:/Mes projets/é/lex/scan.l' };
    assert.deepEqual(checked({ 'a.y': GRAMMAR, 'lex/scan.l': LEXER }, { lexers }).partners, [
      `${FOLDER}\\lex\\scan.l`,
    ]);
  });

  it('ends an include cycle that changes the spelling of a path', () => {
    const files = { 'a.l': '%include "lib\\b.l"\n%%\na ;\n', 'lib/b.l': '%include "../a.l"\n' };
    assert.deepEqual(checked(files).codes, ['invalid-declaration']);
  });
});
