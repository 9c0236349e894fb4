import assert from 'node:assert/strict';
import { diffGrammars } from '../../server/src/features/diff/diff-grammars';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { commandLine } from '../support/cli';

const CALC = `%token NUM "number"
%left '+' '-'
%left '*'
%%
e: NUM | e '+' e | e '-' e | e '*' e | '(' e ')' | '[' list ']';
list: e | list ',' e;
`;

function diff(old, next, path = 'g.y', options = {}) {
  return runToEnd(diffGrammars([old, next].map((text) => ({ grammar: analyzeText(path, text, options) }))));
}

const summary = ({ differences }) =>
  differences.map(({ kind, tokens, cause }) => `${kind}: ${tokens.join(' ')}: ${cause?.message}`);

describe('diff of two grammars', () => {
  const HARMLESS = {
    'renaming a rule': CALC.replaceAll('list', 'items'),
    'renaming a token that has an alias': CALC.replaceAll('NUM', 'NUMBER'),
    reordering: CALC.replace("e | list ',' e", "list ',' e | e").replace("'+' '-'", "'-' '+'"),
    'editing actions': CALC.replace("'(' e ')'", "'(' { open(); } e ')' { $$ = $3; }"),
    extracting: `${CALC.replace("list ',' e", 'list more')}more: ',' e;`,
    inlining: CALC.replace("'[' list ']'", "'[' e ']' | '[' list ',' e ']'"),
    'layers in the place of precedence': `%token NUM\n%%\ne: t | e '+' t | e '-' t;\nt: f | t '*' f;
      f: NUM | '(' e ')' | '[' list ']';\nlist: e | list ',' e;`,
    'a rule for errors': CALC.replace("'(' e ')'", "'(' e ')' | '(' error ')'"),
  };
  for (const [name, text] of Object.entries(HARMLESS)) {
    it(`proves that ${name} changes nothing`, () => {
      assert.deepEqual(diff(CALC, text), { verdict: 'same', differences: [], caveats: [] });
    });
  }

  it('gives one example for two precedence lines that were swapped', () => {
    const found = diff(CALC, CALC.replace("%left '+' '-'\n%left '*'", "%left '*'\n%left '+' '-'"));
    assert.equal(found.differences.length, 1);
    assert.match(summary(found)[0], /^regrouped: NUM '.' NUM '.' NUM: The precedence of '[-+]' has changed$/);
  });

  it('gives one example for each edit, losses first', () => {
    const next = CALC.replace("e '-' e | ", '').replace("'(' e ')'", "'(' e ')' | '(' ')'");
    assert.deepEqual(summary(diff(CALC, next)), [
      "now-rejected: NUM '-' NUM: The rule “e: e '-' e” is gone",
      "now-accepted: '(' ')': The rule “e: '(' ')'” is new",
    ]);
  });

  it('compares an edit that changes no choice of the parser without searching its inputs', () => {
    const statements = Array.from({ length: 40 }, (_, at) => `"do${at}" e { begin(); } list`).join(' | ');
    const old = CALC.replace('%%', `%%\ns: ${statements};`).replaceAll('{ begin(); }', "{ begin(); } ':'");
    const limits = { ...DEFAULT_LIMITS, inputSteps: 400 };
    const found = diff(old, old.replace("'(' e ')'", "'(' e ')' | '<' e '>'"), 'g.y', { limits });
    assert.deepEqual(found.caveats, []);
    assert.deepEqual(
      found.differences.map(({ kind, tokens }) => [kind, tokens.length]),
      [['now-accepted', 6]],
    );
  });

  it('finds what %nonassoc and the order of rules lose', () => {
    assert.deepEqual(summary(diff(CALC, CALC.replace("%left '*'", "%nonassoc '*'"))), [
      "now-rejected: NUM '*' NUM '*' NUM: The precedence of '*' has changed",
    ]);
    const [start, x, y] = ["%%\ns: x 'b' 'c' | y 'b' 'd';", "x: 'a';", "y: 'a';"];
    assert.deepEqual(summary(diff(start + x + y, start + y + x)), [
      "now-rejected: 'a' 'b' 'c': The rule “y: 'a'” now comes before its rival",
      "now-accepted: 'a' 'b' 'd': The rule “y: 'a'” now comes before its rival",
    ]);
  });

  it('shows both the loss and the regrouping when a binding moves out of the operands', () => {
    const head = "%right ':'\n%left '+'\n%%\n";
    const old = `${head}e: t | e '+' e | '-' e %prec '+' | t '=' 'v' ':' e;\nt: 'x';`;
    const next = `${head}q: e | t '=' 'v' ':' q;\ne: t | e '+' e;\nt: 'x' | '-' t;`;
    const texts = diff(old, next).differences.map(({ kind, text }) => `${kind} ${text}`);
    assert.ok(texts.includes('now-rejected x + x = v : x'), texts.join('\n'));
    assert.ok(texts.includes('regrouped - x = v : x'), texts.join('\n'));
  });

  it('finds a loss that starts like a shorter regrouped input', () => {
    const old = "%%\ns: x 'c' t;\nx: 'a' 'b';\nt: 'e' | 'd' 'd';";
    const found = diff(old, "%%\ns: 'a' y 'e';\ny: 'b' 'c';").differences;
    assert.deepEqual(
      found.map(({ kind, text }) => `${kind} ${text}`),
      ['now-rejected a b c d d', 'regrouped a b c e'],
    );
  });

  it('ends on lists that lean the other way, or whose items start with an empty rule', () => {
    const leaning = diff("%%\ns: %empty | s 'a';", "%%\ns: %empty | 'a' s;");
    assert.deepEqual([leaning.caveats, leaning.differences[0].tokens.length], [[], 3]);
    const list = (item) => `%%\ns: ';' | item s;\nitem: ${item};\nsign: %empty | '-';`;
    assert.equal(diff(list("sign 'a'"), list("'a' | '-' 'a'")).verdict, 'same');
  });

  it('finds a difference that takes hundreds of tokens', () => {
    const doubling = (last) =>
      `%%\ns: a ${last};\na: b b b;\nb: c c c;\nc: d d d;\nd: e e e;\ne: 'x' 'x' 'x';`;
    assert.equal(diff(doubling("'y'"), doubling("'y' | a")).differences[0].tokens.length, 243);
  });

  it("follows Lemon's fallback tokens", () => {
    const rules = 's ::= GET ID.\ns ::= KEY.\n';
    assert.deepEqual(diff(`%fallback ID KEY.\n${rules}`, rules, 'g.lemon').differences[0].tokens, [
      'GET',
      'KEY',
    ]);
  });

  it('tries the rules of a GLR parser, and proves only that an edit to its actions is harmless', () => {
    const glr = (last) => `%glr-parser\n%%\ns: x 'b' 'c' | y 'b' ${last};\nx: 'a';\ny: 'a';`;
    assert.deepEqual(
      diff(glr("'d'"), glr("'e'")).differences.map(({ text }) => text),
      ['a b d', 'a b e'],
    );
    assert.equal(diff(glr("'d'"), glr("'d' { f(); }")).verdict, 'same');
    assert.equal(diff(glr("'d'"), `${glr('z')}z: 'd';`).verdict, 'undecided');
  });

  it('is undecided past its budget, and says how far it got', () => {
    const limits = { ...DEFAULT_LIMITS, inputSteps: 100 };
    const { verdict, caveats } = diff(CALC, HARMLESS.extracting, 'g.y', { limits });
    assert.equal(verdict, 'undecided');
    assert.match(caveats[0], /after all inputs of fewer than \d+ tokens?\. .*limits\.inputSteps/);
  });
});

