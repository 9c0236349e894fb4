import assert from 'node:assert/strict';
import { format } from '../../server/src/features/format/format';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { formatted, lines } from './formatted';

const TIDY_RULES = ['a', '  : B', '  | b', '  ;', 'b', '  : C', '  | c', '  ;'];
const bison = (...rules) => lines('%token A B C', '%%', ...rules);
const stays = (path, text, options = {}) => assert.equal(formatted(path, text, options), text);

describe('formatting Bison', () => {
  it('indents a rule like the others', () => {
    assert.equal(
      formatted('a.y', bison(...TIDY_RULES, ' c', ':A   B', '      // why', '      |C', '    ;')),
      bison(...TIDY_RULES, 'c', '  : A B', '  // why', '  | C', '  ;'),
    );
  });

  it('puts bars under the colon where the file does', () => {
    assert.equal(
      formatted('a.y', bison('a: B', ' | long', ' ;', 'long : A', '  | B', '| C', ';')),
      bison('a: B', ' | long', ' ;', 'long: A', '    | B', '    | C', '    ;'),
    );
  });

  it('follows tabs, and keeps CR LF', () => {
    const crlf = (...rules) => bison('a:', '\tb', '|\tB', 'b:', ...rules).replaceAll('\n', '\r\n');
    assert.equal(formatted('a.y', crlf('  A  ', '|\tB', ' | C')), crlf('\tA', '|\tB', '|\tC'));
  });

  it('lines up a stray action, and keeps a column when its rule moves', () => {
    assert.equal(
      formatted('a.y', bison('a: A     { 1; }', ' | A B   { 2; }', ' | C{ 3; }', ' ;')),
      bison('a: A     { 1; }', ' | A B   { 2; }', ' | C     { 3; }', ' ;'),
    );
    assert.equal(
      formatted('a.y', bison(...TIDY_RULES, 'c', ': A B { 1; }', '| A   { 2; }', ';')),
      bison(...TIDY_RULES, 'c', '  : A B { 1; }', '  | A   { 2; }', '  ;'),
    );
  });

  it('keeps tables of declarations, and closes up other padding', () => {
    const table = ['%token A      "a"', '%token LONGER "b"'];
    assert.equal(
      formatted('a.y', lines(...table, '', '', '', '', '  %left    A   LONGER ', '%%') + 's: A LONGER;'),
      lines(...table, '', '', '%left A LONGER', '%%', 's: A LONGER;'),
    );
  });

  it('never touches code, literals or comments', () => {
    const code = '  \n\n\n\n\t x  ( );  \n';
    stays('a.y', `%{${code}%}\n/*${code}*/\n%%\ns: "a   b" ' ' {${code}} // c  \n#line 7\n;\n%%${code}  `);
  });

  it('leaves a rule whose long actions suit its bars', () => {
    stays('a.y', bison(...TIDY_RULES, 'c', '      : A {', '      }', '      | B', '      ;'));
  });
});

describe('formatting the Lemon family', () => {
  it('spaces rules and lines up their actions', () => {
    assert.equal(
      formatted(
        'a.y',
        lines(
          '%left   PLUS.',
          's::=e.',
          '  e ::= e   PLUS e . { a(); }',
          'e ::= N.        { b(); }',
          'e ::= M.        { c(); }',
        ),
      ),
      lines(
        '%left PLUS.',
        's ::= e.',
        'e ::= e PLUS e. { a(); }',
        'e ::= N.        { b(); }',
        'e ::= M.        { c(); }',
      ),
    );
  });

  it('leaves what a conditional leaves out, and the indentation inside one', () => {
    const text = lines('s ::= A.', 's ::= B.', '%ifdef X', '  s ::=   C.', '%endif');
    stays('a.y', text);
    assert.equal(formatted('a.y', text, { defines: ['X'] }), text.replace('   C', ' C'));
  });

  it("keeps lemon-mint's unbraced code and Citron's strings", () => {
    assert.equal(
      formatted('a.y', 's  ::=   N(n). n  +  1 \n', { dialect: 'lemon-mint' }),
      's ::= N(n). n  +  1\n',
    );
    assert.equal(
      formatted('a.y', '%nonterminal_type    s "[A  :  B]"\ns::=N. { a  }\n', { dialect: 'citron' }),
      '%nonterminal_type s "[A  :  B]"\ns ::= N. { a  }\n',
    );
  });
});

