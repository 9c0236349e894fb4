import fc from 'fast-check';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { actionAnalyzer } from '../../server/src/code/actions/analyzer';
import { runToEnd } from '../../server/src/text/task';
import { seeded } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

function read(action, code = '', isReflex = false) {
  const text = `${code}\n%%\nx ${action}`;
  const otherCode = [{ start: 0, end: code.length }];
  const span = { start: text.length - action.length, end: text.length };
  const analyzer = runToEnd(
    actionAnalyzer({
      text,
      otherCode,
      actions: [span],
      modeNames: new Set(['INITIAL', 'A', 'B', 'str']),
      modesByNumber: ['INITIAL', 'A', 'B', 'str'],
      isReflex,
    }),
  );
  return { text, analyzer, ...analyzer.analyze(span) };
}

function brief({ token, modeChanges, keep, ...flags }) {
  const changes = modeChanges.map(({ kind, target }) =>
    target ? `${kind}:${target.name ?? target.kind}` : kind,
  );
  const returned = token.name ?? (token.code ? `'${String.fromCharCode(token.code)}'` : token.kind);
  const facts = [...(keep === undefined ? [] : [`keep:${keep}`]), ...Object.keys(flags).sort()];
  return [...changes, ...facts, returned].join(' ');
}

const CERTAIN = [
  ['', 'none'],
  ['/* return X; */', 'none'],
  ['{ puts("return X;"); }', 'none'],
  ['return NUM;', 'NUM'],
  ['%{ return NUM; %}', 'NUM'],
  ['{ yylval.n = atoi(yytext); return (NUM); }', 'NUM'],
  ['if (verbose) puts("x"); return NUM;', 'NUM'],
  ['if (a) return NUM; else return NUM;', 'NUM'],
  ['return NUM; BEGIN(A);', 'NUM'],
  ['if (n > MAX) yyerror("too large"); return NUM;', 'NUM'],
  ["return '+';", "'+'"],
  ["return '\\x2b';", "'+'"],
  ['return yytext[0];', 'first-character'],
  ['return (unsigned char) *yytext;', 'first-character'],
  ['return token::NUM;', 'NUM'],
  ['return yy::parser::make_NUM(n, loc);', 'NUM'],
  ['return parser::symbol_type(parser::token::NUM, loc);', 'NUM'],
  ['return static_cast<token_type>(yytext[0]);', 'first-character'],
  ['return yylval.token = NUM;', 'NUM'],
  ['return 0;', 'end'],
  ['yyterminate();', 'end'],
  ['throw syntax_error(loc, "x");', 'aborts end'],
  ['BEGIN A;', 'jump:A none'],
  ['BEGIN(0);', 'jump:INITIAL none'],
  ['BEGIN(2);', 'jump:B none'],
  ['BEGIN(0x2);', 'jump:B none'],
  ['BEGIN(03u);', 'jump:str none'],
  ['yy_push_state(1);', 'push:A none'],
  ['BEGIN(str); return Q;', 'jump:str Q'],
  ['BEGIN(MISSPELT);', 'jump:MISSPELT none'],
  ['yy_pop_state(s); yy_push_state(B, s);', 'pop push:B none'],
  ['yy_push_state(YY_START);', 'push:current none'],
  ['yymore();', 'more none'],
  ['yyless(2); return X;', 'keep:2 X'],
  ['yyless(yyleng - 1);', 'keep:-1 none'],
  ['for (;;) { if (a) break; } return X;', 'X'],
  ['auto f = [&]() { return 1; }; return X;', 'X'],
  ['list.start(A); int input = 1;', 'none'],
  ['TOKEN(IF)', 'SQL_IF', '#define TOKEN(name) { return SQL_##name; }'],
  ['return T(IF);', 'IF', '#define T(x) \\\n (yylval.t = (x))'],
  ['RET(IF);', 'IF', '#define RET(x) do { count(); return parser::make_##x(loc); } while (0)'],
  ['return NUM;', 'NUM', '#define NUM 258'],
  ['return NUM;', 'NUM', 'enum { ID = 1, NUM = 2 };'],
  ['yyterminate();', 'END', '#define yyterminate() return parser::make_END(loc)'],
  ['return keyword(IF);', 'IF', 'static int keyword(int token) { save(); return token; }'],
  ['open();', 'push:A none', 'void push(int s) { yy_push_state(s); }\nvoid open(void) { push(A); }'],
  ['D("x"); return X;', 'X', '#ifdef V\n#define D(x) puts(x)\n#else\n#define D(x)\n#endif'],
  ['return X;', 'jump:B X', '#define YY_USER_ACTION BEGIN(B);'],
];

