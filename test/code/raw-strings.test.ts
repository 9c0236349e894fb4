import assert from 'node:assert/strict';
import { actionAnalyzer } from '../../server/src/code/actions/analyzer';
import { referencesIn } from '../../server/src/dialects/bison/references';
import { scan } from '../../server/src/dialects/bison/scanner';
import { runToEnd } from '../../server/src/text/task';
import { editing } from '../navigation/support';
import { grammar, lexer, projectOf } from '../pairing/support';

/** Were its first inner quote to end it, it would leave code, a stray brace and an open comment. */
const INSIDE = '"; return X; } $1 ; Y = 1; // {\n return X; /* ';

for (const prefix of ['R', 'u8R']) {
  const raw = `${prefix}"x(${INSIDE})")x"`;

  describe(`A raw string that starts with ${prefix} is opaque`, () => {
    it("to Bison's scan", () => {
      const action = `{ f(${raw}, $2); }`;
      const text = `%%\ns: a b ${action};`;
      const { tokens, errors } = runToEnd(scan(text, { flavor: 'bison', language: 'cpp' }));
      const code = tokens.filter(({ kind }) => kind === 'code');
      assert.equal(errors.size, 0);
      assert.deepEqual(
        code.map(({ start, end }) => text.slice(start, end)),
        [action],
      );
      assert.deepEqual(
        referencesIn(text, code[0]).map(({ subject }) => subject),
        ['2'],
      );
    });

    it('to what an action does', () => {
      const text = `{ f(${raw}); return Y; }`;
      const span = { start: 0, end: text.length };
      const analyzer = runToEnd(
        actionAnalyzer({
          text,
          otherCode: [],
          actions: [span],
          modeNames: new Set(),
          modesByNumber: [],
          isReflex: false,
        }),
      );
      assert.deepEqual(analyzer.analyze(span).outcomes, [
        { token: { kind: 'name', name: 'Y' }, modeChanges: [] },
      ]);
    });

    it('to a rename', () => {
      const file = (name, cursor = '') => ({
        'a.y': `%token ${cursor}${name}\n%%\ns: ${name} { f(${raw}, ${name}); };`,
      });
      assert.deepEqual(editing(file('X', '‸')).renamed('Z'), file('Z'));
    });

    it('to pairing', () => {
      const marks = (code) => {
        const files = { 'g.y': `${grammar('A X')}%%\nint f() { ${code} }`, 'a.l': lexer('A') };
        return projectOf(files, { lexers: { 'g.y': 'a.l' } }).marks('g.y');
      };
      assert.deepEqual(marks(`g(${raw});`), ['warning X']);
      assert.deepEqual(marks(`g(${raw}); return X;`), []);
    });
  });
}