describe('legwork diff', () => {
  const cli = commandLine();

  it('fails on a difference, and on undecided only with --strict', () => {
    cli.write('a/old.y', CALC);
    cli.write('a/new.y', CALC.replace("e '-' e | ", ''));
    const { status, stdout } = cli.run(['diff', 'a/old.y', 'a/new.y', '--format', 'json']);
    const [{ kind, tokens, text, cause }] = JSON.parse(stdout).differences;
    assert.deepEqual([status, kind, tokens, text], [1, 'now-rejected', ['NUM', "'-'", 'NUM'], '1 - 1']);
    assert.deepEqual([cause.path, cause.range.start], ['a/old.y', { line: 4, character: 19 }]);
    cli.write('a/legwork.json', '{ "limits": { "inputSteps": 5 } }');
    assert.equal(cli.run(['diff', 'a/old.y', 'a/new.y']).status, 0);
    assert.equal(cli.run(['diff', 'a/old.y', 'a/new.y', '--strict']).status, 1);
  });

  it('cannot run on a grammar with errors, or on a grammar and a lexer', () => {
    cli.write('b/good.y', CALC);
    assert.equal(cli.run(['diff', cli.write('b/unmet.y', `%expect 1\n${CALC}`), 'b/good.y']).status, 0);
    const broken = cli.run(['diff', 'b/good.y', cli.write('b/bad.y', '%%\ns: missing;')]);
    assert.deepEqual([broken.status, broken.stdout], [2, '']);
    assert.match(broken.stderr, /missing[^]*Cannot run bad\.y/);
    assert.match(cli.run(['diff', 'b/good.y', cli.write('c/scan.l', '%%\na ;\n')]).stderr, /It is a grammar/);
  });

  it("reads a copy outside the project like the project's file, with its preprocess command", () => {
    const template = `// A template\n${CALC.replace("'(' e ')'", 'GROUP')}`;
    const preprocess = `sed -e 1d -e "s/GROUP/'(' e ')'/"`;
    cli.write('e/legwork.json', JSON.stringify({ commands: { 'calc.y': { preprocess } } }));
    cli.write('e/calc.y', template.replace("e '-' e | ", '').replace("',' e", "',' e | error"));
    const call = ['diff', cli.write('copy/calc.y', template), 'e/calc.y'];
    assert.match(cli.run(call).stderr, /was not run\. To allow it, add --run-commands/);
    assert.match(
      cli.run([...call, '--run-commands']).stdout,
      /^Now rejected: 1 - 1\n {2}copy\/calc\.y:6:20: /,
    );
    assert.match(
      cli.run(['sentences', 'e/calc.y', '--run-commands']).stderr,
      /^e\/calc\.y:7:24: only a faulty/,
    );
  });

  it("keeps a user's text inside code in Markdown", () => {
    cli.write('d/old.y', "%%\ns: 'a';");
    cli.write('d/new.y', `%%\ns: 'a' | '\`' "<b>";`);
    const { stdout } = cli.run(['diff', 'd/old.y', 'd/new.y', '--format', 'markdown']);
    assert.ok(stdout.includes('- Now accepted: `` ` <b> ``\n'), stdout);
  });
});