const UNCERTAIN = [
  ['if (a) return X;', ['X', 'none']],
  ['return a ? X : b ? Y : Z;', ['X', 'Y', 'Z']],
  ['return a ? b ? X : Y : Z;', ['X', 'Y', 'Z']],
  ['switch (c) { case 1: BEGIN(A); case 2: return X; default: break; }', ['X', 'jump:A X', 'none']],
  ['if (a) break; return X;', ['X', 'none']],
  ['a && (BEGIN(A));', ['jump:A none', 'none']],
  ['return lookup(yytext);', ['unknown']],
  ['return table[i].token;', ['unknown']],
  ['return X + 1;', ['unknown']],
  ['return yytext[1];', ['unknown']],
  ['yytext[0] = 1; return yytext[0];', ['unknown']],
  ['yyless(0); return yytext[0];', ['keep:0 unknown']],
  ['int t = X; if (a) t = Y; return t;', ['X', 'Y']],
  ['int t = 0; if (a) t = Y; return t;', ['Y', 'end']],
  ['if (a) t = Y; return t;', ['Y', 'unknown']],
  ['static int t = X; return t;', ['X', 'unknown']],
  ['int t = X; adjust(t); return t;', ['X', 'unknown']],
  ['int t = X; t++; return t;', ['X', 'unknown']],
  ['int t; if ((t = f())) n = a ? X : X; return t;', ['unknown']],
  ['return last;', ['unknown'], 'static int last;'],
  ['BEGIN(saved);', ['jump:unknown none']],
  ['BEGIN(yyextra->Saved);', ['jump:unknown none']],
  ['yyless(n);', ['keep:unknown none']],
  ['REJECT;', ['rejects none']],
  ['if (a) REJECT; return X;', ['X', 'rejects none']],
  ["unput('x');", ['movesInput none']],
  ['FROM_A_HEADER(X);', ['none', 'unknown']],
  ['RETURN_TOKEN(X);', ['none', 'unknown']],
  ['goto done;', ['jump:unknown unknown', 'unknown']],
  ['{\n#ifdef V\nreturn X;\n#else\nreturn Y;\n#endif\n}', ['X', 'Y']],
  ['return T;', ['X', 'Y'], '#if V\n#define T X\n#else\n#define T Y\n#endif'],
  ['return f();', ['X', 'unknown'], 'int f() { if (a) return X; return f(); }'],
  ['{ if (a', ['unknown']],
];

const BEST_GUESSES = [
  ['if (depth == 0) BEGIN(INITIAL); else depth--;', 'jump:INITIAL none'],
  ['if (--depth == 0) yy_pop_state();', 'pop none'],
  ['if (ends()) { BEGIN(0); return find(); } else yyless(1);', 'jump:INITIAL unknown'],
  ['if (rare) BEGIN(A);', 'none'],
  ['if (n > MAX) { yyerror("too long"); BEGIN(INITIAL); }', 'none'],
  ['if (fits) return X; driver.error("no"); return Y;', 'X'],
  ['if (fits) return X; return INVALID_CHARACTER;', 'X'],
  ['if (fits) return find(); return T_ERROR;', 'unknown'],
  ['if (rare) return X; return Y;', 'Y'],
  ["if (*yytext != ';') return X; return Y;", 'X'],
];

