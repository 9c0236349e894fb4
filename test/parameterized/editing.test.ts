import assert from 'node:assert/strict';
import { checkFile } from '../../server/src/features/check/check';
import { findRefactorings } from '../../server/src/features/fixes/refactorings';
import { runToEnd } from '../../server/src/text/task';
import { fixed } from '../fixes/offered';
import { editing } from '../navigation/support';
import { analyzeText, hoverText } from '../support/analyze';

const HAPPY = "%tokentype { Token }\n%token n { N } '+' { Plus } '*' { Times }\n";

/** `§` marks each place that must change, and `‸` the cursor. */
function renames(from, to, text) {
  const spelled = (name, cursor) => ({ 'a.y': text.replaceAll('§', name).replace('‸', cursor) });
  assert.deepEqual(editing(spelled(from, '‸')).renamed(to), spelled(to, ''));
}

describe('rename in Lrama, Racc and Happy', () => {
  it('follows a symbol into arguments and references, and leaves a parameter of its name', () =>
    renames('e', 'sum', '%type <n> §\n%rule f(e): e { $e; } ;\n%%\ns: f(§) §? | § { g($§, @§); } ;\n‸§: ;'));

  it('tells a %rule from the nonterminal of its name', () =>
    renames('w', 'v', "%rule ‸§(X): X | §(X) X { $§; } ;\n%%\nw: §('a') ;\ns: w ;"));

  it('renames a label', () => renames('a', 'b', "%no-stdlib\n%%\ns: 'x'[‸§] { $§; } | 'y'[a] { $a; } ;"));

  it("follows a token into Ruby's symbols", () =>
    renames(
      'NUM',
      'EOF',
      'class A\ntoken ‸§\nrule\ns: (§ s)* =§\nend\n---- inner\ndef f = [:§, A::NUM, :NUMBER]\n',
    ));

  it('follows a token into convert, and leaves the value that it has there', () =>
    renames('N', 'M', "class A\ntoken ‸§\nconvert\n§ ':N'\nend\nrule\ns: §\nend\n---- inner\ndef f = :N\n"));

  it("follows a token into the driver's comments", () => {
    renames('A', 'B', '%no-stdlib\n%token ‸§ C\n// @legwork.rewrite C as § after §\n%%\ns: § C ;');
    renames('A', 'B', 'class P\n# @legwork.first §\nrule\ns: ‸§ C\nend\n');
    renames('m', 'k', '%tokentype { T }\n%token ‸§ { M }\n-- @legwork.last §\n%%\ns : § { m }');
  });

  it('follows a parameter into the type', () =>
    renames('p', 'item', `${HAPPY}%%\ns : f(n) { p }\nf(‸§) :: { Map § [§] } : § f(§) { p }`));

  it('follows a start symbol, and allows a keyword of C', () => {
    renames('s', 'top', `%name s §\n${HAPPY}%%\n‸§ :: { s }\n§ : { s }`);
    renames('m', 'if', '%tokentype { T }\n%token ‸§ { M }\n%left §\n%%\ns : § %prec § { m }');
  });

  it('refuses a name that a parameter would hide, and one that is built in', () => {
    const text = `${HAPPY}%%\n‸s : f(n) { }\nf(p) : p s { }`;
    assert.throws(() => editing({ 'a.y': text }).renamed('p'), /already has the name p/);
    assert.throws(() => editing({ 'a.y': "%%\ns: ‸list('a') ;" }).renamed('all'), /built in/);
  });
});

describe('hover in Lrama, Racc and Happy', () => {
  it('shows the expanded rule at a call and at a suffix', () => {
    assert.match(hoverText('a.y', '%token N\n%%\ns: ‸list(N) ;'), /list\(N\)\s+: \(empty\)\s+\| list\(N\) N/);
    assert.match(
      hoverText('a.y', "class A\nrule\ns: (',' N)‸+ X\n"),
      /: \(',' N\)\s+\| \(',' N\) \(',' N\)\+/,
    );
  });

  it('says what a value and a keyword are', () => {
    assert.match(hoverText('a.y', 'class A\nrule\ns: X Y { ‸val[1] }'), /value of Y, at position 2/);
    assert.match(hoverText('a.y', `${HAPPY}%%\ns : n '+' { ‸$> }`), /value of '\+', at position 2/);
    assert.match(hoverText('a.y', `${HAPPY}%%\ns : n ‸%shift { }`), /gives way to every shift/);
  });
});

