import assert from 'node:assert/strict';
import { prepareRename } from '../../server/src/features/navigation/rename';
import { CALC, editing, marking } from './support';

/** `§` marks each place that must change from `from` to `to`, and `‸` the cursor. */
function renames(from, to, files) {
  const spelled = (name, cursor) =>
    Object.fromEntries(
      Object.entries(files).map(([file, text]) => [file, text.replaceAll('§', name).replace('‸', cursor)]),
    );
  assert.deepEqual(editing(spelled(from, '‸')).renamed(to), spelled(to, ''));
}

const refuses = (files, name, message) => assert.throws(() => editing(files).renamed(name), { message });
const HEADER = '%{\n#include "a.tab.h"\n%}\n';

describe('rename', () => {
  it('follows the tokens of # Indentation, and leaves its settings alone', () => {
    const lexer = (open, indent) =>
      `# Patterns\nnl: \\n\n${open}: <\nclose: >\n# Indentation\nline_break: nl\nopen: ${open}\nclose: close\nline_end: eol\nindent: ${indent}\ndedent: dedent\n`;
    renames('open', 'less', { 'a.legs': lexer('§', 'indent').replace(': §', ': ‸§') });
    renames('indent', 'deeper', {
      'a.y': '%token ‸§ dedent eol open close\n%%\ns: § open close eol dedent;',
      'a.legs': lexer('open', '§'),
    });
  });

  it('leaves strings, comments and unrelated C names alone', () => {
    const files = {
      'a.y':
        '%token § NUM_MAX /* NUM */\n%%\ns: § { $$ = node(§, $§, "NUM", x.NUM, p->NUM, Kind::NUM); } | NUM_MAX;\n%%\nint k = YYSYMBOL_§;',
      'a.l': `${HEADER}%%\n"NUM" return §; // NUM\nx { int NUM = 1; use(NUM); return NUM_MAX; }\ny { log(§); }\n`,
    };
    renames('NUM', 'INT', { ...files, 'a.y': files['a.y'].replace('§', '‸§') });
    renames('NUM', 'INT', { ...files, 'a.l': files['a.l'].replace('§', '‸§') });
  });

  it('takes a name in lower case that is a variable somewhere for one everywhere', () => {
    const go = '%{\npackage p\n%}\n%token ‸§\n%%\n';
    renames('parser', 'kw', { 'a.y': `${go}s: § { parser.result = 1 } | { f(parser) };` });
    renames('count', 'kw', { 'a.y': `${go}s: § { count, ok := f(); g(count) };` });
    renames('ident', 'kw', {
      'a.y': `${go}s: § { $$ = node(§) };\n%%\nfunc f() { switch t { case §: return § } }`,
    });
  });

  it("renames a token's member of the value under api.value.type union", () => {
    renames('ID', 'NAME', {
      'a.y': '%define api.value.type union\n%token <int> ‸§\n%%\ns: §;\n%%\nf() { yylval.§ = n.ID; }',
    });
  });

  it('follows make_NAME and token::NAME, but not a helper or a bare name in C++', () => {
    renames('NUM', 'INT', {
      'a.y':
        '%language "c++"\n%define api.token.prefix {T_}\n%token ‸§\n%%\ns: § { f(T_NUM, token::T_§, symbol_kind::S_§); };',
      'a.l': `${HEADER}%%\n1 return yy::parser::make_§(loc);\n2 return make_NUM(yytext);\n3 return token::T_§;\n%%\nsymbol make_NUM(char *t) { return yy::parser::make_§(t); }\n`,
    });
  });

  it("takes the parser's language from the build's flags too", () => {
    renames('NUM', 'INT', {
      'a.y': '%token ‸§\n%%\ns: § { f(symbol_kind::S_§); };',
      'legwork.json': '{ "builds": { "a.y": "bison -L c++" } }',
    });
  });

  it('changes the argument that a macro pastes, or refuses when it cannot', () => {
    const files = {
      'a.y': '%token ‸T_IF\n%%\ns: T_IF;',
      'a.l': `%{\n#include "a.tab.h"\n#define TOK(x) return T_##x\n%}\n%%\nif TOK(IF);\n`,
    };
    assert.match(editing(files).renamed('T_WHEN')['a.l'], /if TOK\(WHEN\);/);
    refuses(files, 'WHEN', /makes T_IF of IF, and cannot make WHEN/);
  });

  it('follows the comments that say what an action does', () => {
    const lexer = (token, mode) =>
      `${HEADER}%x ${mode}\n%%\nb ;\n  /* @legwork.token ${token} @legwork.push ${mode} */\na f();\n`;
    renames('A', 'B', { 'a.y': '%token §\n%%\ns: §;', 'a.l': lexer('‸§', 'S') });
    renames('S', 'T', { 'a.y': '%token A\n%%\ns: A;', 'a.l': lexer('A', '§').replace('§', '‸§') });
  });

  it('follows the comments about the driver', () => {
    const comments = '// @legwork.first §\n// @legwork.rewrite C as § before C §\n';
    renames('A', 'B', { 'a.y': `${comments}%token ‸§ C\n%%\ns: § C;` });
    renames('A', 'B', { 'a.lemon': `${comments}s ::= ‸§ C.` });
  });

  it('reaches every grammar that shares the lexer', () => {
    renames('A', 'B', {
      'a.y': '// @legwork.lexer s.l\n%token ‸§\n%%\ns: §;',
      'b.y': '// @legwork.lexer s.l\n%token §\n%%\nt: § §;',
      'c.y': '// @legwork.lexer none\n%token A\n%%\nt: A;',
      's.l': '%%\na return §;\n',
    });
  });

  it('renames a nonterminal in $name, with brackets if it needs them, and not in code', () => {
    renames('exp', 'sum', {
      'a.y': "%type <n> §\n%%\ns: ‸§ { exp($§.x, @§); } | §[exp] '+' { $exp; };\n§: 'a' { $[§]; };",
    });
    const files = editing({ 'a.y': "%%\ns: ‸e { $e.x + $[e]; };\ne: 'a';" }).renamed('a.b');
    assert.equal(files['a.y'], "%%\ns: a.b { $[a.b].x + $[a.b]; };\na.b: 'a';");
  });

  it('renames a label in its own rule only', () => {
    renames('x', 'y', { 'a.y': "%%\ns: 'a'[§] { f($‸§, x); } | 'b'[x] { $x; };" });
    renames('A', 'R', {
      'a.lemon': 's(‸§) ::= X(B). { § = B; /*§-overwrites-B*/ /* A */ }\ns(A) ::= Y. { A = 0; }',
    });
    renames('B', 'R', { 'a.lemon': 's ::= X(‸§). { /* § is unused */ }' });
    renames('n', 'm', { 'a.y': '%class_name P\ns ::= X(‸§). { return "n \\(§)" + §.n }' });
    renames('n', 'm', { 'a.y': "%trace {>}\nSum ::= X(‸§). §.n + f::<'a>(§)\n" });
  });

  it('renames an alias apart from its token', () => {
    renames('number', 'an integer', { 'a.y': '%token NUM _("§")\n%%\ns: "‸§" NUM;' });
  });

  it('renames start conditions and definitions', () => {
    renames('STR', 'TEXT', {
      'a.l': '%x ‸§\n%%\n<§,INITIAL>STR { BEGIN(§); yy_push_state(§); if (YY_START == §) puts("STR"); }\n',
    });
    renames('D', 'DIGIT', { 'a.l': '§ [0-9]\nE {§}+\n%%\n{‸§}"{D}"[{D}]D { D; }\n' });
    renames('S', 'T', { 'a.l': '%x ‸§\n%%\n<§>a { BEGIN(§); return S; }\n' });
    renames('S', 'T', { 'a.l': '%class{\n}\n%x §\n%%\n<§>a { start(‸§); }\n' });
  });

  it('reaches every branch of a Lemon conditional, and the start symbol', () => {
    renames('e', 'sum', {
      'a.lemon':
        '%start_symbol §\n%type § {int}\n‸§ ::= A.\n%ifdef X\n§ ::= § B.\n%else\n§ ::= C §.\n%endif\n',
    });
  });

  it('keeps a Legs kind and its token paired, each in its own case', () => {
    const files = {
      'a.lemon': '// @legwork.lexer a.legs\ns ::= NUM IF.',
      'a.legs': '# Patterns\nnum: $Dec+\nif\n# Modes\nmain: num if\n',
    };
    const expected = {
      'a.lemon': files['a.lemon'].replace('NUM', 'DIGITS'),
      'a.legs': files['a.legs'].replaceAll('num', 'digits'),
    };
    assert.deepEqual(editing(marking(files, 'a.lemon', '‸NUM')).renamed('DIGITS'), expected);
    assert.deepEqual(editing(marking(files, 'a.legs', '‸num')).renamed('digits'), expected);
    assert.match(
      editing(marking(files, 'a.lemon', '‸IF')).renamed('WHEN')['a.legs'],
      /^when: if\n[^]*num when$/m,
    );
  });

  it('works past a syntax error', () => {
    renames('A', 'B', { 'a.y': '%token ‸§\n%lef §\n%%\ns: § { open(\n | § §;\nt §' });
    renames('A', 'B', { 'a.lemon': 's ::= ‸§ t\nt ::= § | §.\n%lef §.' });
  });

  it('refuses a name that is taken', () => {
    const number = marking(CALC, 'calc.y', '‸NUMBER');
    refuses(number, 'sum', 'calc.y already has the name sum.');
    refuses(number, 'error', 'error is built in.');
    refuses(marking(CALC, 'calc.y', '‸PLUS'), 'left', 'A rule of sum already has a value named left.');
    refuses(marking(CALC, 'calc.y', '[‸left]'), 'right', /already has a value named right/);
    refuses(marking(CALC, 'scan.l', '‸COMMENT'), 'QUOTED', 'scan.l already has the name QUOTED.');
    refuses(marking(CALC, 'scan.l', '‸COMMENT'), 'TOK_NEGATION', 'calc.y already has the name TOK_NEGATION.');
    refuses(marking(CALC, 'scan.l', '‸COMMENT'), 'defaults', 'scan.l already has the name defaults.');
    const pair = { 'a.y': '%token ‸A\n%%\ns: A { Node n; };', 'a.l': `${HEADER}%x STR\n%%\na return A;\n` };
    refuses(pair, 'STR', 'a.l already has the name STR.');
    refuses(pair, 'Node', 'a.y already has the name Node.');
    refuses(pair, 'int', 'int is taken by C or C++.');
    refuses(pair, 'a.b', /no C identifier/);
    refuses(pair, '1x', /A name has/);
    refuses({ 'a.lemon': 's ::= X(‸A). { f(A); }' }, 'f', 'The action already has the name f.');
  });

  it("refuses a name that would change a Lemon symbol's class", () => {
    refuses({ 'a.lemon': 's ::= ‸X.' }, 'x', /x would be a nonterminal/);
    refuses({ 'a.lemon': '‸s ::= X.' }, 'Start', /Start would be a token/);
    refuses({ 'a.y': '%trace {>}\nSum ::= ‸X.\n' }, 'Xs', /Xs would be a nonterminal/);
    renames('Sum', 'Total', { 'a.y': '%trace {>}\n%start_symbol §.\n‸§ ::= X.\n' });
  });

  it('says at once what cannot be renamed', () => {
    const cannot = (files, message) => assert.match(prepareRename(...editing(files).at).message, message);
    cannot({ 'a.y': "%%\ns: ‸'+';" }, /literal/);
    cannot({ 'a.y': '%%\ns: ‸error;' }, /built in/);
    cannot({ 'a.l': '%%\na BEGIN(‸INITIAL);\n' }, /built in/);
    cannot({ 'a.l': '%%\na return ‸A;\n' }, /No grammar/);
    cannot({ 'a.legs': '# Patterns\na\n# Modes\n‸main: a\n' }, /main/);
    cannot({ 'a.l': '%include d.l\n%class{\n}\n%%\n{‸D} ;\n', 'd.l': 'D [0-9]\n' }, /defined in d.l/);
  });
});
