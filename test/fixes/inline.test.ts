import assert from 'node:assert/strict';
import { analyzeEdited } from '../../server/src/features/fixes/edited';
import { getFixContext } from '../../server/src/features/fixes/fix-context';
import { planInlining } from '../../server/src/features/fixes/inline';
import { applyEdits } from '../../server/src/text/edit';
import { isFailure } from '../../server/src/text/failure';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, errorsOf } from '../support/analyze';
import { fixed, menuAt } from './offered';

/** The text with the nonterminal `n` inlined, or why it cannot be. */
function inlined(text) {
  const context = runToEnd(getFixContext(analyzeText('a.y', text)));
  const result = planInlining(context, [context.grammar.symbols.findIndex(({ name }) => name === 'n')]);
  if (isFailure(result)) return result.message;
  const edited = runToEnd(analyzeEdited(context.analysis, result.edits));
  assert.deepEqual(errorsOf(edited), []);
  assert.ok(edited.tables);
  return applyEdits(text, result.edits);
}

describe('inlining in Bison', () => {
  it('renumbers values and locations, and follows the layout', () => {
    assert.equal(
      inlined(
        "%%\r\ns\r\n\t: 'a' n 'b' { f($1, $3, @3, \"$3\"); }\r\n\t| 'c'\r\n\t;\r\n\r\nn : %empty | 'x' 'y' ;\r\n\r\n%%\r\n",
      ),
      "%%\r\ns\r\n\t: 'a' 'b' { f($1, $2, @2, \"$3\"); }\r\n\t| 'a' 'x' 'y' 'b' { f($1, $4, @4, \"$3\"); }\r\n\t| 'c'\r\n\t;\r\n\r\n%%\r\n",
    );
  });

  it('leads a use of its value to the symbol that it passed on, and drops its type', () => {
    const header = '%union { int i; }\n%token <i> N\n';
    assert.equal(
      inlined(`${header}%type <i> s n\n%%\ns: n[v] { $$ = $v.x; } | N N;\nn: N | '(' N ')' { $$ = $2; };\n`),
      `${header}%type <i> s\n%%\ns: N { $$ = $1.x; } | '(' N ')' { $$ = $2.x; } | N N;\n`,
    );
  });

  it('writes each combination of two uses, and marks the empty one', () => {
    assert.equal(
      inlined("%%\ns: n n | 'b';\nn: %empty | 'a';\n"),
      "%%\ns: %empty | 'a' | 'a' | 'a' 'a' | 'b';\n",
    );
  });

  for (const [why, text] of [
    [/have actions/, "%%\ns: n;\nn: 'a' { f(); };"],
    [/uses \$1/, "%%\ns: n { f($1); };\nn: %empty | 'a';"],
    [/uses @1/, "%%\ns: n { f(@1); };\nn: 'a' 'b';"],
    [/uses @\$/, "%%\ns: n 'b' { f(@$); };\nn: %empty;"],
    [
      /uses \$1/,
      '%union { int i; char c; }\n%token <c> C\n%type <i> n\n%%\ns: n { f($1); };\nn: C { $$ = $1; };',
    ],
    [/takes its value/, "%%\ns: n;\nn: 'a' 'b' { $$ = $2; };"],
    [/\$0/, "%%\ns: n t;\nn: 'a' 'b';\nt: 'c' { f($0); };"],
    [/mid-rule/, "%%\ns: n { f(); } 'b';\nn: 'a' | 'c';"],
    [/%destructor/, "%destructor { f($$); } n\n%%\ns: n;\nn: 'a';"],
    [/recursive/, "%%\ns: n;\nn: 'a' | n 'a';"],
    [/start symbol/, "%%\nn: 'a';"],
    [/more than 32/, "%%\ns: n n n n;\nn: 'a' | 'b' | 'c';"],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => assert.match(inlined(text), why));
  }

  it('is offered for both rules of a reduce/reduce conflict at once', () => {
    assert.equal(
      fixed(
        "%%\ns: x 'b' 'c' | y 'b' 'd';\nx: ‸'a';\ny: 'a';\n",
        'Inline x and y (conflicts 1 → 0): keeps both readings',
      ),
      "%%\ns: 'a' 'b' 'c' | 'a' 'b' 'd';\n",
    );
  });

  it('is offered for a choice of operators, which then have their own precedence', () => {
    assert.match(
      fixed("%left '+'\n%left '*'\n%%\ne: ‸e op e | 'n';\nop: '+' | '*';\n", 'Inline op (conflicts 2 → 0)'),
      /e: e '\+' e \| e '\*' e \| 'n';\n$/,
    );
  });
});

describe('inlining in Lemon', () => {
  it('writes an empty copy', () => {
    assert.equal(inlined('s ::= n.\nn ::= .\nn ::= A.\n'), 's ::= .\ns ::= A.\n');
  });

  it('is not offered where it would copy a rule that is never reduced', () => {
    const text = 's ::= n A.\nn ‸::= .\nn ::= A.\n';
    const offers = (marked) => [...menuAt(marked).keys()].some((line) => line.startsWith('Inline n'));
    assert.deepEqual([offers(text), offers(`${text}n ::= B.\ndead ::= n.\n`)], [true, false]);
  });

  it('moves a label to the symbol whose value was passed on', () => {
    assert.equal(
      inlined(
        '%token_type {int}\n%type n {int}\ns ::= A n(V). { f(V); }\nn(X) ::= B(X).\nn(X) ::= L B(Y) R. { X = Y; }\n',
      ),
      '%token_type {int}\ns ::= A B(V). { f(V); }\ns ::= A L B(V) R. { f(V); }\n',
    );
  });

  for (const [why, text] of [
    [/have actions/, 's ::= n.\nn ::= A. { f(); }\n'],
    [/value of n/, 's ::= n(V). { f(V); }\nn ::= A.\n'],
    [/destructor/, '%destructor n { f($$); }\ns ::= n.\nn ::= A.\n'],
    [/conditional/, 's ::= n.\nn ::= A.\n%ifdef B\nn ::= B.\n%endif\n'],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => assert.match(inlined(text), why));
  }
});
