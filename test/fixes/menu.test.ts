import assert from 'node:assert/strict';
import { readBuild } from '../../server/src/dialects/build-line';
import { candidateBudget } from '../../server/src/features/fixes/budget';
import { findFixes } from '../../server/src/features/fixes/fixes';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { fixed, menuAt } from './offered';

const linesAt = (marked, options = {}) => [...menuAt(marked, options).keys()];
const offers = (marked, pattern) => linesAt(marked).some((line) => pattern.test(line));
const unmarked = (text) => text.replace('‸', '');

describe('precedence fixes', () => {
  const sum = "%token N\n%%\ne: ‸e '+' e | N;\n";

  it('name each reading of an operator', () => {
    assert.deepEqual(linesAt(sum), [
      "Declare '+' left-associative (conflicts 1 → 0): reads (e '+' e) '+' e",
      "Declare '+' right-associative (conflicts 1 → 0): reads e '+' (e '+' e)",
      "Declare '+' non-associative (conflicts 1 → 0): rejects N '+' N '+' N",
      'Declare %expect 1 (conflicts 1 → 1): the parser stays as it is',
    ]);
    assert.deepEqual(linesAt(unmarked(sum).replace('| N', '| ‸N')), []);
  });

  it('put a new operator where it usually stands, or on either side of a level', () => {
    const rules = "%%\ne: e '+' e | e '*' e | ‸e '-' e | 'n';\n";
    const text = `%left '+'\n%left '*'\n${rules}`;
    assert.equal([...menuAt(text).values()][0], unmarked(`%left '+' '-'\n%left '*'\n${rules}`));
    assert.equal(
      fixed(text, "Declare '-' left-associative, tighter than '+'"),
      unmarked(`%left '+'\n%left '-'\n%left '*'\n${rules}`),
    );
    assert.equal(
      fixed(text, "Declare '-' left-associative, looser than '+'"),
      unmarked(`%left '-'\n%left '+'\n%left '*'\n${rules}`),
    );
  });

  it('offer a new operator every level, each with its operators', () => {
    const levels = ['"or"', "'<' '>'", "'+' '-'", "'*' '/' '%'", "'.'", "'@'", "'#'"];
    const rules = levels.flatMap((level) => level.split(' ').map((operator) => `e ${operator} e`));
    const text = `%token OR "or" NEW\n${levels.map((level) => `%left ${level}\n`).join('')}%%\ne: ‸e NEW e | ${rules.join(' | ')} | 'n';\n`;
    const menu = menuAt(text);
    for (const level of levels) {
      const chosen = (title) =>
        menu.get([...menu.keys()].find((line) => line.startsWith(`${title} (conflicts 23 → 0)`)));
      const declared = (addition) =>
        unmarked(text).replace(`%left ${level}\n`, `%left ${level}${addition}\n`);
      assert.equal(chosen(`Put NEW on the left-associative level of ${level}`), declared(' NEW'));
      assert.equal(chosen(`Declare NEW left-associative, tighter than ${level}`), declared('\n%left NEW'));
    }

    // A file that is too large to read again for each level gets the same menu.
    const large = `${text}%%\n${'// Code.\n'.repeat(20_000)}`;
    const limits = { ...DEFAULT_LIMITS, fixSteps: 800_000 };
    assert.equal(candidateBudget(analyzeText('a.y', unmarked(large), { limits })), 3);
    assert.deepEqual(linesAt(large, { limits }), [...menu.keys()]);
  });

  it('declare all operators at once, with a level for signs', () => {
    assert.equal(
      fixed("%%\ne: ‸e '^' e | e '-' e | e '*' e | '-' e | 'n';\n", 'Declare the usual precedence'),
      "%left '-'\n%left '*'\n%nonassoc UNARY\n%right '^'\n%%\ne: e '^' e | e '-' e | e '*' e | '-' e %prec UNARY | 'n';\n",
    );
  });

  it('give an associativity to a level that has none', () => {
    assert.match(
      fixed(`%precedence '+'\n${sum}`, "Make the level of '+' right-associative"),
      /^%right '\+'\n/,
    );
  });

  it('attach a dangling else to the nearest if, and never to the outer one', () => {
    const text = '%token IF THEN ELSE X\n%%\ns: ‸IF X THEN s | IF X THEN s ELSE s | X;\n';
    assert.deepEqual(linesAt(text).slice(0, -1), [
      'Declare ELSE tighter than THEN (conflicts 1 → 0): ELSE goes with the nearest IF',
    ]);
  });

  it("mark the rule, before its action, rather than give ')' a level", () => {
    assert.equal(
      fixed(
        "%token IF ELSE\n%%\ns: ‸IF '(' ')' s { f(); } | IF '(' ')' s ELSE s | %empty;\n",
        'Add %prec BELOW_ELSE',
      ),
      "%token IF ELSE\n%precedence BELOW_ELSE\n%precedence ELSE\n%%\ns: IF '(' ')' s %prec BELOW_ELSE { f(); } | IF '(' ')' s ELSE s | %empty;\n",
    );
  });

  it('write %precedence where the build is known to be Bison', () => {
    const text = '%token IF THEN ELSE X\n%%\ns: ‸IF X THEN s | IF X THEN s ELSE s | X;\n';
    const directive = (line, more = {}) =>
      /^(%\w+) ELSE$/m.exec(
        fixed(text, 'Declare ELSE tighter', { build: line && readBuild(line), ...more }),
      )[1];
    assert.equal(directive('bison -d'), '%precedence');
    assert.equal(directive(undefined, { bisonVersion: '3.0' }), '%precedence');
    for (const line of [undefined, 'yacc -d', 'bison -y', 'bison -Wyacc'])
      assert.equal(directive(line), '%nonassoc', line);
    assert.equal(directive('bison -d', { bisonVersion: '2.3' }), '%nonassoc');
  });

  it('leave alone what precedence already settles', () => {
    // A new level for the rule, above '?', would also make it win over '*', which it now loses to.
    const text = "%left '!'\n%left '*'\n%%\ne: ‸'!' e | e '*' e | e '?' | 'n';\n";
    assert.ok(offers(text, /^Declare '\?' looser than '!'/));
    assert.ok(!offers(text, /^Add %prec/));
  });

  it('never silence a conflict whose rule would not be reduced', () => {
    const text = "%%\ns: opt 'a' 'b' | 'a' 'c';\nopt: ‸%empty { f(); } | 'c';\n";
    assert.deepEqual(linesAt(text), [
      "Declare %expect 1 (conflicts 1 → 1): the parser stays as it is, and still rejects 'a' 'b'",
    ]);
  });

  it("follow the file's tabs, semicolons, comments and line ends", () => {
    assert.equal(
      fixed(
        "  %left\t'+'; /* sums */\r\n%%\r\ne: e '+' e | ‸e '*' e | 'n';\r\n",
        "Declare '*' left-associative, tighter",
      ),
      "  %left\t'+'; /* sums */\r\n  %left\t'*';\r\n%%\r\ne: e '+' e | e '*' e | 'n';\r\n",
    );
  });

  it('use the spelling of Lemon and Citron', () => {
    const rules = 's ::= e.\ne ::= ‸e PLUS e.\ne ::= N.\n';
    assert.equal(fixed(`%name P\n${rules}`, 'Declare PLUS left'), unmarked(`%name P\n%left PLUS.\n${rules}`));
    assert.match(fixed(rules, 'Declare PLUS right', { dialect: 'citron' }), /^%right_associative PLUS\.\n/);
    assert.match(
      fixed('%left PLUS.\ns ::= e.\ne ::= e PLUS e.\ne ::= ‸e e. { f(); }\ne ::= N.\n', 'Add [PLUS]'),
      /e e\. \[PLUS\] \{/,
    );
  });

  it("count with Lemon's defines", () => {
    const text = 's ::= e.\ne ::= ‸e PLUS e.\n%ifdef BIG\ne ::= e TIMES e.\n%endif\ne ::= N.\n';
    assert.match(linesAt(text)[0], /conflicts 1 → 0/);
    assert.match(linesAt(text, { defines: ['BIG'] })[0], /conflicts 4 → 3/);
  });
});

describe('the switch to IELR', () => {
  const rules = "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd';\nx: ‸'e';\ny: 'e';\n";

  it('adds or replaces the setting', () => {
    for (const before of ['', '%define lr.type lalr\n'])
      assert.equal(
        fixed(before + rules, 'Switch to IELR(1) (conflicts 2 → 0)'),
        unmarked(`%define lr.type ielr\n${rules}`),
      );
  });

  it('is not offered where it does not help', () => {
    assert.ok(!offers("%%\ns: x | y;\nx: ‸'e';\ny: 'e';\n", /IELR/));
  });
});

describe('%expect', () => {
  const rules = "%%\ne: ‸e '+' e | e '*' e | 'n';\n";

  it('is kept in step when it was right, and never raised when it was wrong', () => {
    assert.match(fixed(`%expect 4\n${rules}`, "Declare '+' left-associative"), /^%expect 3\n/);
    assert.match(fixed(`%expect 0\n${rules}`, "Declare '+' left-associative"), /^%expect 0\n/);
  });

  it('is corrected from the declaration too', () => {
    assert.match(fixed(`%expect ‸7\n${unmarked(rules)}`, 'Declare %expect 4'), /^%expect 4\n/);
    assert.match(fixed("%expect ‸7\n%%\ne: 'n';\n", 'Declare %expect 0'), /^%expect 0\n/);
  });

  it('is kept in step, or corrected, on a rule too', () => {
    const text = (count) => `%expect 4\n%%\ne: ‸e '+' e %expect ${count} | e '*' e %expect 2 | 'n';\n`;
    assert.match(
      fixed(text(2), "Declare '+' left-associative"),
      /^%expect 3\n[^]*e '\+' e %expect 1 \| e '\*' e %expect 2/,
    );
    assert.equal(fixed(text(5), 'Declare %expect 2 on its rule'), unmarked(text(2)));
  });

  it('covers reduce/reduce conflicts only in a GLR parser', () => {
    const text = "%%\ns: x | y;\nx: ‸'e';\ny: 'e';\n";
    assert.ok(!offers(text, /%expect/));
    assert.match(fixed(`%glr-parser\n${text}`, 'Declare %expect-rr 1'), /^%glr-parser\n%expect-rr 1\n%%/);
  });
});

describe('a repeated request', () => {
  it('compiles nothing again', () => {
    const text = "%%\ne: e '+' e | e '*' e | 'n';\n";
    const analysis = analyzeText('a.y', text);
    const request = () => findFixes(analysis, { start: 6, end: 6 });
    // A task pauses before each compile.
    assert.ok([...request()].length > 5);
    assert.equal([...request()].length, 0);
    assert.ok(runToEnd(request()).length > 5);
  });
});
