import assert from 'node:assert/strict';
import fc from 'fast-check';
import { tokenReports } from '../../server/src/analysis/tokens';
import { diffLexers } from '../../server/src/features/diff/diff-lexers';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { commandLine } from '../support/cli';
import { assertWithCoverage } from '../support/seeds';
import { allInputs } from './support';

const flex = (rules, declarations = '') => [declarations, '%%', ...rules, ''].join('\n');
const diff = (old, next, path = 'scan.l') =>
  runToEnd(diffLexers([old, next].map((text) => ({ lexer: analyzeText(path, text) }))));
const summary = ({ differences }) => differences.map(({ kind, text }) => `${kind} ${text}`);

describe('diff of two lexers', () => {
  it('agrees with running both lexers on every short text', () => {
    const patterns = [
      'a',
      'b',
      'ab',
      'a+',
      'aa*',
      '[ab]',
      'a|b',
      '[ab]+',
      'b*c',
      '(ab)+',
      'a(ba)*b',
      '^a',
      'c',
    ];
    const actions = ['return X;', 'return Y;', ';', 'BEGIN S;', '{ BEGIN 0; return X; }'];
    const rule = fc
      .tuple(fc.constantFrom('', '<S>', '<*>'), fc.constantFrom(...patterns), fc.constantFrom(...actions))
      .map(([mode, pattern, action]) => `${mode}${pattern} ${action}`);
    const texts = allInputs(['a', 'b', 'c'], 4).map((chars) => chars.join(''));
    const verdicts = new Set();
    const rules = fc.noBias(fc.array(rule, { minLength: 2, maxLength: 5 }));
    const property = fc.property(rules, rule, fc.nat(4), (old, added, at) => {
      const files = [old, old.toSpliced(at, at % 2, added)].map((each) => flex(each, '%x S'));
      const lexers = files.map((text) => analyzeText('scan.l', text));
      const differsOn = (text) => {
        const [before, after] = lexers.map((lexer) =>
          Array.from(tokenReports(lexer, text), ({ kind, end, skipped }) => [skipped || kind, end]).join(),
        );
        return before !== after;
      };
      const { verdict, differences } = diff(...files);
      for (const { text } of differences) assert.ok(differsOn(text), `${text}\n${files.join('')}`);
      if (texts.some(differsOn)) assert.equal(verdict, 'different', files.join(''));
      verdicts.add(verdict);
    });
    assertWithCoverage(property, 60, () => assert.ok(verdicts.has('same') && verdicts.has('different')));
  });

  it('proves that another spelling of the patterns, their order, values and the names of modes change nothing', () => {
    const old = flex(
      ['[0-9]+ return NUM;', '"<" BEGIN TAG;', '<TAG>">" BEGIN 0;', '. return *yytext;'],
      '%x TAG',
    );
    const rules = [
      '"<" BEGIN T;',
      '[0-9][0-9]* { yylval = 1; return NUM; }',
      '<T>> BEGIN 0;',
      '. return yytext[0];',
    ];
    assert.equal(diff(old, flex(rules, '%x T')).verdict, 'same');
  });

  it('gives the shortest text for each edit, with the way into its mode', () => {
    const rules = ['[a-z]+ return ID;', '"<" BEGIN TAG;', '<TAG>[0-9] return DIGIT;'];
    const next = flex(['if return IF;', ...rules], '%x TAG').replace('[0-9]', '[0-9]+');
    assert.deepEqual(summary(diff(flex(rules, '%x TAG'), next)), ['renamed if', 'resplit <00']);
  });

  it('finds a way into a mode when the shortest one runs into the next text', () => {
    const rules = ['(ab)+ return X;', 'a BEGIN S;', '<*>[ab] return X;'];
    assert.equal(
      diff(flex(rules, '%x S'), flex(['<S>b { BEGIN 0; return X; }', ...rules], '%x S')).verdict,
      'different',
    );
  });

  it('compares Legs files', () => {
    const legs = (name) => `# Patterns\n\nname: ${name}\n`;
    assert.deepEqual(summary(diff(legs('$Ascii_Letter+'), legs('$Ascii_Letter+ _?'), 'g.legs')), [
      'resplit a_',
    ]);
  });
});

describe('diff of two pairs', () => {
  const cli = commandLine();
  const GRAMMAR = '%token GET ID\n%%\ns: GET name;\nname: ID;\n';
  const RULES = ['get return GET;', '[a-z]+ return ID;', '" " ;'];
  const WITH_KEYWORD = GRAMMAR.replace('GET ID', 'GET ID STOP').replace('GET name', 'GET name | STOP');

  function diffWith(grammar, rules) {
    cli.write('old/g.y', GRAMMAR);
    cli.write('old/g.l', flex(RULES));
    cli.write('new/g.y', grammar);
    cli.write('new/g.l', flex(rules));
    return JSON.parse(cli.run(['diff', 'old/g.y', 'new/g.y', '--format', 'json']).stdout);
  }

  it('takes a new keyword that was a name for a loss', () => {
    const found = diffWith(WITH_KEYWORD, ['stop return STOP;', ...RULES]);
    assert.deepEqual(summary(found), ['now-rejected get stop', 'now-accepted stop']);
    assert.equal(found.differences[0].cause.message, '“stop” was ID, and is now STOP.');
  });

  it("finds that loss in git's copy of the grammar too, where the lexer looks its keywords up", () => {
    const old = '%token IDENT SELECT\n%%\ns: SELECT IDENT;\n';
    cli.write(
      'lookup/g.l',
      '%%\n[a-z]+ { int k = lookup(yytext); if (k >= 0) return k; return IDENT; }\n" " ;\n',
    );
    cli.write('lookup/g.y', old.replace('SELECT\n', 'SELECT THROTTLE\n').replace('s:', 's: THROTTLE |'));
    const { stdout } = cli.run(['diff', cli.write('blob/g.y', old), 'lookup/g.y']);
    assert.match(stdout, /^Now rejected: select throttle\n/);
  });

  it('finds no loss if the keyword may still be a name', () => {
    const found = diffWith(WITH_KEYWORD.replace('name: ID', 'name: ID | STOP'), [
      'stop return STOP;',
      ...RULES,
    ]);
    assert.deepEqual(summary(found), ['now-accepted stop']);
  });

  it('follows a token that both files have renamed', () => {
    const rules = RULES.map((rule) => rule.replace('ID', 'WORD'));
    assert.equal(diffWith(GRAMMAR.replaceAll('ID', 'WORD'), rules).verdict, 'same');
  });
});
