import assert from 'node:assert/strict';
import { parseSample } from '../../server/src/analysis/parse/parse-sample';
import { stepThrough } from '../../server/src/analysis/parse/stepper';
import { findFirstSample } from '../../server/src/features/preview/first-sample';
import { findFaultyExamples } from '../../server/src/features/samples/test-samples';
import { runToEnd } from '../../server/src/text/task';
import { bracketed, languageOf, parsed } from '../support/samples-run';

const SUM = "%token NUM\n%%\ne: e '+' e | '(' e ')' | NUM;";
const LIST = "%token NAME NUM\n%%\nlist: %empty | list NAME '=' NUM ';';";

function tokenNames(language, text) {
  const { tokens, legend } = parsed(language, text);
  return Array.from(tokens.terminals, (token) => legend.symbols[token]?.name ?? '?').join(' ');
}

describe('the tokens of a sample', () => {
  it('are literals, aliases, names, numbers, strings and identifiers without a lexer', () => {
    const language = languageOf(
      `%token IF "if" EQ "==" T_WHILE ID INT FLOAT STRING\n%%\ns: IF EQ T_WHILE ID INT FLOAT STRING '=' '\\n';`,
    );
    assert.equal(
      tokenNames(language, `if iffy === while T_WHILE 1 2.5 "a \\" b" '=' @\n`),
      "IF ID EQ '=' T_WHILE T_WHILE INT FLOAT STRING '=' ? '\\n'",
    );
  });

  it('leave out the white space and comments of a Legs lexer, unless the grammar knows them', () => {
    const lexer = [
      'l.legs',
      '# Patterns\nspace: \\s+\nnewline: \\n\ncomment: \\# $Ascii_Letter*\nnum: $Dec+\nbang: !\n',
    ];
    const language = languageOf("%token NUM\n%%\ns: NUM '\\n';", { lexer });
    assert.equal(tokenNames(language, '1 #note\n!'), "NUM '\\n' ?");
    assert.match(parsed(language, '!').errors[0].message, /reads it as bang/);
  });

  it('take a word for a keyword where an action looks it up', () => {
    const action = '{ int k = find(yytext); if (k >= 0) return table[k]; return NAME; }';
    const lexer = ['l.l', `%%\n" " ;\n[0-9]+ return NUM;\n[a-zA-Z]+ ${action}\n"$" return 0;\n`];
    const language = languageOf('%token SELECT NULL_P NAME NUM\n%%\ns: SELECT NULL_P NAME NUM;', { lexer });
    assert.equal(tokenNames(language, 'Select null num 1 $ 2'), 'SELECT NULL_P NAME NUM');
  });

  it('come from the traces of older Bison, byacc and Lemon', () => {
    const old =
      'Starting parse\nEntering state 0\nReading a token: Next token is token NUM (1)\nNext token is token NUM (1)\nReading a token: Now at end of input.\n';
    const byacc = 'yydebug: state 0, reading 257 (NUM)\nyydebug: state 1, reading 0 (end-of-file)\n';
    const lemon = "> Input 'NUM' in state 0\n> Input '$' with pending reduce 2\n";
    for (const trace of [old, byacc, lemon]) {
      const { tree, accepted } = parsed(languageOf(SUM), trace);
      assert.deepEqual([accepted, bracketed(tree, trace)], [true, 'NUM']);
    }
  });
});

describe('syntax errors', () => {
  it('list tokens that a default reduction would hide', () => {
    const language = languageOf("%token NUM\n%%\ns: e ';';\ne: t | e '+' t;\nt: NUM | NUM '!';");
    assert.deepEqual(parsed(language, '1 2').errors[0].expected.toSorted(), ["'!'", "'+'", "';'"]);
  });

  it('are each reported once without an error rule', () => {
    const text = 'a = 1; b = = 2; c = 3; d 4; e = 5; f =';
    const { errors } = parsed(languageOf(LIST), text);
    assert.deepEqual(
      errors.map(({ span }) => span.start),
      [text.indexOf('= 2'), text.indexOf('4'), text.length],
    );
  });

  it('get the message of an example that fails in the same state', () => {
    const language = languageOf(
      `/* @legwork.error "a = ;" A value is missing. */\n// @legwork.error "a = 1;" Never.\n${LIST}`,
    );
    assert.equal(parsed(language, 'x = 1; y = z;').errors[0].message, 'A value is missing.');
    assert.equal(
      parsed(language, 'x 1').errors[0].message,
      "Unexpected NUM. Expected '='. To repair it, insert “=” before “1”, and insert “;” at the end.",
    );
    assert.deepEqual(
      runToEnd(findFaultyExamples(language)).map(({ text }) => /accepts/.test(text)),
      [true],
    );
  });

  it('are captured as Citron does', () => {
    const rules =
      'root ::= items.\nitems ::= item.\nitems ::= items Comma item.\nitem ::= Name Colon Name.\n';
    const textOf = (clause, text) => {
      const { tree, legend, errors, isComplete } = parsed(
        languageOf(`%capture_errors item ${clause}.\n${rules}`, { dialect: 'citron' }),
        text,
      );
      assert.ok(isComplete && errors.every(({ isPastGenerator }) => !isPastGenerator));
      const captured = [...tree.symbol.keys()].filter(
        (node) => tree.production[node] < 0 && legend.symbols[tree.symbol[node]].name === 'item',
      );
      return captured.map((node) => text.slice(tree.start[node], tree.end[node]));
    };
    assert.deepEqual(textOf('end_before(Comma)', 'a b c, d: e, f:'), ['a b c', 'f:']);
    assert.deepEqual(textOf('end_after([Colon, Name])', 'a b , c : d, e: f'), ['a b , c : d']);
  });

  it('report a loop of reductions, whether or not the stack grows', () => {
    for (const rules of [
      "s: a s 'y' | 'x';\na: %empty %prec 'x';",
      "s: a 'x';\na: b %prec 'x' | %empty;\nb: a %prec 'x';",
    ]) {
      const { errors, legend } = parsed(languageOf(`%left 'x'\n%%\n${rules}`), 'x');
      assert.equal(errors[0].kind, 'loop');
      const expected = rules.includes('b') ? ['a: b', 'b: a'] : ['a: (empty)'];
      assert.deepEqual(
        errors[0].productions.map((id) => legend.productions[id].text),
        expected,
      );
    }
  });
});

