import fc from 'fast-check';
import assert from 'node:assert/strict';
import { analyzeText } from '../support/analyze';
import { seeded } from '../support/seeds';
import { flexPair, SCRIPT, withRoles } from './role-language';

const [PLAIN, MEMBER] = ['variable.other', 'variable.other.property'];
const [FUNCTION, CALL, TYPE] = ['entity.name.function', 'entity.name.function.call', 'entity.name.type'];

function assertRoles({ roles }, sample, expected) {
  const found = roles(sample);
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((word) => [word, found[word]])), expected);
}

describe('roles in a generated TextMate grammar', () => {
  let script;
  before(async () => {
    script = await withRoles(flexPair(SCRIPT));
  });

  it('finds keywords where the rule that ends a word looks it up', async () => {
    const rules = [
      '[a-z]+ { add(yytext); BEGIN(WORD); }',
      '<WORD>[ \\n] { BEGIN(INITIAL); return look_up(); }',
      '[ \\n] ;',
    ];
    const { roles } = await withRoles({
      'x.l': `%{\n#include "x.tab.h"\n%}\n%x WORD\n%%\n${rules.join('\n')}\n`,
      'x.y': '%token STRICT IDENT\n%%\npath: STRICT IDENT;\n',
    });
    const { strict, other } = roles('strict other\n');
    assert.match(strict, /^(?:keyword|storage)/);
    assert.doesNotMatch(other, /^(?:keyword|storage)/);
  });

  it('tells names apart by their neighbours', () => {
    assertRoles(script, 'to  f(a, b) { g (c.d + e.h(i)); si j {} sinon {} }', {
      ...{ f: FUNCTION, g: CALL, h: CALL, d: MEMBER },
      ...{ a: PLAIN, b: PLAIN, c: PLAIN, e: PLAIN, i: PLAIN, j: PLAIN },
    });
    assertRoles(script, 'shape\tA {\n  B b;\n  shared C c;\n  many<D> d;\n}\ne et k;', {
      ...{ A: TYPE, B: TYPE, C: TYPE, D: TYPE },
      ...{ b: PLAIN, c: PLAIN, d: PLAIN, e: PLAIN, k: PLAIN },
    });
  });

  it('takes no end of a longer token for a neighbour', () => {
    assertRoles(script, 'reshape a; $shape b; shape c', { a: PLAIN, b: PLAIN, c: TYPE });
  });

  it('tells keywords apart by where they stand', () => {
    assertRoles(script, 'to shape soit whole text many shared si sinon show et vrai length', {
      ...{ to: 'storage.type', shape: 'storage.type', soit: 'storage.type' },
      ...{ whole: 'storage.type', text: 'storage.type', many: 'storage.type' },
      ...{ shared: 'storage.modifier', si: 'keyword.control', sinon: 'keyword.control' },
      ...{ show: 'keyword.other', et: 'keyword.operator.wordlike' },
      ...{ vrai: 'constant.language', length: 'support.function' },
    });
  });

  it('takes no name before a list for a call, in any letter case and beside keywords that may be names', async () => {
    const rules = `query: INSERT INTO name '(' name ')' | SELECT expr | DROP FUNCTION name;
      expr: name | name '(' expr ')' | expr '+' expr;
      name: NAME | INTO | FUNCTION;`;
    const sql = await withRoles(flexPair(rules, { options: 'case-insensitive' }));
    assertRoles(sql, 'INSERT Into t (a) select f(b) drop FUNCTION g', {
      ...{ t: PLAIN, a: PLAIN, f: CALL, b: PLAIN, g: FUNCTION, Into: 'keyword.other' },
    });
  });

  it('takes a bare name for a call where variables have their own token', async () => {
    const rules = `filter: DEF NAME ':' term ';' filter | term;
      term: NAME | NAME '(' term ')' | VAR | term '+' term | '{' pair '}';
      pair: NAME ':' term;`;
    assertRoles(await withRoles(flexPair(rules)), 'def f: g + $v; {k: h}', {
      ...{ f: FUNCTION, g: CALL, $v: PLAIN, k: MEMBER, h: CALL },
    });
  });

  it('takes no name for a member after a dot that ends a statement, or after an arrow to a type', async () => {
    const rules = `facts: fact | facts fact;
      fact: NAME '(' NAME ')' '.' | NAME '=' NAME '.' | FN NAME ARROW type '.';
      type: NAME;`;
    const files = flexPair(rules);
    files['x.l'] = files['x.l'].replace('"arrow"', '"->"');
    assertRoles(await withRoles(files), 'f(a). b = c. g(d). fn h -> T.', {
      f: CALL,
      a: PLAIN,
      b: PLAIN,
      g: CALL,
      h: FUNCTION,
      T: TYPE,
    });
  });

  it('works beside keywords that a table gives', async () => {
    const files = flexPair(SCRIPT);
    files['x.l'] = files['x.l']
      .replace(/^"\w+".*\n/gm, '')
      .replace('return NAME', '{ int kind = look_up(yytext); if (kind) return kind; return NAME; }');
    assertRoles(await withRoles(files), 'to f() { si (g(x)) {} } shape A', {
      ...{ to: 'storage.type', f: FUNCTION, si: 'keyword.control', g: CALL, x: PLAIN, A: TYPE },
    });
  });

  it('takes a backslash before a name for no escape, and a keyword after $ for a built-in', async () => {
    const lexerRules = '\\\\[^ \\n]+ return IDENTIFIER;\n"$stop" return STOP;';
    const language = await withRoles(flexPair(SCRIPT, { lexerRules }), true);
    assertRoles(language, '\\a[0] $stop', { '\\a[0]': PLAIN, $stop: 'support.function' });
  });

  it('works where several rules give a name', async () => {
    const files = flexPair(SCRIPT);
    files['x.l'] += '"@"[a-z]+ return NAME;\n';
    assertRoles(await withRoles(files), 'to f() { g(a); }', { f: FUNCTION, g: CALL, a: PLAIN });
  });

  it('works for a Legs lexer', async () => {
    const language = await withRoles({
      'x.legs': '# Patterns\nspace: \\s+\nfn\nname: $Letter+\nopen: \\(\nclose: \\)\n',
      'x.y': "%token FN NAME\n%%\nitem: FN NAME '(' ')' | NAME '(' NAME ')';\n",
    });
    assertRoles(language, 'fn größe() é(x)', { größe: FUNCTION, é: CALL, x: PLAIN });
  });

  it('moves no token and keeps its kind, also where a name leaves a start condition', async () => {
    const lexerRules = [
      '"shape"/" " { BEGIN(INNER); return SHAPE; }',
      '<INNER>[A-Za-z]+ { BEGIN(INITIAL); return NAME; }',
      '<INNER>[0-9]+ { BEGIN(INITIAL); return NUM; }',
      '<INNER>" " ;',
    ].join('\n');
    const files = flexPair(SCRIPT, { lexerRules });
    const [refined, alone] = [await withRoles(files), await withRoles(files, true)];
    assertRoles(refined, 'shape A {} shape 1 b', { A: TYPE, b: PLAIN });
    const kinds = ({ runs }, text) =>
      runs(text).map(({ start, end, scopes }) => [start, end, scopes.at(-1).split('.').at(-2)]);
    const piece = fc.constantFrom(...'to,shape ,many,et,a,B,1,$v,(,),.,<,>,{,;, , ,\n,é'.split(','));
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 20, size: 'max' }), (pieces) => {
        const text = `${pieces.join('')}\n`;
        assert.deepEqual(kinds(refined, text), kinds(alone, text));
        assert.deepEqual(refined.disagreements(text).length, alone.disagreements(text).length);
      }),
      seeded(100),
    );
  });

  it('lets comments override a role, the narrowest first', async () => {
    const comments = `/* @legwork.scope markup.bold NAME after SHOW SI
        @legwork.scope markup.italic NAME after SHOW before '+'
        @legwork.scope keyword.control TO
        @legwork.words support.function print abs
        @legwork.words constant.language oui vrai whole */`;
    const language = await withRoles(flexPair(SCRIPT, { comments }));
    assertRoles(language, 'to f() { show a; show b + c; print(oui, ouioui, absent(whole)); }', {
      ...{ to: 'keyword.control', f: FUNCTION, a: 'markup.bold', b: 'markup.italic', c: PLAIN },
      ...{ print: 'support.function', oui: 'constant.language', whole: 'constant.language' },
      ...{ ouioui: PLAIN, absent: CALL },
    });
    assert.deepEqual(language.generation.diagnostics, []);
  });

  it("keeps the scope of a lexer's comment, and reads its word lists without a grammar", async () => {
    const files = flexPair(SCRIPT, { lexerRules: '  /* @legwork.scope markup.bold */' });
    assertRoles(await withRoles(files), 'to f(a)', { f: 'markup.bold', a: 'markup.bold' });
    const legs = '# Patterns\n// @legwork.words constant.language nil\nname: $Letter+\nspace: \\s+\n';
    assertRoles(await withRoles({ 'x.legs': legs }), 'nil nils', { nil: 'constant.language', nils: PLAIN });
  });

  it('reports comments that can have no effect', async () => {
    const comments = [
      'scope markup.bold',
      'scope markup.bold NAEM',
      'words nil',
      'scope keywrod NAME after NUM',
    ];
    const files = flexPair(SCRIPT, { comments: comments.map((each) => `// @legwork.${each}`).join('\n') });
    const { diagnostics } = analyzeText('x.y', files['x.y']);
    const checked = diagnostics.filter(({ code }) => code === 'invalid-annotation');
    assert.deepEqual(
      checked.map(({ message }) => message.slice(0, 30)),
      ['Write @legwork.scope SCOPE TOK', 'The grammar has no token NAEM.', 'Write @legwork.words SCOPE WOR'],
    );
    const messages = (await withRoles(files)).generation.diagnostics.map(({ message }) => message).join('\n');
    assert.match(messages, /^x\.y:2: The grammar has no token NAEM/m);
    assert.match(messages, /^x\.y:4: Themes know no scope that starts with keywrod/m);
    assert.match(messages, /^x\.y:4: Only a keyword or a sign .* NUM is neither/m);
  });
});
