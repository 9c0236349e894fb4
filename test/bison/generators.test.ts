import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { CODE_QUALIFIERS, SKELETONS, VARIABLES } from '../../server/src/dialects/bison/variables';
import { analyzeText, errorsOf } from '../support/analyze';
import { runBison } from '../support/bison';
import { caseFiles } from '../support/case-files';
import { needsPrograms, scratchFolder } from '../support/tools';

describe('Bison itself', () => {
  needsPrograms('bison');
  const folder = scratchFolder();

  for (const { path, text, expected } of caseFiles('bison')) {
    if (basename(path) === 'goyacc.y') continue;
    const fails = expected.some(({ severity, code }) => severity === 'error' || code === 'not-portable');
    it(`${fails ? 'rejects' : 'accepts'} ${basename(path)}`, () => {
      const bison = runBison(folder.path, text, { generates: true });
      assert.equal(bison.fails, fails, bison.messages);
    });
  }

  for (const skeleton of SKELETONS) {
    it(`rejects the same variables and qualifiers with ${skeleton}`, () => {
      // Some variables are read only with locations, a header or variants.
      const values = new Map([
        ['api.value.type', /^(lalr1|glr2)\.cc$/.test(skeleton) ? 'variant' : '{Value}'],
        ['api.location.file', '"place.hh"'],
        ['api.token.constructor', 'false'],
        ['api.value.automove', 'true'],
        ['locations', 'true'],
      ]);
      // These turn off others, or need a %union.
      const apart = ['api.location.type', 'api.value.union.name', 'tool.xsltproc'];
      const lines = [
        `%skeleton "${skeleton}" ${/\.cc?$/.test(skeleton) ? '%header' : ''}`,
        ...[...VARIABLES]
          .filter(([name]) => !apart.includes(name))
          .map(([name, variable]) => `%define ${name} ${values.get(name) ?? variable.values?.[1] ?? '{x}'}`),
        ...[...CODE_QUALIFIERS.keys()].map((name) => `%code ${name} {}`),
        '%token <int> A %type <int> s',
        '%% s: A A { $$ = $2; };',
      ];
      const text = lines.join('\n');
      const analysis = analyzeText('settings.y', text);
      const own = errorsOf(analysis).map(({ span }) => lines[analysis.file.lines.lineAt(span.start)]);
      const { messages } = runBison(folder.path, text, { generates: true });
      const bisons = [...messages.matchAll(/^in\.y:(\d+)\S* error/gm)].map(([, line]) => lines[line - 1]);
      assert.ok(own.length > 0);
      assert.deepEqual(own.toSorted(), bisons.toSorted());
    });
  }
});

describe('a skeleton of the user’s own', () => {
  it('may take any variable', () => {
    const text = '%skeleton "./mine.m4"\n%define colour red\n%code anywhere {}\n%%\ns: %empty;';
    assert.deepEqual(analyzeText('own.y', text).diagnostics, []);
  });
});
