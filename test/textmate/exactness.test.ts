import assert from 'node:assert/strict';
import { INITIAL } from 'vscode-textmate';
import { loadEngineGrammar } from '../../server/src/host/textmate-engine';
import { flex, generated, legs } from './support';

const kinds = (result, text) =>
  result
    .scopes(text)
    .map(([piece, scope]) => `${piece}:${scope.split('.').at(-1)}`)
    .join(' ');
const returning = (...patterns) => patterns.map((pattern, at) => `${pattern} return T${at};`);

async function exact(source) {
  const result = await generated(source);
  assert.deepEqual(result.warnings, []);
  return result;
}

/** The depth of the engine's stack after each line. */
async function depths({ generation }, text) {
  const { grammar } = await loadEngineGrammar(generation.json);
  let state = INITIAL;
  return text.split('\n').map((line) => (state = grammar.tokenizeLine(line, state).ruleStack).depth);
}

describe('A generated TextMate grammar', () => {
  it('takes the longest match, and backs up', async () => {
    const result = await exact(
      legs(
        'if',
        'name: $Ascii_Letter+',
        'eq: =',
        'eqeq: ==',
        'plus: \\+',
        'num: $Dec+ (e \\+? $Dec+)?',
        'space: \\s',
      ),
    );
    assert.equal(
      kinds(result, 'iffy if === 1e+ 1e+2'),
      'iffy:name if:if ==:eqeq =:eq 1:num e:name +:plus 1e+2:num',
    );
    assert.equal(result.grammar.repository.name.match, '[A-Za-z]+');
  });

  it('enters the last of two start conditions of one name, as the #define of Flex does', async () => {
    // No rule can name the second condition, so there the default rule takes `b`.
    const result = await exact(flex('%x A A', 'a { BEGIN(A); return T0; }', '<A>b return T1;'));
    assert.equal(kinds(result, 'ab'), 'a:T0 b:default');
  });

  it('does not keep a pattern whose first match is not its longest', async () => {
    const result = await exact(flex('', ...returning('=|==', 'x(a?(ab)?)', '.')));
    assert.equal(kinds(result, '==xab-'), '==:T0 xab:T1 -:T2');
  });

  it('marks invalid and incomplete text', async () => {
    const result = await exact(legs('text: " $Ascii_Letter* "'));
    assert.deepEqual(result.scopes('"a"😀?"b'), [
      ['"a"', 'meta.text'],
      ['😀?', 'invalid.illegal.invalid'],
      ['"b', 'invalid.illegal.incomplete'],
    ]);
  });

  it('follows case, anchors, trailing context and yyless', async () => {
    const rules = returning('^#', 'k', 'a+$', 'b+/c+d', 'x+/"("');
    const result = await exact(
      flex('%option caseless', ...rules, '"<<<" { yyless(1); return LESS; }', '.|\\n return OTHER;'),
    );
    assert.equal(
      kinds(result, '##K\u212abbccdxx(<<<aa\n'),
      '#:T0 #:OTHER K:T1 \u212a:OTHER bb:T3 c:OTHER c:OTHER d:OTHER xx:T4 (:OTHER <:LESS <:OTHER <:OTHER aa:T2',
    );
  });

  it('reads bytes as Flex does', async () => {
    const result = await exact(flex('', ...returning('[a-z\\x80-\\xff]+', "'.'", '.')));
    assert.equal(kinds(result, "é😀a'b''é'"), "é😀a:T0 'b':T1 ':T2 é:T0 ':T2");
  });

  it('gives a token that starts inside a character the text after it', async () => {
    const result = await exact(
      flex(
        '%x X',
        '[^a\\n]b { yy_push_state(X); return T0; }',
        '. return T1;',
        '<X>c { yy_pop_state(); return T2; }',
      ),
    );
    assert.equal(kinds(result, 'ébcbc'), 'é:T1 b:T0 c:T2 b:T1 c:T1');
  });

  it('follows what comments state of an action, by text and by mode', async () => {
    const result = await exact(
      flex(
        '%x X',
        '[a-zé]+ { f(); return find(); } /* @legwork.token NAME\n @legwork.token GO for "gé"\n @legwork.begin X for "gé" */',
        '<X>[0-9] return DIGIT;',
        '<*>. { f(); return SIGN; } /* @legwork.begin INITIAL for ";" in X */',
      ),
    );
    assert.equal(
      kinds(result, 'g;1géa;1gé1,2;3a'),
      'g:NAME ;:SIGN 1:SIGN géa:NAME ;:SIGN 1:SIGN gé:GO 1:DIGIT ,:SIGN 2:DIGIT ;:SIGN 3:SIGN a:NAME',
    );
  });

  it('guesses by the text where an action tests it, and still warns', async () => {
    const result = await generated(
      flex(
        '%x X',
        ". { if (*yytext == '[') BEGIN(X); return SIGN; }",
        '<X>. { if (!--n) BEGIN(0); return IN; }',
      ),
    );
    assert.equal(kinds(result, 'a[bc'), 'a:SIGN [:SIGN b:IN c:SIGN');
    assert.match(result.warnings[0].message, /depends on code/);
  });

  it('pushes a mode with a token that ends inside a character', async () => {
    const result = await exact(
      flex(
        '%x X',
        'a. { yy_push_state(X); return T0; }',
        '<X>.b return T1;',
        '<X>c { yy_pop_state(); return T2; }',
        '<*>. return T3;',
      ),
    );
    assert.equal(kinds(result, 'aébbccaéc'), 'aé:T0 b:T1 b:T3 c:T2 c:T3 aé:T0 c:T2');
  });

  it('nests modes to any depth', async () => {
    const modes = [
      '# Modes',
      'main: open word',
      'inner: open close other',
      '# Transitions',
      'main : open :: inner : close',
      'inner : open :: inner : close',
    ];
    const result = await exact(legs('open: \\(', 'close: \\)', 'word: a', 'other: a', ...modes));
    const [open, close] = ['('.repeat(300), ')'.repeat(299)];
    assert.match(kinds(result, `${open}${close}a)a`), /a:other \):close a:word$/);
  });

  it('colours every line of a token that spans lines', async () => {
    const result = await generated(
      flex('', '"/*"([^*]|\\*+[^*/])*\\*+"/" return COMMENT;', '[a-z]+ return NAME;', '.|\\n return OTHER;'),
    );
    assert.equal(
      kinds(result, 'a/* b\nc *\n\n/ d */e'),
      'a:NAME /* b:COMMENT c *:COMMENT / d */:COMMENT e:NAME',
    );
    assert.equal(result.warnings.length, 1);
    assert.match(
      result.warnings[0].message,
      /a later line decides.* In "\/\*\\n", "\/" is \S+OTHER\S+ to the lexer and \S+COMMENT\S+ to the grammar/,
    );
  });

  it('blames an unfinished token that crosses a line on the rule that it began', async () => {
    const { warnings } = await generated(
      legs(
        String.raw`open: \n a+ b`,
        'close: c',
        '# Modes',
        'main: open close',
        '# Transitions',
        'main : open :: main : close',
      ),
    );
    assert.equal(warnings.length, 1);
    assert.match(warnings[0].message, /follow open exactly: a later line decides/);
  });

  it('falls back on the written pattern when an automaton has no short expression', async () => {
    const result = await generated(flex('', ...returning('[ab]*a[ab]{5}', '.|\\n')));
    assert.match(result.warnings[0].message, /too large/);
    assert.equal(kinds(result, 'bbabbbbbbb'), 'bbabbbbb:T0 b:T1 b:T1');
  });

  it('keeps a backslash before a digit in an end pattern', async () => {
    const result = await exact(
      flex('%x X', 'a { BEGIN(X); return IN; }', '<X>\\\\1 { BEGIN(0); return OUT; }', '<*>. return OTHER;'),
    );
    assert.equal(kinds(result, 'aa\\1a'), 'a:IN a:OTHER \\1:OUT a:IN');
  });

  it('takes any name for a token', async () => {
    const result = await exact(legs('__proto__: a', 'constructor: b'));
    assert.equal(kinds(result, 'ab'), 'a:__proto__ b:constructor');
  });

  describe('does not grow the stack', () => {
    const cycle = (a, b, c) =>
      flex(
        '%x B C',
        `${a} { BEGIN(B); return T0; }`,
        `<B>${b} { BEGIN(C); return T1; }`,
        `<C>${c} { BEGIN(INITIAL); return T2; }`,
        '<*>.|\\n return OTHER;',
      );

    it('when different texts jump', async () => {
      const result = await exact(cycle('a', 'b', 'c'));
      assert.deepEqual(new Set(await depths(result, `a${'bca\n'.repeat(200)}`)), new Set([2]));
      assert.equal(kinds(result, 'baacbca'), 'b:OTHER a:T0 a:OTHER c:OTHER b:T1 c:T2 a:T0');
    });

    it('when one text jumps round a cycle', async () => {
      const result = await exact(cycle('a', 'a', 'a'));
      assert.ok(Math.max(...(await depths(result, 'aaaa\n'.repeat(200)))) < 12);
      assert.equal(kinds(result, 'aaa\naa\naa\naa'), 'a:T0 a:T1 a:T2 a:T0 a:T1 a:T2 a:T0 a:T1 a:T2');
      assert.ok(result.diagnostics.some(({ code }) => code === 'textmate-deferred-jump'));
    });
  });

  describe('warns on the rule', () => {
    const cases = [
      ['whose action is uncertain', 'a { if (deep) BEGIN(X); return A; }', /depends on code.*"a"/],
      ['that calls yymore', 'a yymore();', /yymore.* In "a/],
      ['that rejects', 'ab REJECT;', /REJECT.* In "ab/],
      ['that a later line decides', 'a\\nb return A;', /later line.* In "a\\nb\\n"/],
    ];
    for (const [title, rule, message] of cases) {
      it(title, async () => {
        const { warnings, analysis } = await generated(flex('%x X', rule, '<*>.|\\n return OTHER;'));
        assert.deepEqual(
          warnings.map(({ span }) => analysis.file.lines.positionAt(span.start).line),
          [3],
        );
        assert.match(warnings[0].message, message);
      });
    }
  });

  it('notes a rule that needs the last line break', async () => {
    const { diagnostics } = await exact(flex('', '#.*\\n return COMMENT;', '.|\\n return OTHER;'));
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['textmate-final-newline'],
    );
  });

  it('shows where a sample differs, in offsets of the sample', async () => {
    const result = await generated(flex('', 'a\\nb return A;', '.|\\n return OTHER;'));
    const sample = 'c\r\na\r\nb';
    const { tokens, disagreements } = result.highlight(sample);
    assert.equal(tokens.map(({ start, end }) => sample.slice(start, end)).join(''), sample);
    assert.deepEqual(
      disagreements.map(({ start, end }) => [start, end]),
      [
        [3, 4],
        [6, 7],
      ],
    );
  });
});