describe('the stepper', () => {
  const text = '1+2+3';

  it('shows the stack, items and forest at a conflict, and follows the other action', () => {
    const stepper = runToEnd(stepThrough(languageOf(SUM), text));
    const at = runToEnd(stepper.findNextStop(0));
    const { stack, options } = stepper.step(at);
    assert.deepEqual(
      stack.map(({ symbol }) => symbol),
      ['e', "'+'", 'e'],
    );
    assert.deepEqual(
      options.map(({ action, isTaken }) => [action.split(' ')[0], isTaken]),
      [
        ['shift', true],
        ['reduce', false],
      ],
    );
    assert.deepEqual(
      stepper.items(at).map((item) => item.text),
      ["e: e • '+' e", "e: e '+' e •"],
    );
    assert.equal(bracketed(runToEnd(stepper.buildForest(stepper.count - 1)), text), '[1 + [2 + 3]]');
    assert.equal(bracketed(runToEnd(stepper.buildForest(at)), text), '1 + 2');
    const other = runToEnd(stepThrough(languageOf(SUM), text, [{ step: at, option: 1 }]));
    assert.equal(bracketed(runToEnd(other.buildForest(other.count - 1)), text), '[[1 + 2] + 3]');
  });
});

describe('large samples', function () {
  this.timeout(120_000);

  it('may nest 100,000 deep, in both parsers', () => {
    const text = `${'('.repeat(100_000)}1${')'.repeat(100_000)}`;
    for (const all of [false, true]) {
      const { accepted, maxStackDepth, tree } = parsed(languageOf(SUM), text, { all });
      assert.deepEqual([accepted, maxStackDepth, tree.symbol.length], [true, 100_002, 300_002]);
    }
  });

  it('may have many errors on a deep stack', () => {
    const language = languageOf(
      `/* @legwork.error "a b" Stray b. */\n%%\ns: list ';' | 'b';\nlist: 'a' list | 'a';`,
    );
    const { errors, isComplete } = parsed(language, `${'a '.repeat(200_000)}${'b a a a '.repeat(90)};`);
    assert.deepEqual([errors.map(({ message }) => message), isComplete], [Array(90).fill('Stray b.'), true]);
  });

  it('are refused past the limit, and so is a tree that explodes', () => {
    assert.match(
      runToEnd(parseSample(languageOf(SUM), ' '.repeat(4_000_001))).message,
      /4,000,000: raise limits.sampleCharacters/,
    );
    const doubling = Array.from({ length: 40 }, (_, n) => `n${n}: n${n + 1} n${n + 1};`).join('\n');
    assert.match(
      runToEnd(parseSample(languageOf(`%%\n${doubling}\nn40: %empty;`), '')).message,
      /limits\.parseNodes/,
    );
  });
});

describe('a first sample', () => {
  it('parses and is not blank, whatever precedence forbids and however the lexer treats spaces', () => {
    const lexer = ['l.legs', '# Patterns\nnum: $Dec+\nplus: \\+\nopen: \\(\nclose: \\)\n'];
    for (const language of [
      languageOf(LIST),
      languageOf(`%nonassoc '+'\n${SUM}`),
      languageOf(SUM, { lexer }),
    ]) {
      const { text, accepted } = runToEnd(findFirstSample(language));
      const parse = parsed(language, text);
      assert.ok(accepted && parse.accepted && parse.tokens.terminals.length > 2, text);
    }
  });

  it('takes a keyword that is looked up before a token that only code can make', () => {
    const grammar =
      '%token MODE_TYPE_NAME SELECT NAME\n%%\ns: MODE_TYPE_NAME t | SELECT NAME;\nt: u;\nu: NAME;';
    const lexer = ['l.l', '%%\n[a-z_]+ { if (k = find(yytext)) return k; return NAME; }\n" " ;\n'];
    assert.equal(runToEnd(findFirstSample(languageOf(grammar, { lexer }))).text, 'select x');
  });

  it('says so when the lexer can spell no sentence', () => {
    assert.deepEqual(
      runToEnd(findFirstSample(languageOf(SUM, { lexer: ['l.legs', '# Patterns\nplus: \\+\n'] }))),
      {
        text: 'NUM',
        accepted: false,
      },
    );
  });
});