describe('formatting lexers', () => {
  const flex = (gap, indent) =>
    lines(
      `%option${gap}noyywrap`,
      '%x S',
      'D     [0-9]',
      'LONG  [a b]',
      `X${gap === ' ' ? '     ' : ' '}x`,
      '%%',
      '  int  local;  ',
      '{D}+      one();',
      '{LONG}    two(  );',
      `\\ ${gap === ' ' ? '        ' : ' '}|`,
      '"a  b"    ;',
      '<S>{',
      '  a ;',
      `${indent}b ;`,
      '  c ;',
      '}',
      '%%',
      ' end  ',
    );

  it('lines up the definitions and actions of Flex, and the rules of a scope', () => {
    assert.equal(formatted('a.l', flex('    ', '     '), { dialect: 'flex' }), flex(' ', '  '));
  });

  it('changes no indentation in RE/flex, where it makes code', () => {
    assert.equal(
      formatted('a.l', lines('%%', 'a    one();', '       more();', 'b    two();', 'c three();  '), {
        dialect: 'reflex',
      }),
      lines('%%', 'a    one();', '       more();', 'b    two();', 'c    three();'),
    );
  });

  it("formats around Legs's fragments and templates, and keeps lines that end in CR", () => {
    const template = '$twice($x): $x  \r\r\r\r  $x\r';
    assert.equal(
      formatted('a.legs', `# Patterns\r$d:[0  1]\r${template}n:  $twice( $d )  `),
      `# Patterns\r$d: [0  1]\r${template}n: $twice( $d )\r`,
    );
  });

  it('keeps the patterns and the licence of Legs', () => {
    const legs = (...rest) =>
      lines('# License:  a  ', '', '', '', 'b', '# Patterns', 'a: x   y', '   |  z', 'b: [ a  b ]', ...rest);
    assert.equal(
      formatted(
        'a.legs',
        legs('c :c  ', '# Modes', 'main:a      b', 'm: c', '# Transitions', 'main   :   a :: m :c'),
      ),
      legs('c: c', '# Modes', 'main: a b', 'm: c', '# Transitions', 'main : a :: m : c'),
    );
  });
});

describe('formatting in general', () => {
  const text = bison('s: A    B', '', '', '', '  | B  C   ', ' | C;');

  it('gives edits that hold only what changes', () => {
    const { edits } = runToEnd(format(analyzeText('a.y', bison('s: A    B|C;')).version));
    assert.deepEqual(
      edits.map(({ span, text }) => [span.end - span.start, text]),
      [
        [3, ''],
        [0, ' '],
        [0, ' '],
      ],
    );
  });

  it('keeps to the lines of a selection', () => {
    const { edits } = runToEnd(
      format(analyzeText('a.y', text).version, { start: text.indexOf('B  C'), end: text.indexOf(' | C;') }),
    );
    assert.equal(applyEdits(text, edits), bison('s: A    B', '', '', '', ' | B C', ' | C;'));
  });

  it('refuses a syntax error in each dialect, but no other error', () => {
    for (const [path, broken, line] of [
      ['a.y', '%%\ns:  A {\n', 2],
      ['a.y', 's ::=  A.\nt ::= (.\n', 2],
      ['a.l', '%%\na  ;\n[b  ;\n', 3],
      ['a.legs', 'a:  (x\n', 1],
    ])
      assert.match(
        runToEnd(format(analyzeText(path, broken).version)).message,
        new RegExp(`^Line ${line} cannot be read\\. \\w`),
      );
    assert.equal(formatted('a.y', '%%\ns:   missing;\n'), '%%\ns: missing;\n');
  });
});
