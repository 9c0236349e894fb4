import fc from 'fast-check';
import assert from 'node:assert/strict';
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
      agreesOn(texts, 150)(({ conflicts }) => conflicts > 30);
    });

    it('has an error exactly when the generator fails', () => {
      // goyacc lets a token be the start symbol, and then uses no rule. Legwork calls that an error all the same.
      const texts = oddGrammar().filter((text) => dialect === 'byacc' || !text.includes('%start A'));
      agreesOn(texts, 250)(({ failures, conflicts }) => failures > 30 && conflicts > 10);
    });
  });
}