const GUESSES_BY_TEXT = [
  [
    "if (yytext[0] == '[') BEGIN(A); if (('{' == *yytext) || *yytext == ';') BEGIN(B);",
    ['[ jump:A none', '{ jump:B none', '; jump:B none', 'else none'],
  ],
  [
    "switch (*yytext) { case 'a': case 'b': return X; case 'c': return Y; } return Z;",
    ['a X', 'b X', 'c Y', 'else Z'],
  ],
  ["BEGIN(!(*yytext == 'a') ? B : A);", ['a jump:A none', 'else jump:B none']],
  ['return f(*yytext);', ['a X', 'else Y'], "int f(int c) { if (c == 'a') return X; return Y; }"],
  ["if (inRound) return ')'; return ']';", [") ')'", "else ']'"]],
];

describe('Flex actions', () => {
  for (const [action, expected, code] of CERTAIN) {
    it(`is sure of ${JSON.stringify(action)}, as ${expected}`, () => {
      const { outcomes, isCertain } = read(action, code);
      assert.deepEqual([outcomes.map(brief), isCertain], [[expected], true]);
    });
  }

  for (const [action, expected, code] of UNCERTAIN) {
    it(`is unsure of ${JSON.stringify(action)}`, () => {
      const { outcomes, isCertain } = read(action, code);
      assert.deepEqual([outcomes.map(brief).sort(), isCertain], [expected, false]);
    });
  }

  for (const [action, expected] of BEST_GUESSES) {
    it(`guesses that ${JSON.stringify(action)} comes to ${expected}`, () => {
      const { outcomes, isCertain } = read(action);
      assert.deepEqual([brief(outcomes[0]), isCertain], [expected, false]);
    });
  }

  for (const [action, expected, code] of GUESSES_BY_TEXT) {
    it(`guesses by the text in ${JSON.stringify(action)}`, () => {
      const { stated } = read(action, code);
      assert.deepEqual(
        stated.map(({ text = 'else', outcome }) => `${text} ${brief(outcome)}`),
        expected,
      );
      assert.ok(stated.every(({ isCertain }) => !isCertain));
    });
  }

  it("knows RE/flex's methods, and only in RE/flex", () => {
    const action =
      'if (start() == A) n++; start(A); push_state(B); pop_state(); matcher().less(1); return chr();';
    assert.deepEqual(read(action, '', true).outcomes.map(brief), [
      'jump:A push:B pop keep:1 first-character',
    ]);
    assert.deepEqual(read(action).outcomes.map(brief), ['unknown']);
  });

  it('keeps the place of each token and start condition', () => {
    const { text, tokenUses, modeUses } = read(
      'BEGIN(A); if (a) T(IF); return p::make_NUM(l);',
      '#define T(x) return K_##x',
    );
    const written = (uses) => uses.map(({ name, span }) => [name, text.slice(span.start, span.end)]);
    assert.deepEqual(written(tokenUses), [
      ['K_IF', 'IF'],
      ['NUM', 'NUM'],
    ]);
    assert.deepEqual(written(modeUses), [['A', 'A']]);
  });

  it('tells what other code may do', () => {
    const code = 'struct k t[] = { { "if", IF } };\nint wrap() { if (t == SEEN) BEGIN(B); return EXTRA; }';
    const other = runToEnd(read('Parse(p, PUSHED); return NUM;', code).analyzer.otherCode());
    assert.deepEqual(other.tokens, [{ kind: 'name', name: 'EXTRA' }]);
    assert.deepEqual(other.modeChanges, [{ kind: 'jump', target: { kind: 'name', name: 'B' } }]);
    assert.deepEqual(
      ['IF', 'PUSHED', 'SEEN', 'NUM'].filter((name) => other.passedNames.has(name)),
      ['IF', 'PUSHED'],
    );
  });

  it('gives up on code that multiplies or nests without end', () => {
    const doubling = Array.from({ length: 60 }, (_, n) => `#define M${n} M${n + 1} M${n + 1}`).join('\n');
    assert.equal(read('M0', doubling).isCertain, false);
    assert.equal(read('{'.repeat(20_000)).isCertain, false);
    assert.ok(read('if (a) yy_push_state(A); else yy_push_state(B);'.repeat(200)).outcomes.length <= 64);
  });

  it('reads any half-typed code', () => {
    const words =
      '{ } ( ) [ ; , : ? = ## \' " if else do while switch case return BEGIN yyless X f M \n#if\n \n#endif\n';
    const code = fc.array(fc.constantFrom(...words.split(' '))).map((picked) => picked.join(' '));
    const hasOutcome = (action, other) => {
      const { outcomes, analyzer } = read(action, `#define M(X) ${other}\nint f(int X) { ${other} }`);
      runToEnd(analyzer.otherCode());
      return outcomes.length > 0;
    };
    fc.assert(fc.property(code, code, hasOutcome), seeded(3000));
  });
});

