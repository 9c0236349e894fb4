import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { SymbolKind } from 'vscode-languageserver/node';
import { parseSample } from '../../server/src/analysis/parse/parse-sample';
import { OUTLINE_KINDS } from '../../server/src/features/extension/description';
import { runToEnd } from '../../server/src/text/task';
import { fixture } from '../support/fixtures';
import { seeded } from '../support/seeds';
import { editorFor, languageOf, loaded, planned } from './support';

const GRAMMAR = `%token NAME NUMBER STRING FUNCTION LET IF ELSE TRANSACTION TRUTH INCLUDE "#include"
%left '+'
%%
program: %empty | program statement;
statement
  : function
  | LET NAME '=' expr ';' // @legwork.outline variable
  | "#include" STRING
  | IF expr block
  | IF expr block ELSE block
  | TRANSACTION block
  | expr ';'
  ;
// @legwork.outline function name
function: FUNCTION NAME[type] NAME[name] block;
block: '{' program '}';
expr: NAME | NUMBER | STRING | TRUTH | expr '+' expr | NAME '(' items ')';
items: expr | items ',' expr;
`;

const LEGS = String.raw`# Patterns
space: [\s \n]+
comment: \/\/ [$Any - \n]*
name: $Letter+
number: $Dec+
string: " [$Any - " \n]* "
function
let
if
else
transaction: $nocase(transaction)
truth: true | false
include: \#include
sign: [= ; { } \+ \( \) ,]
`;

const FLEX = String.raw`%option noyywrap
%%
[ \n]+|"//".* ;
function return FUNCTION;
let return LET;
if return IF;
else return ELSE;
(?i:transaction) return TRANSACTION;
true|false return TRUTH;
"#include" return INCLUDE;
[a-zA-Z\x80-\xff]+ return NAME;
[0-9]+ return NUMBER;
\"[^"\n]*\" return STRING;
. return yytext[0];
`;

const PROGRAM = `let größe = 1;
function int outer {
  function int inner {
    let x = f(1,
      2 + y
    );
  }
  if x {
    1;
  } else {
    2;
  }
}
`;

const names = (symbols) => symbols.map(({ name, kind, children }) => [name, kind, ...names(children)]);
const foldsIn = async ({ ask }) =>
  (await ask('foldingRange')).map(({ startLine, endLine }) => `${startLine}-${endLine}`);

