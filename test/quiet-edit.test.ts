import fc from 'fast-check';
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { checkFile } from '../server/src/features/check/check';
import { OpenChecks } from '../server/src/features/check/open-checks';
import { runToEnd } from '../server/src/text/task';
import { NO_DISK } from '../server/src/workspace/files';
import { Project } from '../server/src/workspace/project';
import { caseFiles } from './support/case-files';
import { fixture } from './support/fixtures';
import { assertWithCoverage } from './support/seeds';

const CURSOR = '‸';
const lexerOf = (...tokens) => `%%\n${tokens.map((token, n) => `"${n}" return ${token};\n`).join('')}`;

/** The diagnostics that the shortcut gives after an edit to the first file, if any, and those of a fresh check. */
function afterEdit(files, edited) {
  const [path] = Object.keys(files).map((name) => resolve('/project', name));
  const [project, fresh] = [new Project(NO_DISK), new Project(NO_DISK)];
  for (const [name, text] of Object.entries(files))
    for (const each of [project, fresh]) each.files.open(resolve('/project', name), text);
  const checks = new OpenChecks(project);
  runToEnd(checks.check(path));
  const before = runToEnd(checkFile(fresh, path)).diagnostics;
  for (const each of [project, fresh]) each.files.open(path, edited);
  return {
    before,
    quiet: checks.checkQuietly(path)?.diagnostics,
    full: runToEnd(checkFile(fresh, path)).diagnostics,
  };
}

