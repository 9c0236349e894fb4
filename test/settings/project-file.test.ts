import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import Ajv from 'ajv';
import { projectFileSchema } from '../../schemas/project-file';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { grammar, lexer, projectOf } from '../pairing/support';

const UNUSED = '%token A B\n%%\ns: A;\n';
const LEMON = 's ::= A.\n%ifdef X\ns ::= missing.\n%endif\n';
const json = JSON.stringify;
const found = (files, name, settings = {}) =>
  projectOf(files, settings)
    .reported(name)
    .map(({ severity, code }) => `${severity} ${code}`);

describe('legwork.json', () => {
  it('sets severities, and only the nearest counts', () => {
    const files = {
      'legwork.json': json({ version: 1, severities: { 'unused-token': 'error' } }),
      'off/legwork.json': '// Comments too.\n{ "severities": { "unused-token": "off", }, }',
      'plain/legwork.json': '',
      'deep/er/a.y': UNUSED,
      'off/a.y': UNUSED,
      'plain/a.y': UNUSED,
    };
    assert.deepEqual(found(files, 'deep/er/a.y'), ['error unused-token']);
    assert.deepEqual(found(files, 'off/a.y'), []);
    assert.deepEqual(found(files, 'plain/a.y'), ['warning unused-token']);
  });

  it("gives dialects, lexers and defines, under the editor's own", () => {
    const files = {
      'legwork.json': json({ dialects: { 'x/m.y': 'citron' }, lexers: { 'g.y': 'far/a.l' }, defines: ['X'] }),
      'x/m.y': LEMON,
      'n.lemon': LEMON,
      'g.y': grammar('A'),
      'far/a.l': lexer('A'),
      'far/b.l': lexer('A'),
    };
    const own = { dialects: { '*.y': 'lemon' }, defines: ['Y'] };
    assert.equal(projectOf(files).check('x/m.y').analysis.dialect.name, 'citron');
    assert.equal(projectOf(files, own).check('x/m.y').analysis.dialect.name, 'lemon');
    assert.ok(found(files, 'n.lemon').includes('error undefined-symbol'));
    assert.deepEqual(found(files, 'n.lemon', own), []);
    assert.deepEqual(projectOf(files).partners('far/a.l'), ['g.y by setting']);
    const chosen = projectOf(files, { lexers: { 'g.y': 'far/b.l' } });
    assert.deepEqual([chosen.partners('g.y'), chosen.partners('far/a.l')], [['far/b.l by setting'], []]);
    delete files['far/a.l'];
    assert.match(projectOf(files).messages('g.y')[0], /^legwork\.json names a\.l/);
  });

  it('keeps an analysis until the file changes', () => {
    const files = { 'legwork.json': '{}', 'a.y': UNUSED };
    const project = projectOf(files);
    assert.equal(project.check('a.y').analysis, project.check('a.y').analysis);
    files['legwork.json'] = json({ limits: { parserStates: 1 } });
    assert.equal(project.check('a.y').analysis.tables, undefined);
  });

  const LIMITED = [
    ['parserStates', 'a.y', grammar('A B')],
    ['parserTransitions', 'a.y', grammar('A B')],
    ['competingActions', 'a.y', "%%\ns: s s | s 'b' s | 'a';"],
    ['lexerStates', 'a.l', '%%\nabc ;\n'],
    ['patternNesting', 'a.l', '%%\n(((a))) ;\n'],
    ['patternNesting', 'a.legs', '# Patterns\nx: (((a)))\n'],
    ['patternParts', 'a.legs', '# Patterns\nx: $until(abc) d\n'],
    ['expansionSteps', 'a.legs', '# Patterns\nx: $until(abc) d\n'],
    ['operatorStates', 'a.legs', '# Patterns\nx: $until(abc) d\n'],
    ['expandedBytes', 'a.l', 'D [0-9]\n%%\n{D} ;\n'],
    ['expandedBytes', 'r.l', 'D [0-9]\n%%\n{D} ;\n'],
    ['includeDepth', 'r.l', '%include "/project/outer"\n%%\na ;\n'],
    ['includes', 'r.l', '%include "/project/outer"\n%%\na ;\n'],
  ];
  for (const [limit, name, text] of LIMITED) {
    it(`sets ${limit} for ${name}, and the message names it`, () => {
      const messages = (limits) =>
        projectOf({
          'legwork.json': json({ limits, dialects: { 'r.l': 'reflex' } }),
          [name]: text,
          outer: '%include "inner"\n',
          inner: 'D a\n',
        })
          .reported(name)
          .flatMap(({ code, message }) => (code === 'limit-exceeded' ? message : []));
      assert.deepEqual(messages({}), []);
      assert.match(
        messages({ [limit]: 1 })[0],
        RegExp(`The limit is 1: raise limits.${limit} in legwork.json`),
      );
    });
  }

  const FAULTS = [
    ['{\n  "lexer": {}\n}', '2:3: There is no setting "lexer". Did you mean lexers?'],
    ['{"severities":{"unused-tokens":"off"}}', '1:16: There is no code "unused-tokens". Did you mean'],
    ['{"severities":{"unused-token":"no"}}', '1:31: "unused-token" in "severities" must be "error"'],
    ['{"severities":{"__proto__":"off"}}', '1:16: There is no code "__proto__".'],
    ['{"limits":{"lexerStates":0.5}}', '1:26: "lexerStates" in "limits" must be a whole number'],
    ['{"limits":{"states":1}}', '1:12: There is no limit "states". There are '],
    ['{"dialects":{"a":"yacc"}}', '1:18: "a" in "dialects" must be "bison"'],
    ['{"lexers":{"a":""}}', '1:16: "a" in "lexers" must be a path'],
    ['{"lexers":[]}', '1:11: "lexers" must be an object'],
    ['{"defines":"A"}', '1:12: "defines" must be a list'],
    ['{"version":2,"later":1}', '1:12: "version" must be 1. The file needs a newer Legwork.'],
    ['[]', '1:1: The file must be an object'],
  ];
  const faultsOf = (text) =>
    projectOf({ 'legwork.json': text, 'a.y': grammar('A') })
      .reported('a.y')
      .map(({ message }) => message.replace(`${resolve('/project/legwork.json')}:`, ''));

  it('gives one message for each fault, and the schema refuses the same files', () => {
    const isValid = new Ajv({ strict: false }).compile(projectFileSchema());
    for (const [text, expected] of FAULTS) {
      assert.deepEqual(
        faultsOf(text).map((message) => message.slice(0, expected.length)),
        [expected],
      );
      assert.equal(isValid(JSON.parse(text)), false, text);
    }
    const sound = { $schema: 'x', version: 1, limits: DEFAULT_LIMITS, lexers: { b: null }, defines: ['A'] };
    assert.deepEqual([isValid(sound), faultsOf(json(sound))], [true, []]);
    assert.deepEqual(faultsOf('{"a" 1 ]'), ['1:6: This is not valid JSON: colon expected.']);
    assert.deepEqual(faultsOf('{"defines":[],"defines":[]}'), ['1:15: "defines" is given twice.']);
  });
});