for (const [lexerName, lexer] of Object.entries({ 'own.legs': LEGS, 'own.l': FLEX })) {
  describe(`the server of an extension, with ${lexerName}`, () => {
    const files = { 'own.y': GRAMMAR, [lexerName]: lexer };
    let open;
    before(() => (open = editorFor(files)));

    it('reports each syntax error, and repairs it with a quick fix', async () => {
      assert.deepEqual(await (await open(PROGRAM)).diagnostics, []);
      const { document, diagnostics, ask } = await open('let é = "😀"‸\nlet b = 2;\nlet c = 3;\nlet 4;');
      const found = (await diagnostics).map(({ range, severity }) => [
        range.start.line,
        document.getText(range),
        severity,
      ]);
      assert.deepEqual(found, [
        [1, 'let', 1],
        [3, '4', 1],
      ]);
      const [{ title, edit }, ...others] = await ask('codeAction');
      assert.deepEqual([title, others], ['Insert “;”', []]);
      assert.match(TextDocument.applyEdits(document, edit.changes[document.uri]), /^let é = "😀";\nlet b/);
    });

    it('completes only the keywords that can come next', async () => {
      const words = async (text) =>
        (await (await open(text)).ask('completion'))
          .map(({ label }) => label)
          .sort()
          .join(' ');
      const statement = '#include false function if let transaction true';
      assert.equal(await words('‸'), statement);
      assert.equal(await words('if x {} el‸'), statement.replace('false', 'else false'));
      assert.equal(await words('let 1 = 2;\nlet x = ‸;'), 'false true');
      assert.equal(await words('let ‸'), '');
      for (const text of ['// a note ‸', '// le‸\n', 'f("a ‸");', 'f("tr‸");'])
        assert.equal(await words(text), '', text);
      const { document, ask } = await open('1;#inc‸');
      assert.equal(document.getText((await ask('completion'))[0].textEdit.range), '#inc');
    });

    it('folds blocks but not lists, and leaves the closing line in view', async () => {
      assert.deepEqual(await foldsIn(await open(PROGRAM)), ['1-11', '2-5', '3-4', '7-8', '9-10']);
    });

    it('grows a selection node by node', async () => {
      const { document, ask } = await open('1; f(a, b + c‸d, e); 2;');
      const texts = [];
      for (let [each] = await ask('selectionRange'); each; each = each.parent)
        texts.push(document.getText(each.range));
      assert.deepEqual(texts, [
        'cd',
        'b + cd',
        'a, b + cd, e',
        'f(a, b + cd, e)',
        'f(a, b + cd, e);',
        document.getText(),
      ]);
    });

    it('outlines the marked rules, also after an error', async () => {
      const { Function, Variable } = SymbolKind;
      const outline = [
        ['größe', Variable],
        ['outer', Function, ['inner', Function, ['x', Variable]]],
      ];
      for (const text of [PROGRAM, PROGRAM.replace('1;', '1'), `${PROGRAM}if (`])
        assert.deepEqual(names(await (await open(text)).ask('documentSymbol')), outline);
    });

    it('answers for a text that nests deeply', async () => {
      const { ask } = await open(`${'function a b {\n'.repeat(2500)}1‸;${'}\n'.repeat(2500)}`);
      for (const method of ['foldingRange', 'selectionRange', 'documentSymbol'])
        assert.ok((await ask(method)).length > 0);
    });

    it('has the errors of legwork parse', () => {
      const [own, language] = [loaded(files), languageOf(files)];
      const pieces = fc.constantFrom(
        ...'let if else x 1 = ; ; { } ( ) , + " ? é //'.split(' '),
        '\n',
        'let x = 1;',
      );
      const property = fc.property(fc.array(pieces), (all) => {
        const text = all.join(' ');
        assert.deepEqual(
          own.parse(text).errors.map(({ start, end, expected }) => [start, end, expected]),
          runToEnd(parseSample(language, text)).errors.map(({ span, expected }) => [
            span.start,
            span.end,
            expected,
          ]),
        );
      });
      fc.assert(property, seeded(25));
    });
  });
}

