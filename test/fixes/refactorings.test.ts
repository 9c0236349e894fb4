import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { findRefactorings } from '../../server/src/features/fixes/refactorings';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { runBison } from '../support/bison';
import { randomLemonGrammar, runLemon } from '../support/lemon';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

/** The refactoring of this kind for the selection between « and ». */
function refactored(kind, marked, options = {}) {
  const text = marked.replace(/[«»]/g, '');
  const span = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  const fix = runToEnd(findRefactorings(analyzeText('a.y', text, options), span)).find(
    (each) => each.kind === `refactor.${kind}`,
  );
  return { ...fix, text: applyEdits(text, fix.edits) };
}

const extracted = (marked, options = {}) => refactored('extract', marked, options);

describe('extracting a nonterminal', () => {
  it('renumbers references, in mid-rule actions too, and types the new rule', () => {
    assert.equal(
      extracted(
        "%token <n> N\n%type <n> s\n%%\ns: N «'(' N ')'» { f($3); } N { $$ = $1 + $3 + $6; g(@6); };\n",
      ).text,
      "%token <n> N\n%type <n> s\n%type <n> s_part\n%%\ns: N s_part { f($2); } N { $$ = $1 + $2 + $4; g(@4); };\ns_part: '(' N ')' { $$ = $2; };\n",
    );
  });

  it('keeps a label, and numbers a reference by name', () => {
    assert.equal(
      extracted("%token N\n%%\ns: «N[n] ','» { f($n); };\n").text,
      "%token N\n%%\ns: s_part[n] { f($n); };\ns_part: N ',';\n",
    );
    assert.equal(
      extracted("%token N\n%%\ns: 'x' «N ','» { f($N.a); };\n").text,
      "%token N\n%%\ns: 'x' s_part { f($2.a); };\ns_part: N ',';\n",
    );
  });

  it('takes a whole alternative with its action', () => {
    assert.equal(
      extracted("%token N\n%%\ns: 'x' | «N N { $s = $1 + $2; }»;\n").text,
      "%token N\n%%\ns: 'x' | s_part;\ns_part[s]: N N { $s = $1 + $2; };\n",
    );
  });

  it("keeps the rule's precedence", () => {
    const { title, text } = extracted("%left '+'\n%%\ne: e «'+'» e | 'n';\n");
    assert.deepEqual(
      [title, text],
      ['Extract into e_part', "%left '+'\n%%\ne: e e_part e %prec '+' | 'n';\ne_part: '+';\n"],
    );
  });

  it('says when conflicts change', () => {
    assert.equal(
      extracted("%%\ns: «'a'» 'b' 'c' | 'a' 'b' 'd';\n").title,
      'Extract into s_part (conflicts 0 → 1)',
    );
  });

  it('passes a labelled value on in each Lemon dialect', () => {
    const rule = 's ::= X «L e(v) R». { f(v) }\n';
    const host = 's ::= X s_part(v). { f(v) }\n';
    for (const [dialect, head, added] of [
      ['lemon', '%type e {int}\n', '%type s_part {int}\ns_part(A) ::= L e(v) R. { A = v; }\n'],
      ['lemon-mint', '%type e {i64}\n', '%type s_part {i64}\ns_part ::= L e(v) R. { v }\n'],
      [
        'citron',
        '%token_type T\n%default_nonterminal_type Void\n%nonterminal_type e "[Int]"\n',
        '%nonterminal_type s_part "[Int]"\ns_part ::= L e(v) R. { return v }\n',
      ],
    ])
      assert.equal(
        extracted(`${head}${rule}e ::= N. { g() }\n`, { dialect }).text,
        `${head}${host}${added}e ::= N. { g() }\n`,
      );
  });

  for (const [marked, reason] of [
    ["%%\ns: «'a' 'b'» 'c' { f($1, $2); };", /several selected symbols/],
    ["%%\ns: «'a' 'b'» 'c' { f(@2); };", /uses @2/],
    ["%%\ns: «'a' { f(); } 'b'» 'c';", /mid-rule action/],
    ["%%\ns: «'a' 'b'» t; t: 'c' { f($0); };", /\$0 or below/],
    ["%%\ns: 'c' «'a' 'b'» { f(yyvsp[-2]); };", /reads yyvsp/],
    ["%token <n> N\n%destructor { free($$); } <>\n%%\ns: 'x' «N 'a'» 'c' { g(); };", /%destructor for <>/],
    ["%%\ns: «error ';'» 'c';", /recover/],
    ["%destructor { f($$); } 'a'\n%%\ns: 'x' «'a'» { g($2); };", /%destructor/],
    ['s ::= «A(a) B(b)» C. { f(a, b); }', /several selected symbols/],
    ['s ::= «A(a) B» C. { f(@a); }', /uses @a/],
  ])
    it(`is refused: ${reason.source}`, () => assert.match(extracted(marked).failure.message, reason));
});

