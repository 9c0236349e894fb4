import assert from 'node:assert/strict';
import { scopeNameAt } from '../../server/src/analysis/textmate/outputs';
import { languageConfiguration } from '../../server/src/emit/textmate/language-configuration';
import { flex, generated, legs } from './support';

const REST = ['[a-z]+ return ID;', '[0-9]+ return NUMBER;', '[ \\n] ;'];
const withCode = ([path, text], code) => [path, `${text}%%\n${code}\n`];

/** The text with `«»` around each stretch whose scope starts with `root`. The grammar must agree with the lexer on it. */
function marked(result, root, text) {
  const { tokens, disagreements } = result.highlight(text);
  assert.deepEqual(
    disagreements.filter(({ expected, found }) => expected.split('.')[0] !== found.split('.')[0]),
    [],
  );
  const pieces = tokens.map(({ start, end, scopes }) =>
    new RegExp(`^(?:${root})`).test(scopes.at(-1)) ? `«${text.slice(start, end)}»` : text.slice(start, end),
  );
  return pieces.join('').replaceAll('»«', '');
}

/** Asserts that the grammar gets no warning, and marks exactly what `expected` does. */
async function assertMarks(source, root, expected, start) {
  const result = await generated(source, start);
  assert.deepEqual(
    result.diagnostics.filter(({ severity }) => severity !== 'info'),
    [],
  );
  assert.equal(marked(result, root, expected.replace(/[«»]/g, '')), expected);
  return result;
}

