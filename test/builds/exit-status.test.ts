import assert from 'node:assert/strict';
import fc from 'fast-check';
import { verdicts } from '../support/builds';
import { randomLemonGrammar } from '../support/lemon';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { randomLexer } from '../support/random-lexer';
import { fixedSample, seeded } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

const some = (choices, maxLength) => fc.noBias(fc.uniqueArray(fc.constantFrom(...choices), { maxLength }));
const words = (text) => text.trim().split(/\s+/);
const lines = (text) => text.trim().split(/\s*\n\s*/);

const CLASSES =
  words(`conflicts-sr conflicts-rr dangling-alias deprecated empty-rule midrule-values precedence
  yacc other all`);
const WARNING_FLAGS = [
  ...words('-Werror -Werror -Werror -Werror -Wno-error -Wnone -W -y -Wall,no-other --warnings=error -Wprec'),
  ...CLASSES.flatMap((name) => ['', 'no-', 'error=', 'error=', 'no-error='].map((how) => `-W${how}${name}`)),
];

const SETTING_FLAGS =
  words(`-d -d -dv --header=p.h -t -k -y -l -pzz --locations -Lc++ -Lc++ -Lc -Ljava -Ld -Sglr.c
  -Slalr1.cc -Sglr2.cc -Syacc.c -Dlr.type=ielr -Flr.type=canonical-lr -Dlr.type=slr -Dapi.pure -Dapi.pure=full
  -Fapi.pure=false -Dparse.trace -Dparse.error=detailed -Fparse.error=verbose -Dapi.prefix={q} -Dapi.prefix=q
  -Dapi.value.type=union -Dapi.value.type=variant -Dapi.push_pull=both -Dparse.lac=full -Dmissing
  -Werror -Werror -Werror=deprecated -Werror=other -Wno-deprecated -fsyntax-only`);

const SETTINGS = lines(`%debug
  %locations
  %define locations true
  %define parse.trace
  %define parse.trace true
  %define parse.assert
  %define lr.type ielr
  %define lr.type "lalr"
  %define api.pure "full"
  %define api.pure full
  %pure-parser
  %error-verbose
  %name-prefix "p"
  %define api.prefix {p}
  %define api.token.prefix "T_"
  %define parse.error custom
  %define parse.lac full
  %define parse.lac.es-capacity-initial 5
  %define api.value.type variant
  %define api.value.type "union"
  %define api.value.type {long}
  %define api.value.union.name value
  %define api.value.automove
  %define api.token.constructor
  %define api.location.type {Span}
  %define api.location.file "where.hh"
  %define api.location.include {<where.hh>}
  %define define_location_comparison
  %define api.filename.type {char}
  %define api.header.include {"p.h"}
  %define api.namespace ns
  %define api.parser.class {P}
  %define api.push-pull both
  %code requires {}
  %code imports {}
  %union { int n; }
  %language "c++"
  %language "c++"
  %skeleton "lalr1.cc"
  %glr-parser
  %defines
  %token-table
  %yacc`);

const SYMBOL_DECLARATIONS = lines(`%expect 0
  %expect 1
  %expect-rr 0
  %glr-parser
  %pure-parser
  %token_table
  %define api.pure "full"
  %destructor { } <>
  %destructor { } <n>
  %destructor { } <*>
  %printer { } <*>
  %destructor { } A
  %type <n> s
  %type <n> t
  %type <n> B
  %token A "a"
  %token C 0x200
  %token D, E-F
  %left A
  %right B
  %precedence A B`);

const PARTS = words(`A A B B t t "a" {} {$<n>$=1;} {f($<n>1);} {f($<n>1,$<n>1);} {f(@$);} <n>{}`);
const alternative = fc.oneof(
  fc.constantFrom('', '%empty', 'A', 'B', 'A %prec B'),
  fc.array(fc.constantFrom(...PARTS), { maxLength: 2 }).map((parts) => ['A', ...parts].join(' ')),
  fc.array(fc.constantFrom(...PARTS), { maxLength: 3 }).map((parts) => ['B', ...parts].join(' ')),
);
const alternatives = fc.array(alternative, { minLength: 1, maxLength: 2 }).map((all) => all.join(' | '));
const smallGrammar = (declarations) =>
  fc
    .tuple(declarations, alternatives, alternatives)
    .map(
      ([head, s, t]) =>
        `%token A B\n${head.join('\n')}\n%%\ns: t | B ${s.replace('%empty', '')};\nt: ${t};\n`,
    );

