import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readBuild } from '../../server/src/dialects/build-line';
import { fileReport } from '../../server/src/features/check/check-report';
import { alone, analyzeText, errorsOf } from '../support/analyze';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';
import { runYacc } from '../support/yaccs';

const DECLARATIONS = `%union { int a; int b; }
%token <a> A
%token <b> B
%token <a> T "t"
%token <a> T <b> U
%token T "text"
%token T 300
%token T, U;
%token T; U
%token T 0
%token a-b
%token é
%token 'ab'
%token '\\e'
%token '\\777'
%token '\\x41' '\\x'
%token '\\n' "\\t"
%token <char *> T
%token
%type <a> s
%type <a> s x
%type <b> x
%type <a> A
%type <a> U
%type <a> ghost
%type s
%left A
%right B A
%left <a> A
%binary T
%precedence T
%nterm x
%start x
%start s x
%start ghost
%start A
%expect 0
%expect 1
%expect-rr 1
%define api.pure
%pure-parser
%name-prefix "p"
%locations
%code { }
%code requires { }
%code other { }
%parse-param {int *count}
%parse-param {int}
%destructor { } A
%destructor { } 'c'
%glr-parser
%{ %}`.split('\n');

const PARTS =
  `A A A B B T '+' x x s error ghost "t" {} {$$=1;} {$$=$1;} {f($2);} {f($0);} {f($-1);} {f($<a>0);} {$<b>$=$9;}
  {f($<a>9);} {f($A);} {f($s);} {f(@1);} {f($<a>);} ={} =f($1); <a>{} A[l] , ; %prec~A %prec~B %prec~x %prec~ghost %prec~error
  %prec~'c' %dprec~1 %expect~0 %?{} ;~%token~T; %{~%}`
    .split(/\s+/)
    .map((part) => part.replaceAll('~', ' '));

/** A small grammar with a few of the things that the Yaccs disagree on. */
function oddGrammar() {
  const some = (values, maxLength) => fc.array(fc.constantFrom(...values), { maxLength });
  const alternative = fc.tuple(some(['A', 'B', 'x'], 2), some(PARTS, 1), some(['A', '{}'], 1));
  return fc
    .noBias(fc.tuple(some(DECLARATIONS, 3), fc.boolean(), alternative, alternative))
    .map(([declarations, tokensFirst, first, second]) =>
      [
        ...declarations.toSpliced(tokensFirst ? 0 : Infinity, 0, '%token A B'),
        '%%',
        `s: A { } | ${first.flat().join(' ')} ;`,
        `x: B { } | ${second.flat().join(' ')} ;\n`,
      ].join('\n'),
    );
}

for (const dialect of ['byacc', 'goyacc']) {
  describe(`the dialect ${dialect}, against the generator`, function () {
    this.timeout(0);
    needsPrograms(dialect);
    const folder = scratchFolder();

    function agreesOn(texts, runs) {
      const seen = { failures: 0, conflicts: 0 };
      const property = fc.property(texts, (text) => {
        const real = runYacc(dialect, folder.path, text);
        // byacc 2.0 corrupts its heap on a few grammars, such as `s: | s | s s s | s s s;`.
        fc.pre(!real.crashes);
        const analysis = analyzeText('random.y', text, { dialect });
        const errors = errorsOf(analysis).map(({ message }) => message);
        assert.equal(errors.length > 0, real.fails, `${text}\n${real.messages}\n${errors.join('\n')}`);
        if (real.fails) return void seen.failures++;
        const { stats, conflicts } = fileReport(alone(analysis));
        assert.deepEqual(stats, real.stats, text);
        assert.deepEqual(conflicts.map(({ state, kind }) => `${state} ${kind}`).sort(), real.conflicts, text);
        if (conflicts.length > 0) seen.conflicts++;
      });
      return (isVaried) =>
        assertWithCoverage(property, runs, () => assert.ok(isVaried(seen), 'Too uniform.'));
    }

    it('has the same states, and the same conflicts in each', () => {
      const texts = randomGrammar().map((grammar) =>
        bisonText(grammar).replaceAll('%precedence', '%nonassoc'),
      );
      agreesOn(texts, 100)(({ conflicts }) => conflicts > 20);
    });

    it('agrees where a state leads to itself, and where accepting meets a reduction', () => {
      const texts = ['%token A\n%%\ns: x y | ;\nx: ;\ny: s | s A;\n', '%token A\n%%\ns: s | x | A;\nx: s;\n'];
      for (const text of texts)
        assert.deepEqual(
          analyzeText('a.y', text, { dialect }).stats,
          runYacc(dialect, folder.path, text).stats,
        );
    });

    it('has an error exactly when the generator fails', () => {
      // goyacc lets a token be the start symbol, and then uses no rule. Legwork calls that an error all the same.
      const texts = oddGrammar().filter((text) => dialect === 'byacc' || !text.includes('%start A'));
      agreesOn(texts, 250)(({ failures, conflicts }) => failures > 30 && conflicts > 10);
    });
  });
}