describe('A TextMate grammar follows the code', () => {
  describe('that reads on with input()', () => {
    it('to the end of a comment, also where the loop waits for EOF', async () => {
      const code =
        "void skip(void) { int c, p = 0; while ((c = input()) != EOF && !(p == '*' && c == '/')) p = c; }";
      const result = await assertMarks(
        withCode(flex('', '"/*" skip();', ...REST), code),
        'comment.block',
        'a «/*/ b *\n/ **/» c',
      );
      assert.doesNotMatch(result.summary, /guess/);
      assert.deepEqual(languageConfiguration(result.generation.emitted).comments.blockComment, ['/*', '*/']);
    });

    it('to the quote that opened a string, past escapes', async () => {
      const action = `{ int c; while ((c = input()) > 0 && c != yytext[0]) if (c == '\\\\') input(); return TEXT; }`;
      await assertMarks(
        flex('', `["'] ${action}`, ...REST),
        'string|constant.character',
        `a «"b'\\"c\\\\"» d «'"'» e`,
      );
    });

    it('through nested comments', async () => {
      const action = `{ int depth = 1, p = 0, c;
        while (depth > 0 && (c = input()) > 0) {
          if (p == '(' && c == '*') { depth++; c = 0; } else if (p == '*' && c == ')') { depth--; c = 0; }
          p = c; } }`;
      await assertMarks(flex('', `"(*" ${action}`, ...REST), 'comment', '«(* a (* (* b *)\n*) c *)» d');
    });

    it('to a line break that it gives back', async () => {
      const action = `{ int c; while ((c = input()) > 0 && c != '\\n'); if (c > 0) unput(c); }`;
      await assertMarks(flex('', `"%" ${action}`, ...REST), 'comment.line', 'a «% b 1\n»c');
    });

    it('and guesses the usual closer where that code is in another file', async () => {
      const result = await generated(
        flex('', '"/*" skip_comment();', '\\" { read_string(); return STRING; }', ...REST),
      );
      const roots = result.scopes('/*a*/b"c\\""d').map(([, scope]) => scope.split('.')[0]);
      assert.equal(
        roots.join(' '),
        'comment comment comment variable string string constant string variable',
      );
      assert.match(result.summary, / 2 rules rest on a guess/);
      assert.equal(result.warnings.length, 1);
    });

    it('after a longer token has given the opener back', async () => {
      const code =
        "void skip(void) { int c, p = 0; while ((c = input()) > 0 && !(p == '*' && c == '/')) p = c; }";
      const wild = `[a-z*/]+ { if (yytext[0] == '/' && yytext[1] == '*') { yyless(2); skip(); } else return NAME; }`;
      const result = await generated(withCode(flex('', '"/*" skip();', wild, '[ \\n] ;'), code));
      assert.equal(marked(result, 'comment', 'a/*b /**c d*/ e /*f*/g'), 'a/*b «/**c d*/» e «/*f*/»g');
    });
  });

  it('that gives back all but the start of a match', async () => {
    const source = withCode(
      flex('', '\\n.* line(1);', ...REST.slice(0, 2)),
      'void line(int n) { yyless(n); }',
    );
    const result = await generated(source);
    assert.equal(marked(result, 'constant', '1a\n2b\nc3'), '«1»a\n«2»b\nc«3»');
  });

  it('that counts nested comments', async () => {
    const rules = [
      '"/*" { depth = 0; BEGIN(C); }',
      '<C>"/*" depth++;',
      '<C>"*/" { if (depth-- == 0) BEGIN(INITIAL); }',
      '<C>.|\\n ;',
    ];
    const deep = `${'/* '.repeat(40)}${'*/ a\n'.repeat(39)}*/`;
    await assertMarks(flex('%x C\n int depth;', ...rules, ...REST), 'comment', `«${deep}» b «/**/» c`);
  });

  it('that goes back to a saved start condition', async () => {
    const rules = [
      '<INITIAL,X>"/*" { saved = YY_START; BEGIN(C); }',
      '<C>"*/" BEGIN(saved);',
      '<C>.|\\n ;',
      '"<" BEGIN(X);',
      '<X>">" BEGIN(INITIAL);',
      '<X>[a-z]+ return TAG;',
    ];
    await assertMarks(
      flex('%x C X\n int saved;', ...rules, ...REST),
      'entity.name.tag',
      'a/*b*/c<«d»/*e*/«f»>g',
    );
  });

  it('that remembers which quote opened a string', async () => {
    const rules = [
      `["'] { quote = *yytext; BEGIN(STR); }`,
      `<STR>["'] { if (*yytext == quote) { BEGIN(INITIAL); return TEXT; } }`,
      '<STR>.|\\n ;',
    ];
    await assertMarks(flex('%x STR\n char quote;', ...rules, ...REST), 'string', `«"a'b"» c «'d"e'» f`);
  });

  it('that computes the start condition to push', async () => {
    const code = "int open(int c) { yy_push_state(c == '<' ? TAG : INITIAL); return c; }";
    const rules = [
      '[<(] return open(*yytext);',
      '<*>[>)] { yy_pop_state(); return *yytext; }',
      '<TAG>[a-z]+ return TAG_NAME;',
    ];
    await assertMarks(withCode(flex('%x TAG', ...rules, ...REST), code), 'entity.name.tag', '(a<«b»>c)d');
  });

  describe('that compares the label', () => {
    it('of a heredoc', async () => {
      const rules = [
        '"<<"[A-Z]+\\n { label = strndup(yytext + 2, yyleng - 3); BEGIN(H); }',
        '<H>^.*\\n { if (yyleng == strlen(label) + 1 && !strncmp(yytext, label, yyleng - 1)) BEGIN(INITIAL); }',
      ];
      const result = await generated(flex('%x H\n char *label;', ...rules, ...REST));
      const expected = 'a «<<END\nEOT\nENDS\nEND x\n END\nEND\n»b «<<A\nA\n»c';
      assert.equal(marked(result, 'string', expected.replace(/[«»]/g, '')), expected);
    });

    it('of a dollar-quoted string', async () => {
      const rules = [
        '\\$[a-z]*\\$ { label = strdup(yytext); BEGIN(D); }',
        '<D>\\$[a-z]*\\$ { if (!strcmp(yytext, label)) { BEGIN(INITIAL); return TEXT; } yyless(yyleng - 1); }',
        '<D>.|\\n ;',
      ];
      await assertMarks(
        flex('%x D\n char *label;', ...rules, ...REST),
        'string',
        '«$a$ $$\n$b$a$» c «$$d$$» e',
      );
    });
  });

  describe('that looks a word up', () => {
    const table = (compare) =>
      flex(
        '%{\nstruct { char *word; int token; } words[] = { { "while", WHILE }, { "Until", UNTIL }, { 0, 0 } };\n%}',
        `[a-zA-Z]+ { for (int i = 0; words[i].word; i++) if (!${compare}(yytext, words[i].word)) return words[i].token; return ID; }`,
        '[ \\n] ;',
      );

    it('as it is written', () =>
      assertMarks(table('strcmp'), 'keyword', '«while» WHILE whiles until «Until»'));
    it('in any letter case', () =>
      assertMarks(table('strcasecmp'), 'keyword', '«while» «wHILE» awhile «until»'));

    it('but not by its shape alone', async () => {
      const rule = '[a-zA-Z]+ { puts("Word"); return isupper(*yytext) ? TYPE_NAME : ID; }';
      const result = await generated(flex('', rule, '[ \\n] ;'));
      assert.deepEqual(result.scopes('Word'), [['Word', 'variable.other.ID']]);
      assert.match(result.warnings[0].message, /depends on code/);
    });
  });

  describe('that enters the first start condition', () => {
    const rules = [
      '<A>if return IF;',
      '<A,B>[0-9]+ return NUMBER;',
      '<B>do return DO;',
      '<A>go return GO;',
      '<*>" " ;',
    ];
    const entering = (code) => withCode(flex('%x A B', ...rules), code);

    it('in a function', () => assertMarks(entering('void start(void) { BEGIN(B); }'), 'keyword', 'if «do»'));
    it('in main', () =>
      assertMarks(
        entering('int main() { BEGIN(B); yylex(); } void f() { BEGIN(A); }'),
        'keyword',
        'if «do»',
      ));

    it('and warns where there are several, until one is named', async () => {
      const source = entering('void f(void) { BEGIN(B); } void g(void) { BEGIN(A); }');
      const { warnings } = await generated(source);
      assert.match(warnings[0].message, /starts in A\. To start in B instead/);
      await assertMarks(source, 'keyword', 'if «do»', 'B');
    });

    it('and fails where there is none', async () => {
      const [{ code, severity, message }] = (await generated(entering(''))).diagnostics;
      assert.deepEqual([code, severity], ['textmate-colourless', 'error']);
      assert.match(message, /starts in A or B, say so with --start/);
    });
  });

  it('and warns once of guesses, only of those that a colour shows', async () => {
    const harmless = '[0-9]+ return fits() ? INTEGER : FLOAT;';
    const quiet = await generated(flex('', harmless));
    assert.deepEqual(quiet.warnings, []);
    assert.match(quiet.summary, / 1 rule rests on a guess\.$/);
    const jumps = ['a', 'b', 'c'].map((word) => `${word} { if (wanted()) BEGIN(X); }`);
    const { warnings, summary } = await generated(flex('%x X', harmless, ...jumps));
    assert.equal(warnings.length, 1);
    assert.match(warnings[0].message, /The same holds for 2 other rules/);
    assert.match(summary, / 4 rules rest on a guess\.$/);
  });
});