describe('Flex actions against a C compiler', () => {
  needsPrograms('gcc');
  const folder = scratchFolder();

  const { statement } = fc.letrec((tie) => {
    const inner = tie('statement');
    const shaped = (shape, count) => fc.tuple(...Array(count).fill(inner)).map((parts) => shape(...parts));
    return {
      statement: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(
          'n++;',
          'break;',
          'continue;',
          'return X;',
          'return flip() ? X : Y;',
          'BEGIN(A);',
          'BEGIN(B);',
          'enter(B);',
          'GIVE(Y);',
        ),
        shaped((a, b) => `{ ${a} ${b} }`, 2),
        shaped((a) => `if (flip()) ${a}`, 1),
        shaped((a, b) => `if (flip()) ${a} else ${b}`, 2),
        shaped((a) => `do ${a} while (0);`, 1),
        shaped((a, b) => `switch (flip() + flip()) { case 0: ${a} case 1: ${b} }`, 2),
        shaped((a, b) => `switch (flip()) { default: ${a} case 1: ${b} }`, 2),
      ),
    };
  });

  it('finds exactly the outcomes that random actions have when they run', () => {
    const code = '#define GIVE(t) do { return t; } while (0)\nvoid enter(int s) { if (flip()) BEGIN(s); }';
    const twelveFlips = `if (flip()) if (flip()) { ${'enter(B); '.repeat(10)}}`;
    const actions = [twelveFlips, ...fc.sample(statement, seeded(300))];
    const program = `#include <stdio.h>
      enum { X = 1, Y, A = 'A', B }; int n, flips, choices[64]; int flip(void) { return choices[flips++]; }
      /* Counts in binary over the flips that the last run made, so that each way through is taken once. */
      int next(void) {
        while (flips > 0 && choices[flips - 1]) choices[--flips] = 0;
        return flips > 0 && (choices[flips - 1] = 1);
      }
      #define BEGIN(s) printf("jump:%c ", s)
      ${code}
      ${actions.map((action, i) => `int a${i}(void) { do { ${action} } while (0); return 0; }`).join('\n')}
      int (*all[])(void) = { ${actions.map((_, i) => `a${i}`)} };
      int main(void) {
        const char *names[] = { "none", "X", "Y" };
        for (int i = 0; i < ${actions.length}; i++, puts(""))
          do { flips = 0; printf("%s,", names[all[i]()]); } while (next());
      }`;
    writeFileSync(join(folder.path, 'actions.c'), program);
    execFileSync('gcc', ['-w', '-o', 'actions', 'actions.c'], { cwd: folder.path });
    const runs = execFileSync(join(folder.path, 'actions'), { encoding: 'utf8', maxBuffer: 1 << 30 }).split(
      '\n',
    );
    actions.forEach((action, i) => {
      const seen = [...new Set(runs[i].split(',').slice(0, -1))].sort();
      // Past 64 outcomes, Legwork calls the mode changes unknown.
      if (seen.length <= 64) assert.deepEqual(read(action, code).outcomes.map(brief).sort(), seen, action);
    });
  });
});