describe('a quiet edit', function () {
  this.timeout(0);

  it('moves the diagnostics that follow it, those about the partner too', () => {
    const text = '/* a */\n%token A\n%%\ns: A { f(); } | t;\nt: B;\n%token B;\n';
    const { before, quiet, full } = afterEdit(
      { 'g.y': text, 'g.l': lexerOf('A') },
      text.replace('f()', 'longer()'),
    );
    assert.deepEqual(
      quiet.map(({ code }) => code),
      ['token-never-produced'],
    );
    assert.deepEqual(quiet, full);
    assert.notDeepEqual(quiet, before);
  });

  it('may take the one before it back', () => {
    const text = "%token A\n%%\ns: 'a' { f(); };";
    const { before, quiet } = afterEdit({ 'g.y': text }, text);
    assert.deepEqual(quiet, before);
  });

  it('adds no line, since a message may quote the number of one', () => {
    const text = "%%\ns: 'a' /* a b */;";
    const isQuiet = (gap) => afterEdit({ 'g.y': text }, text.replace('a b', `a${gap}b`)).quiet !== undefined;
    assert.deepEqual(['  ', '\n'].map(isQuiet), [true, false]);
  });

  // Each edit lies inside one action or comment, and changes what one stage of the check says.
  for (const [what, marked, typed, others = {}] of [
    ['a reference', "%%\ns: 'a' { f(‸); };", '$2'],
    [
      'the need for a result',
      "%union { int i; }\n%type <i> t\n%%\ns: t { f($1); };\nt: 'a' { f(‸); };",
      'abort',
    ],
    ['the extent of an action', "%%\ns: 'a' { f(‸); };", '}'],
    ['the extent of a comment', "%%\ns: 'a' /* a ‸ b */;", '*/'],
    [
      'the way that the generator reads a string',
      '%%\ns: \'a\' { f(‸"(a")b)"); };'.replace('a")b', 'a"}"b'),
      'R',
    ],
    ['the dialect', "/*\n‸rule a\n*/\n%%\ns: 'a';", '\0\0\0\0'],
    ['a token that code returns', '%token A B\n%%\ns: A { ‸; } | B;', 'return B', { 'g.l': lexerOf('A') }],
    ['whether code names an unused token', "%token U\n%%\ns: 'a' { f(‸); };", 'U'],
    ['whether a comment hides that name', "%token U\n%%\ns: 'a' { ‸\n f(U);\n /* */ };", '/*'],
    [
      'a start condition that code enters',
      '%token A B\n%%\ns: A { ‸; } B;',
      'BEGIN(S)',
      { 'g.l': `%x S\n${lexerOf('A')}<S>b return B;\n` },
    ],
    ['the choice of a lexer', '%token A B\n%%\ns: A { ‸ } | B;', 'yylex() {}', { 'g.l': lexerOf('A') }],
    ['an annotation', "%token A /* ‸ */\n%%\ns: 'a';", '@legwork.ignore unused-token'],
    ["an annotation's code", "%token A /* @legwork.ignore unused‸token */\n%%\ns: 'a';", '-'],
    ["an annotation's reach", "%%\ns: 'a' /* ‸ */ | 'b';", '@recover.cost x'],
    ['a named lexer', "/* @legwork.lexer ‸.l */\n%%\ns: 'a';", 'g', { 'g.l': lexerOf("'a'") }],
  ]) {
    it(`is not one that changes ${what}`, () => {
      const { before, quiet, full } = afterEdit(
        { 'g.y': marked.replace(CURSOR, ''), ...others },
        marked.replace(CURSOR, () => typed),
      );
      const said = (diagnostics) => diagnostics.map(({ severity, message }) => `${severity} ${message}`);
      assert.notDeepEqual(said(full), said(before), 'The edit changes nothing, so it proves nothing.');
      assert.equal(quiet, undefined);
    });
  }

  it('gives what a fresh check gives, with partners and annotations', () => {
    const fragments = [
      '',
      'x',
      ' ',
      '\n',
      '{',
      '}',
      '"',
      "'",
      '/*',
      '*/',
      '//',
      '$',
      '$1',
      '$$',
      '@',
      '1',
      '<',
      '%',
      '\\',
      'R"(',
      'abort',
      ' return B;',
      ' yychar = B;',
      "'+'",
      'yylex() {}',
      '::=',
      '@legwork.ignore token-never-produced ',
      '@legwork.lexer none ',
      '@recover.cost 2 ',
    ];
    const paired =
      "/* head */\n%token A B /* two */\n%%\ns: A { f(a); } // first\n | B '+' { g(b); } /* second */\n | s s { h(); };\n";
    const projects = [
      ...caseFiles('bison').map(({ name, text }) => ({ [name]: text })),
      { 'calc.y': fixture('pairs/calc/calc.y'), 'scan.l': fixture('pairs/calc/scan.l') },
    ];
    const pairs = [
      { 'g.y': paired, 'g.l': lexerOf('A') },
      { 'g.y': paired, 'other.l': lexerOf('A', "'-'"), 'third.l': lexerOf('B', "'+'") },
      { 'g.y': paired.replace('two', '@legwork.ignore token-never-produced'), 'g.l': lexerOf('A') },
    ];
    const placesIn = (files) => [...Object.values(files)[0].matchAll(/\{.*\}|\/\*.*\*\/|\/\/.*/g)];
    const change = fc.record({
      place: fc.nat(),
      at: fc.nat(),
      removed: fc.nat(2),
      inserted: fc.constantFrom(...fragments),
    });
    let quietCount = 0;
    const property = fc.property(
      fc.oneof(
        fc.constantFrom(...projects.filter((files) => placesIn(files).length > 0)),
        fc.constantFrom(...pairs),
      ),
      fc.noBias(change),
      (files, { place, at, removed, inserted }) => {
        const [[text], places] = [Object.values(files), placesIn(files)];
        const match = places[place % places.length];
        const offset = match.index + (at % match[0].length);
        const edited = text.slice(0, offset) + inserted + text.slice(offset + removed);
        const { quiet, full } = afterEdit(files, edited);
        if (!quiet) return;
        quietCount++;
        assert.deepEqual(quiet, full, edited);
      },
    );
    assertWithCoverage(property, 1500, () =>
      assert.ok(quietCount > 100, 'Too few edits were quiet to prove anything.'),
    );
  });
});