describe('A generated TextMate grammar', () => {
  it('gives each shape of a token its scope', async () => {
    const result = await generated(
      legs(
        'space: [\\s \\n]+',
        'comment: \\-\\- [$Any - \\n]* | /\\* $until(\\*/)',
        'id: $Ascii_Letter+ | " [$Any - " \\n]* "',
      ),
    );
    assert.deepEqual(result.scopes('/* a */ b "c" -- d'), [
      ['/* a */', 'comment.block.comment'],
      ['b', 'variable.other.id'],
      ['"c"', 'string.quoted.double.id'],
      ['-- d', 'comment.line.comment'],
    ]);
    assert.deepEqual(languageConfiguration(result.generation.emitted).comments, {
      lineComment: '--',
      blockComment: ['/*', '*/'],
    });
  });

  it('does not repeat a Unicode class for each keyword', async () => {
    const words = Array.from(
      { length: 30 },
      (_, n) => `k${String.fromCharCode(97 + (n % 26)).repeat(1 + (n >> 4))}w`,
    );
    const result = await assertMarks(
      legs(...words, 'name: $Letter+', 'space: \\s'),
      'keyword',
      '«kaw» kawé ékaw ka «kaaw»',
    );
    const size = (await generated(legs('name: $Letter+', 'space: \\s'))).generation.json.length;
    assert.ok(result.generation.json.length < size + 200 * words.length);
  });

  it('comes with a word pattern and indentation rules', async () => {
    const keywords = ['begin', 'end', 'case', 'endcase'].map((word) => `${word} return K_${word};`);
    const rules = [
      '[a-z][a-z0-9$-]* return ID;',
      '[0-9]+("."[0-9]+)? return NUMBER;',
      '[{}] return *yytext;',
      '"#".* ;',
    ];
    const { wordPattern, indentationRules } = languageConfiguration(
      (await generated(flex('', ...keywords, ...rules))).generation.emitted,
    );
    assert.deepEqual('a-b$1+1.5.c'.match(new RegExp(wordPattern, 'g')), ['a-b$1', '1.5', 'c']);
    const fitting = (pattern, lines) => lines.filter((line) => new RegExp(pattern).test(line));
    const indenting = ['a {', 'a { # b', 'x begin', ' case a'];
    const others = ['a { }', '# a {', 'xbegin', 'case a endcase', 'ending'];
    assert.deepEqual(fitting(indentationRules.increaseIndentPattern, [...indenting, ...others]), indenting);
    const outdenting = [' }', 'end', ' endcase'];
    assert.deepEqual(fitting(indentationRules.decreaseIndentPattern, [...outdenting, ...others]), outdenting);
  });

  it('names a new extension after the language, and keeps the name of output that exists', () => {
    const nameOf = (lexer, grammar) => scopeNameAt({ extension: 'e' }, () => undefined, lexer, grammar);
    assert.equal(nameOf('/p/jq/src/lexer.l', '/p/jq/src/parser.y'), 'source.jq');
    assert.equal(nameOf('/p/src/scan.l', '/p/src/sql_parser.y'), 'source.sql');
    assert.equal(nameOf('/p/dtc-lexer.l'), 'source.dtc');
    assert.equal(nameOf('/p/my_calc.l', '/p/other.y'), 'source.my_calc');
    const old = () => '{ "//": "Generated by Legwork from lexer.l.", "scopeName": "source.lexer" }';
    for (const destination of [{ extension: 'e' }, { output: 'o.json' }])
      assert.equal(scopeNameAt(destination, old, '/p/jq/lexer.l'), 'source.lexer');
  });
});