describe('an extension', () => {
  it('folds indented blocks without the blank lines after them', async () => {
    const open = editorFor(
      Object.fromEntries(
        ['y', 'legs'].map((ending) => [`a.${ending}`, fixture(`examples/blocks/blocks.${ending}`)]),
      ),
    );
    assert.deepEqual(await foldsIn(await open('while a:\n  if b:\n    c\n\n  d\n\n# note\ne\n')), [
      '0-4',
      '1-2',
    ]);
  });

  it("outlines the items of a Lemon grammar's list, and follows its driver", async () => {
    const open = editorFor({
      'own.lemon': `// @legwork.last SEMI unless after SEMI
all ::= lets.
lets ::= .
lets ::= lets LET NAME NAME(N) SEMI. { use(N); } // @legwork.outline constant N
`,
      'own.legs': 'space: \\s+\nlet\nname: $Letter+\nsemi: ;',
    });
    const { ask, diagnostics } = await open('let a b; let c d');
    assert.deepEqual(await diagnostics, []);
    assert.deepEqual(names(await ask('documentSymbol')), [
      ['b', SymbolKind.Constant],
      ['d', SymbolKind.Constant],
    ]);
  });

  it("numbers an outline's kinds as the protocol does", () => {
    const kinds = Object.entries(SymbolKind).filter(([, kind]) => typeof kind === 'number');
    for (const [name, kind] of kinds)
      assert.equal(OUTLINE_KINDS[kind - 1].replace('-', ''), name.toLowerCase());
  });

  it("evaluates a Flex lexer's headers, and the grammar's actions that change it", () => {
    const own = loaded({
      'own.y':
        "// @legwork.lexer own.l\n%token WORD RAW\n%%\nall: %empty | all WORD | all '!' { is_raw = 1; } RAW { is_raw = 0; } ';';",
      'own.l':
        '%{\n#include "own.h"\nint is_raw;\n%}\n%%\n[a-z]+ return KIND;\n[!;] return *yytext;\n" " ;\n',
      'own.h': '#define KIND (is_raw ? RAW : WORD)\n',
    });
    assert.deepEqual(own.parse('a !b; c').errors, []);
    assert.deepEqual(
      own.parse('a !b c').errors.map(({ start }) => start),
      [5],
    );
    assert.doesNotMatch(JSON.stringify(own.description), /project/);
  });

  it("only warns in a text that is too long to run the grammar's actions on", async () => {
    const open = editorFor({
      'own.y': "%token WORD RAW\n%%\nall: %empty | all WORD | all '!' { is_raw = 1; } RAW;",
      'own.l': '%{\nint is_raw;\n%}\n%%\n[a-z] return is_raw ? RAW : WORD;\n! return *yytext;\n',
      'legwork.json': '{ "limits": { "parseNodes": 100 } }',
    });
    assert.deepEqual(await (await open('a!b')).diagnostics, []);
    const { diagnostics } = await open(`${'a'.repeat(100)}!b`);
    assert.deepEqual(
      (await diagnostics).map(({ severity }) => severity),
      [2],
    );
  });

  it('takes a string that a Flex lexer reads in a mode as one token', async () => {
    const open = editorFor({
      'own.y': '%token TEXT SECTION\n%%\nall: %empty | all SECTION TEXT; // @legwork.outline',
      'own.l': String.raw`%x INSIDE
%%
section return SECTION;
" " ;
\" BEGIN(INSIDE);
<INSIDE>[^"]+ ;
<INSIDE>\" { BEGIN(INITIAL); return TEXT; }
`,
    });
    const { ask, document, diagnostics } = await open('section "a b" "c d" section "e"');
    assert.deepEqual(
      (await diagnostics).map(({ range }) => document.getText(range)),
      ['"c d"'],
    );
    const outline = (await ask('documentSymbol')).map(({ name }) => name);
    assert.deepEqual([outline[0], outline.at(-1)], ['"a b"', '"e"']);
  });

  it('is refused with the Flex rules that stand in the way, until comments say what they do', () => {
    const grammar = '%token WORD TYPE NUMBER\n%%\nall: WORD TYPE NUMBER;';
    const lexer = (comment) => String.raw`%x INNER
%%
[0-9]+ { if (!save(yytext)) yyterminate(); return NUMBER; }
"<" BEGIN(INNER);
${comment}<INNER>[a-z]+ { return is_type(yytext) ? TYPE : WORD; }
`;
    const { message } = planned({ 'own.y': grammar, 'own.l': lexer('') });
    assert.deepEqual(message.split('\n').slice(1, -1), ['own.l:5: [a-z]+']);
    assert.ok(planned({ 'own.y': grammar, 'own.l': lexer('  /* @legwork.token WORD */\n') }).files);
  });

  it('tries the rules of a mode that a keyword leads to', () => {
    const files = (action) => ({
      'own.y': '// @legwork.lexer own.l\n%token RAW WORD TEXT\n%%\nall: WORD | RAW TEXT;',
      'own.h': '#define GIVE(x) return x\n',
      'own.l': `%{\n#include "own.h"\n%}\n%x REST\n%%\nraw { BEGIN(REST); return RAW; }\n[a-z]+ return WORD;
<REST>[a-z]+ { ${action} }\n<*>[ \\n] ;\n`,
    });
    assert.deepEqual(loaded(files('GIVE(TEXT);')).parse('raw a').errors, []);
    assert.match(planned(files('return is_text(yytext) ? TEXT : WORD;')).message, /own\.l:8: /);
  });

  it('is refused for a faulty comment, a faulty name, or no lexer', () => {
    const refusal = (from, to) => planned({ 'own.y': GRAMMAR.replace(from, to), 'own.legs': LEGS }).message;
    assert.match(refusal('outline variable', 'outline varable'), /own\.y:7: .*Did you mean variable\?/);
    assert.match(refusal('function name', 'function title'), /own\.y:14: .*no symbol or label title/);
    assert.match(refusal('%left', '// @legwork.outline\n%left'), /own\.y:2: .*just above a rule/);
    assert.match(refusal('block:', 'blok:'), /own\.y:\d+: .*block/);
    assert.match(planned({ 'own.y': GRAMMAR }).message, /has no lexer/);
    assert.equal(planned({ 'own.y': GRAMMAR, 'own.legs': LEGS }, { name: '../up' }).kind, 'bad-request');
  });
});