const FLEX_FLAGS =
  words(`-i -7 -7 -8 -l -X -f -F -C -Cf -CF -Cfe -CFe -Cem -Cm -Ca -Cr -I -B -s -w -+ -R -L -Pzz
  --ecs --noecs --meta-ecs --bison-bridge --bison-locations --reject --noreject --yylineno --yyclass=Own
  --always-interactive --never-interactive --header-file=l.h --array --stack --main`);

const commandLine = (program, flags) => flags.map((chosen) => [program, ...chosen].join(' '));

describe('the exit status under a build', function () {
  this.timeout(0);
  const folder = scratchFolder();

  /** `cases` gives a command line and a text. Both outcomes must occur. */
  function agrees(title, program, name, runs, cases) {
    describe(program, () => {
      needsPrograms(program);
      it(title, async () => {
        const all = [];
        const isVaried = () => new Set(all.map(({ fails }) => fails)).size === 2;
        for (const options of [seeded(runs), fixedSample(runs)]) {
          for (const [line, text] of isVaried() ? [] : fc.sample(fc.noBias(cases), options))
            all.push(await verdicts(folder.path, line, name, text));
        }
        assert.deepEqual(
          all.filter((verdict) => !verdict.agrees),
          [],
        );
        assert.ok(isVaried());
      });
    });
  }

  // Without the skeleton Bison is several times faster, and these cases do not depend on it.
  const warnings = fc
    .tuple(some(WARNING_FLAGS, 3), fc.constantFrom(...WARNING_FLAGS.filter((flag) => /-Werror/.test(flag))))
    .map(([flags, fatal]) => [fatal, ...flags]);
  agrees(
    'is the same for conflicts and precedence',
    'bison',
    'g.y',
    80,
    fc.tuple(
      commandLine(
        'bison -fsyntax-only',
        fc.tuple(warnings, some(['-Dlr.type=ielr'], 1)).map((all) => all.flat()),
      ),
      fc
        .tuple(randomGrammar(), some(['%expect 0', '%glr-parser'], 1))
        .map(([grammar, head]) => bisonText(grammar, head.join())),
    ),
  );
  agrees(
    'is the same for values and declarations',
    'bison',
    'g.y',
    120,
    fc.tuple(
      commandLine('bison -fsyntax-only', warnings),
      smallGrammar(
        some(
          SYMBOL_DECLARATIONS.filter((line) => !line.includes('api.pure')),
          3,
        ),
      ),
    ),
  );
  agrees(
    'is the same for languages, skeletons and variables',
    'bison',
    'g.y',
    40,
    fc.tuple(
      commandLine('bison', some(SETTING_FLAGS, 3)),
      fc
        .tuple(some(SETTINGS, 2), fc.constantFrom('', '', '{ f($1); }', '{ f(@1); }'))
        .map(([head, action]) => `%token A\n${head.join('\n')}\n%%\ns: A ${action};\n`),
    ),
  );
  agrees('is the same', 'flex', 'g.l', 60, fc.tuple(commandLine('flex', some(FLEX_FLAGS, 3)), randomLexer));
  agrees(
    'is the same',
    'lemon',
    'g.y',
    40,
    fc.tuple(
      commandLine('lemon -c', some(words('-DX -DY -DX=1 -q -l -m -b -p -r -s'), 3)),
      randomLemonGrammar().map((text) => `%ifdef X\n${text}\n%endif\n%ifndef X\ns ::= A.\n%endif\n`),
    ),
  );
  agrees(
    'is the same',
    'byacc',
    'g.y',
    40,
    fc.tuple(
      commandLine('byacc', some(words('-d -dv -l -t -s -r -i -P -pzz -bout'), 3)),
      fc
        .tuple(randomGrammar(), fc.constantFrom('', '%expect 0', '%expect 1'))
        .map(([grammar, head]) => bisonText(grammar, head).replaceAll('%precedence', '%left')),
    ),
  );
});
