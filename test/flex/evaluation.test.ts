import assert from 'node:assert/strict';
import { lexedTokens, tokenReports } from '../../server/src/analysis/tokens';
import { analyzeText } from '../support/analyze';

const lexer = (code, rules) => `%option noyywrap\n%{\n${code}\n%}\n%%\n${rules}\n.|\\n ;\n`;
/** The kinds that a parser gets. An uncertain one ends in `?`. */
const kinds = (text, input) =>
  [...tokenReports(analyzeText('a.l', text), input)]
    .filter(({ skipped }) => !skipped)
    .map(({ kind, uncertain }) => (uncertain ? `${kind}?` : kind))
    .join(' ');

describe('evaluating Flex actions', () => {
  it('passes over what an action reads with input()', () => {
    const rules = `"/*" { int c, p = 0; while ((c = input()) > 0 && !(p == '*' && c == '/')) p = c; }\n[a-z]+ return ID;`;
    assert.equal(kinds(lexer('', rules), 'a /* b c */ d'), 'ID ID');
  });

  it('shares yyextra with functions that define it again', () => {
    const text = `%option reentrant noyywrap extra-type="struct extra *"
%{
struct extra { int count; };
static void add(yyscan_t yyscanner);
%}
%%
a { yyextra->count = 0; add(yyscanner); return yyextra->count ? SOME : NONE; }
%%
#undef yyextra
#define yyextra (((struct yyguts_t *) yyscanner)->yyextra_r)
static void add(yyscan_t yyscanner) { yyextra->count++; }
`;
    assert.equal(kinds(text, 'a'), 'SOME');
  });

  it('saves and restores the start condition through yy_start', () => {
    const text = `%x A B\n%{\nint saved;\n%}\n%%
a { BEGIN(A); }
<A>"(" { saved = yy_start; BEGIN(B); return saved == 3 ? THREE : OTHER; }
<B>")" { yy_start = saved; }
<A>x return IN_A;
<B>x return IN_B;\n`;
    assert.equal(kinds(text, 'a(x)x'), 'THREE IN_B IN_A');
  });

  it('guesses that an unknown flag is off', () => {
    for (const action of [
      'if (flags[top] & 4) return ON; return OFF;',
      'if (!(flags[top] & 4)) return OFF; return ON;',
    ])
      assert.equal(kinds(lexer('', `a { ${action} }`), 'a'), 'OFF?');
  });

  it("does not guess zero for another file's setting that an action only borrows", () => {
    const rules = `b { int old = level; level = 9; convert(); level = old; }
a { if (level > 3) return NEW; else REJECT; }`;
    assert.equal(kinds(lexer('extern int level;', rules), 'a'), 'NEW?');
  });

  it('ends the input where the rule for its end would go back to an outer file', () => {
    const rules = `a return A;
<<EOF>> { if (--depth == 0) yyterminate(); else yy_switch_to_buffer(outer[depth]); return END; }`;
    const tokens = [...lexedTokens(analyzeText('a.l', lexer('static int depth;', rules)), 'a')];
    assert.deepEqual(
      tokens.map(({ kind }) => kind),
      ['A'],
    );
  });

  it('follows try and catch', () => {
    const rules =
      '[0-9]+ { try { yylval.n = std::stoi(yytext); return INT; } catch (std::out_of_range &) { return BIG; } }';
    assert.equal(kinds(lexer('', rules), '2147483647 2147483648'), 'INT BIG');
  });

  it('keeps a std::stack, and runs the rule for the end until it is empty', () => {
    const rules = `\\n" "* {
      int width = yyleng - 1;
      if (width > (widths.empty() ? 0 : widths.top())) { widths.push(width); return INDENT; }
      if (!widths.empty() && width < widths.top()) { widths.pop(); yyless(0); return DEDENT; } }
[a-z] return ID;
<<EOF>> { if (widths.empty()) yyterminate(); widths.pop(); return DEDENT; }`;
    assert.equal(
      kinds(lexer('std::stack<int> widths;', rules), 'a\n b\n  c\nd\n e'),
      'ID INDENT ID INDENT ID DEDENT DEDENT ID INDENT ID DEDENT',
    );
  });

  it('keeps a std::string, and looks up a std::map', () => {
    const code = 'std::string label; static const std::map<std::string, int> words = { { "if", IF } };';
    const rules = `"<"[a-z]+ { label = std::string(yytext).substr(1); return OPEN; }
[a-z]+ { if (label == yytext) return CLOSE; auto it = words.find(yytext); return it == words.end() ? ID : it->second; }`;
    assert.equal(kinds(lexer(code, rules), 'x <x if y x'), 'ID OPEN IF ID CLOSE');
  });

  it("keeps a driver's fields, which are a guess unless their class says how they start", () => {
    const declaration = '#define YY_DECL int yylex(Driver &driver)';
    const rules = '"(" { return driver.depth++ ? INNER : OUTER; }';
    assert.equal(
      kinds(lexer(`class Driver { public: int depth = 0; };\n${declaration}`, rules), '(('),
      'OUTER INNER',
    );
    assert.equal(kinds(lexer(declaration, rules), '(('), 'OUTER? INNER?');
  });

  it('starts from what the function that calls yylex_init sets up', () => {
    const rules = 'a { if (yyextra->strict) return pick(STRICT); return LAX; }';
    const code = `static int pick(int token) { int new; new = token; return new; }
#define yyextra (((struct yyguts_t *) yyscanner)->yyextra_r)
void start(struct state *state) { yyscan_t s; yylex_init(&s); yyset_extra(state, s); state->strict = 1; }`;
    assert.equal(kinds(lexer(code, rules), 'a'), 'STRICT');
  });

  it('is certain where an unknown decides only logging, a value or an exit', () => {
    const rules =
      '[a-z]+ { if (verbose()) note(yytext); yylval = convert(yytext); if (failed()) exit(1); return yyleng > 1 ? LONG : SHORT; }';
    assert.equal(kinds(lexer('', rules), 'a ab'), 'SHORT LONG');
  });

  it('remembers that an unknown changed a variable', () => {
    const rules =
      'a { if (ask()) flag = 1; return A; }\nb { if (flag) return SET; return CLEAR; }\nc { flag = 0; }';
    assert.equal(kinds(lexer('static int flag;', rules), 'babcb'), 'CLEAR A CLEAR? CLEAR');
  });

  it('takes the value of an unknown from a comment', () => {
    const rules = 'a { if (yyextra->strict && enabled(yytext)) return STRICT; return LAX; }';
    assert.equal(kinds(lexer('', rules), 'a'), 'LAX?');
    assert.equal(
      kinds(lexer('/* @legwork.value yyextra->strict = 1 @legwork.value enabled() = true */', rules), 'a'),
      'STRICT',
    );
    const { diagnostics } = analyzeText('a.l', lexer('/* @legwork.value strict */', rules));
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['invalid-annotation'],
    );
  });

  it('lets a comment win over the code, whose other effects stay', () => {
    const rules = 'a { seen++; return A; } /* @legwork.token STATED */\nb return seen ? AFTER : BEFORE;';
    assert.equal(kinds(lexer('int seen;', rules), 'bab'), 'BEFORE STATED AFTER');
  });

  it('guesses a plain identifier, or the keyword that the text spells, where a lookup is unknown', () => {
    const rules = `[a-z]+ { int kind = lookup(yytext);
      switch (kind) { case IDENTIFIER: if (is_type(yytext)) kind = TYPE; break; case K_table: BEGIN(TABLE); break; }
      return kind; }
<TABLE>[0-9] return ROW;`;
    assert.equal(kinds(`%x TABLE\n${lexer('', rules)}`, 'x table1'), 'IDENTIFIER? K_table? ROW');
  });

  /** What a rule gives for `abc`, when its action ends in a test of the condition. */
  const outcome = ([code, action, condition]) =>
    kinds(lexer(code, `abc { ${action} return ${condition} ? YES : NO; }`), 'abc');

  it('constructs and searches containers as C++ does', () => {
    for (const row of [
      ['std::vector<int> v(1, 7);', '', 'v.size() == 1 && v.back() == 7'],
      ['', 'std::vector<int> v(3), w(v); v[0] = 1;', 'w.size() == 3 && v[0] > w[0] + v[1]'],
      ['std::stack<int> v({ 0, 4 });', '', 'v.size() == 2 && v.top() == 4'],
      ['std::map<int, int> m;', 'm[0] = 1; auto c = m; c[0]++;', 'm[0] + 1 == c[0]'],
      ['', 'std::string s(yytext), t(s, 1); t.append(s, 2);', 't == "bcc"'],
      ['', 'std::string s(2, yytext[0]); s.append(yytext, 2);', 's == "aaab"'],
      ['', 'std::string s(yytext);', `s.find('z') > 2 && s.rfind("b", std::string::npos) == 1`],
      ['enum class A { X, Y }; enum class B { Y, X }; A a;', '', 'a == A::X'],
      ['#define TEXT(x) #x', '', '!strcmp(TEXT(a  +b), "a +b")'],
    ])
      assert.equal(outcome(row), 'YES', row.join(' '));
  });

  it('converts integers as C does', () => {
    for (const row of [
      ['', 'int n = -8; n /= 2u;', 'n == 2147483644'],
      ['', 'int n = -8; unsigned three = 3; n %= three;', 'n == 2'],
      ['enum { LOW = -1 };', '', 'LOW > 1u'],
      ['', 'long n = yyleng ? -1 : 1u;', 'n == 4294967295'],
      ['struct { unsigned n; } all[2];', '', 'all[1].n - 1 > 0'],
      ['std::vector<unsigned> v(1);', '', 'v[0] - 1 > 0 && v.back() - 1 > 0'],
      ['', 'auto n = strlen(yytext);', 'n - 4 > 0'],
      ['struct { unsigned n : 2, m : 3; } s = { 5 };', 's.m = 7; s.m++;', 's.n == 1 && s.m == 0'],
      ['struct { unsigned n : 2; int m : 2; } s;', 's.m = -2;', 's.n - 1 < 0 && s.m == -2'],
    ])
      assert.equal(outcome(row), 'YES', row.join(' '));
    for (const row of [
      ['struct { int n : 2; } s;', 's.n = 2;', 's.n < 0'],
      ['', '', '-3 / strlen(yytext) > 0'],
    ])
      assert.match(outcome(row), /\?$/, row.join(' '));
  });

  it('is uncertain of what code that it does not follow has written', () => {
    for (const row of [
      ['', 'std::string s(yytext); std::transform(s.begin(), s.end(), s.begin(), ::toupper);', 's == "ABC"'],
      ['', 'int a = 1, b = 2; std::swap(a, b);', 'b == 1'],
      ['', `std::string s(yytext); s.back() = 'x';`, 's == "abx"'],
      ['', 'char *p = strdup(yytext); strtok(p, "b");', 'strlen(p) == 1'],
      ['std::vector<std::string> v;', 'v.emplace_back(yytext, 1);', 'v[0] == "a"'],
      ['struct S { int n; S() : n(1) {} }; S s;', '', 's.n == 1'],
      ['union { int i; char c; } u;', 'u.i = 1;', 'u.c == 1'],
      // These would take a cell for each of millions of elements.
      ['int all[COUNT] = { 1 };', 'int n = 0; for (int each : all) n += each;', 'n == 1'],
      ['char all[1 << 24];', 'memset(all, 1, sizeof all);', 'all[1] == 1'],
    ])
      assert.match(outcome(row), /\?$/, row.join(' '));
  });

  it('counts the elements that a call writes as steps', () => {
    const row = ['char all[100000];', 'for (;;) memset(all, 0, sizeof all);', 'all[0]'];
    assert.throws(() => outcome(row), /does not end/);
  });

  it('ends an endless loop in a message that names the rule', () => {
    const text = lexer('', 'a return A;\n"/*" { while (input() != EOF) ; }');
    assert.throws(() => kinds(text, 'a/* b'), /The action of the rule "\/\*" does not end/);
    const last = [...lexedTokens(analyzeText('a.l', text), 'a/* b')].at(-1);
    assert.deepEqual([last.kind, last.start, last.end], ['invalid', 1, 5]);
  });
});

describe('an action that gives its text back for ever', () => {
  it('adds few tokens for each byte of a long text, and marks the guess', () => {
    const lexer = analyzeText('a.l', '%%\n. { yyless(0); return AGAIN; }\n');
    const tokens = [...tokenReports(lexer, 'x'.repeat(3000))];
    assert.ok(tokens.length < 4 * 3000, `${tokens.length} tokens`);
    assert.deepEqual([tokens.at(-1).end, tokens.at(-1).uncertain], [3000, true]);
  });
});