describe('a fix in Lrama, Racc and Happy', () => {
  const racc = (table) => `class A\n${table}rule\n  e: e '+' e | ‸e '*' e { 1 } | N\nend\n`;
  const after = (table) => racc(table).replace('‸', '');
  const tighter = "Declare '*' left-associative, tighter than '+'";

  it("writes Racc's table in its own direction", () => {
    assert.equal(
      fixed(racc("prechigh\n  left '+' # Sums\npreclow\n"), tighter),
      after("prechigh\n  left '*'\n  left '+' # Sums\npreclow\n"),
    );
    assert.equal(
      fixed(racc("preclow\n  left '+' # Sums\nprechigh\n"), tighter),
      after("preclow\n  left '+' # Sums\n  left '*'\nprechigh\n"),
    );
    assert.equal(fixed(racc(''), 'Declare the usual'), after("prechigh\n  left '*'\n  left '+'\npreclow\n"));
    assert.equal(fixed(racc(''), 'Declare expect 4'), after('expect 4\n'));
  });

  it('starts each new line of literate Happy with >', () => {
    const literate = (lines) =>
      `${HAPPY}${lines}%%\ne : e '+' e { } | ‸e '*' e { } | n { }`.replace(/^/gm, '> ');
    for (const [before, title, lines] of [
      ['', 'Declare the usual', "%left '+'\n%left '*'\n"],
      ["%left '+'\n", tighter, "%left '+'\n%left '*'\n"],
      ['', 'Declare %expect 4', '%expect 4\n'],
    ])
      assert.equal(fixed(literate(before), title), literate(lines).replace('‸', ''));
  });

  it('puts a mark before the action, and after a label', () => {
    assert.match(
      fixed("class A\nprechigh\nleft '+'\npreclow\nrule\ne: e '+' e | ‸e e { 1 } | '+'", 'Add ='),
      /e e =\S+ \{ 1 \}/,
    );
    assert.match(
      fixed(`${HAPPY}%left '+'\n%%\ne : e '+' e { } | ‸e e { } | '+' { }`, 'Add %prec'),
      /e e %prec \S+ \{ \}/,
    );
    assert.match(
      fixed("%no-stdlib\n%left '+'\n%%\ne: e '+' e | ‸e e[b] { } | '+' ;", 'Add %prec'),
      /e e\[b\] %prec \S+ \{ \}/,
    );
  });

  it('corrects a name, and says that there is no refactoring', () => {
    assert.match(fixed(`${HAPPY}%%\ns : ‸item { }\nitems : n { }`, 'Change to items'), /s : items/);
    const text = 'class A\nrule\ns: t\nt: N';
    const at = text.indexOf('t');
    const offered = runToEnd(findRefactorings(analyzeText('a.y', text), { start: at, end: at + 1 }));
    assert.deepEqual(
      offered.map(({ kind, failure }) => [kind, failure.message]),
      ['refactor.extract', 'refactor.inline'].map((kind) => [
        kind,
        'Legwork has no refactorings for Racc files.',
      ]),
    );
  });
});

describe('a comment of Racc or Happy', () => {
  it('can silence a diagnostic', () => {
    for (const text of [
      'class A\nrule\n  # @legwork.ignore shift-reduce-conflict\n  # More.\n  e: e e\n  | N\n',
      `%tokentype { T }\n%token n { N }\n%%\ne : n { }\n  | e e { } -- @legwork.ignore shift-reduce-conflict\n`,
    ]) {
      const { project, source } = editing({ 'a.y': text });
      assert.equal(analyzeText('a.y', text).causes.length, 1);
      assert.deepEqual(runToEnd(checkFile(project, source.path)).diagnostics, []);
    }
  });
});