describe('inlining a nonterminal at the cursor', () => {
  it('works from its rule or a use, and keeps %expect right', () => {
    const text = (s, t) => `%expect 1\n%%\ns: ${s} 'b' 'c' { f($3); } | 'a' 'x' 'b' 'd';\n${t}: 'a' 'x';\n`;
    for (const marked of [text('«»t', 't'), text('t', '«t»')]) {
      const { title, text } = refactored('inline', marked);
      assert.equal(title, 'Inline t (conflicts 1 → 0)');
      assert.equal(text, "%expect 0\n%%\ns: 'a' 'x' 'b' 'c' { f($4); } | 'a' 'x' 'b' 'd';\n");
    }
  });

  it('says why not', () => {
    assert.equal(refactored('inline', "%%\ns: «»t; t: t 'a' | 'a';").failure.message, 'It is recursive.');
    assert.match(
      refactored('inline', "%left '!'\n%left '+'\n%%\ne: e '+' «»t e | 'n';\nt: '!';\n").failure.message,
      /another parse/,
    );
  });
});

describe('refactorings, with the generators', () => {
  needsPrograms('bison', 'lemon', 'gcc');
  const folder = scratchFolder();

  it('leave what a parser computes as it was', () => {
    const text = `%{
#include <stdio.h>
static const char *input = "9,(4),2;";
int yylex(void); void yyerror(const char *message) { puts(message); }
%}
%union { int n; char c; }
%token <n> N
%type <n> list inner
%%
top: list ';' { printf("%d", $1); };
list: N ',' inner ',' N[last] { $$ = $1 * 100 + $3 * 10 + $last; };
inner: '(' N ')' { $$ = $2; };
%%
int yylex(void) { int c = *input++; if (c < '0' || c > '9') return c; yylval.n = c - '0'; return N; }
int main(void) { return yyparse(); }
`;
    for (const [kind, part] of [
      ['extract', "',' inner ','"],
      ['extract', "',' N[last]"],
      ['extract', "'(' N ')' { $$ = $2; }"],
      ['inline', 'inner'],
    ]) {
      const result = refactored(
        kind,
        text.replace(part, () => `«${part}»`),
      );
      assert.notEqual(result.text, text);
      assert.equal(runBison(folder.path, result.text, { generates: true }).messages, '');
      execFileSync('gcc', ['-o', 'parser', 'out.c'], { cwd: folder.path });
      assert.equal(execFileSync(join(folder.path, 'parser'), { encoding: 'utf8' }), '942');
    }
  });

  function promisesConflicts(texts, conflictsOf) {
    let applied = 0;
    const property = fc.property(texts, fc.nat(), fc.nat(2), (text, pick, more) => {
      const analysis = analyzeText('a.y', text);
      const uses = analysis.mentions
        .filter(({ role }) => role === 'use')
        .sort((a, b) => a.span.start - b.span.start);
      fc.pre(analysis.tables !== undefined && uses.length > 0);
      const first = pick % uses.length;
      const span = { start: uses[first].span.start, end: (uses[first + more] ?? uses[first]).span.end };
      for (const { title, edits, failure } of runToEnd(findRefactorings(analysis, span))) {
        if (failure) continue;
        applied++;
        const promised = /→ (\d+)\)$/.exec(title)?.[1] ?? conflictsOf(text);
        assert.equal(conflictsOf(applyEdits(text, edits)), Number(promised), title);
      }
    });
    assertWithCoverage(property, 80, () => assert.ok(applied > 15, `Only ${applied} were offered.`));
  }

  it('give Bison the conflicts that their titles promise', () => {
    promisesConflicts(
      randomGrammar().map((grammar) => bisonText(grammar)),
      (text) => {
        const { stats } = runBison(folder.path, text);
        return stats.shiftReduce + stats.reduceReduce;
      },
    );
  });

  it('give Lemon the conflicts that their titles promise', () => {
    promisesConflicts(randomLemonGrammar(), (text) => runLemon(folder.path, text).conflicts);
  });
});
