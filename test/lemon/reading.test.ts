import assert from 'node:assert/strict';
import { decisionAt } from '../../server/src/grammar/lr/tables';
import { analyzeText, errorsOf, hoverText } from '../support/analyze';
import { caseFiles } from '../support/case-files';

const cases = caseFiles('lemon');
const caseText = (name) => cases.find(({ path }) => path.endsWith(name)).text;

describe('telling Lemon and its kin from the text', () => {
  for (const [dialect, path, text] of [
    ['lemon', 'a.y', 'start ::= A.'],
    ['lemon', 'a.y', '%token_type {int}\n'],
    ['lemon', 'a.y', '/* Was:\n%%\n%class_name */\nstart(A)\n  ::= B.'],
    ['lemon', 'a.y', 'start ::= a.\na ::= B. a ::= C.\nOops ::= D.'],
    ['lemon', 'a.lemon', ''],
    ['lemon', 'a.y.in', '%left A.\nstart ::= A.'],
    ['citron', 'a.y', '%nonterminal_type root Int\nroot ::= A. { return 1 }'],
    ['lemon-mint', 'a.y', 'Start ::= A.'],
    ['lemon-mint', 'a.lemon', 'start ::= A(a). a'],
    ['lemon-mint', 'a.y', '%trace {>}\nstart ::= A.'],
    ['bison', 'a.y', '/*\nstart ::= A.\n*/\n%token A\n'],
    ['bison', 'a.y', '%%\nstart: "::=" ;\n%%\nx ::= y'],
    ['unknown', 'notes.txt', 'start ::= A.'],
  ]) {
    it(`${dialect}: ${JSON.stringify(text)}`, () =>
      assert.equal(analyzeText(path, text).dialect?.name ?? 'unknown', dialect));
  }
});

describe('reading Lemon and its kin', () => {
  it('gives a file that is cut off in a statement at most one syntax error, and nothing else with it', () => {
    for (const name of ['every-construct.y', 'citron.y', 'mint.y']) {
      const text = caseText(name);
      const dialect = analyzeText(name, text).dialect.name;
      for (let length = 0; length < text.length; length++) {
        const errors = errorsOf(analyzeText(name, text.slice(0, length), { dialect }));
        if (errors.some(({ code }) => code === 'syntax-error'))
          assert.equal(errors.length, 1, text.slice(0, length));
      }
    }
  });

  it('reads Windows line ends', () => {
    for (const { path, text } of cases) {
      const messages = (source) => analyzeText(path, source).diagnostics.map(({ message }) => message);
      assert.deepEqual(messages(text.replaceAll('\n', '\r\n')), messages(text), path);
    }
  });

  for (const broken of ['a ::= B', 'a ::= B. { open(', 'a(', '%type', '%left A', '%name "x', '%ifdef X']) {
    it(`has one error and a hover after “${broken}”`, () => {
      const marked = `start ::= ‸list.\n${broken}\nlist ::= ITEM.\nlist ::= OTHER.\n`;
      assert.equal(errorsOf(analyzeText('a.y', marked.replace('‸', ''))).length, 1);
      assert.match(hoverText('a.y', marked), /FIRST: ITEM OTHER/);
    });
  }

  it('lowers fallbacks, the wildcard and error captures', () => {
    const lemon = analyzeText('a.y', caseText('every-construct.y')).grammar;
    assert.equal(lemon.symbols[lemon.wildcard].name, 'ANY');
    assert.equal(lemon.symbols[lemon.symbols.find(({ name }) => name === 'THEN').fallback].name, 'ID');
    const { symbols } = analyzeText('a.y', caseText('citron.y')).grammar;
    const { endBefore, endAfter } = symbols.find(({ name }) => name === 'items').errorCapture;
    const names = (ids) => ids.map((id) => symbols[id].name);
    assert.deepEqual([endBefore, ...endAfter].map(names), [['Close', 'Stop'], ['Comma', 'Name'], ['Number']]);
  });

  it('knows where each symbol is named, in inactive text too', () => {
    for (const { path, text } of cases) {
      const { grammar, mentions } = analyzeText(path, text);
      for (const { symbol, span } of mentions)
        assert.equal(text.slice(span.start, span.end), grammar.symbols[symbol].name);
    }
    assert.match(hoverText('a.y', 'start ::= a.\na ::= A.\n%ifdef X\nstart ::= B ‸a.\n%endif\n'), /FIRST: A/);
  });

  it('makes a token an error where %nonassoc says so', () => {
    const { tables, grammar } = analyzeText('a.y', '%nonassoc EQ.\ns ::= e.\ne ::= e EQ e.\ne ::= N.\n');
    const [state] = tables.decisions.keys();
    const { taken, open } = decisionAt(
      tables,
      state,
      grammar.symbols.findIndex(({ name }) => name === 'EQ'),
    );
    assert.deepEqual({ taken, open }, { taken: undefined, open: [] });
  });

  it('counts only neighbouring actions for lemon-mint', () => {
    const text = 's ::= a.\na ::= A.\na ::= A.\na ::= A.\n';
    const count = (dialect) => analyzeText('a.y', text, { dialect }).stats.reduceReduce;
    assert.deepEqual([count('lemon'), count('lemon-mint')], [2, 1]);
  });
});