const GO = '%{\npackage p\n%}\n';
const codesOf = ({ diagnostics }) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);

describe('a byacc grammar', () => {
  const errorCount = (text, line = undefined) =>
    errorsOf(analyzeText('a.y', text, { dialect: 'byacc', build: line && readBuild(line) })).length;

  it('may have reduce/reduce conflicts under %expect, which Bison’s may not', () => {
    const text = '%expect 0\n%token A\n%%\ns: x | y;\nx: A;\ny: A;\n';
    assert.deepEqual([errorCount(text), errorsOf(analyzeText('a.y', text)).length], [0, 1]);
  });

  it('needs the flags for locations and trial actions', () => {
    const [located, trial] = ["%%\ns: 'a' { f(@1); };\n", "%%\ns: 'a' [ YYVALID; ] { f(); };\n"];
    assert.deepEqual([errorCount(located, 'byacc -d'), errorCount(located, 'byacc -L')], [1, 0]);
    assert.deepEqual(
      [errorCount(trial), errorCount(trial, 'byacc'), errorCount(trial, 'byacc -B')],
      [0, 1, 0],
    );
  });

  it('is warned of %empty, after which byacc reads no rule', () => {
    const analysis = analyzeText('a.y', "%%\ns: %empty | 'a';\n", { dialect: 'byacc' });
    assert.deepEqual(codesOf(analysis), ['warning not-portable']);
  });
});

describe('a goyacc grammar with no settings', () => {
  it('is reported as Bison’s, with goyacc’s counts', () => {
    const text = `${GO}%%\ns: x 'a' | y 'a' | 'a';\nx: ;\ny: ;\n`;
    const { dialect, stats } = fileReport(alone(analyzeText('a.y', text)));
    assert.deepEqual([dialect, stats.shiftReduce, stats.reduceReduce], ['bison', 2, 0]);
  });

  it('names no token in a description', () => {
    const text = `${GO}%union { n int }\n%token <n> num "NUM"\n%type <n> Expr "an expression"\n%%\nExpr: "NUM";\n`;
    for (const dialect of [undefined, 'goyacc'])
      assert.deepEqual(codesOf(analyzeText('a.y', text, { dialect })), []);
  });

  it('may have Go types that a script rewrites, but no second field', () => {
    const typed = (first, second, dialect = undefined) =>
      codesOf(
        analyzeText(
          'a.y',
          `${GO}%union { u T; v int }\n%type <${first}> s\n%type <${second}> s\n%%\ns: 'a' { $$ = 1 };\n`,
          { dialect },
        ),
      );
    assert.deepEqual(typed('ast.A', '[]ast.B'), ['info not-portable']);
    assert.deepEqual(typed('ast.A', '[]ast.B', 'goyacc'), ['error duplicate-definition']);
    assert.deepEqual(typed('u.field', 'v'), ['error duplicate-definition']);
  });
});
