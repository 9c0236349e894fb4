import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { generateParser } from '../../server/src/analysis/generated-parser';
import { runToEnd } from '../../server/src/text/task';
import { commandLine } from '../support/cli';
import { fixture } from '../support/fixtures';
import { languageServers } from '../support/language-client';
import { languageOf } from '../support/samples-run';
import { needsPrograms } from '../support/tools';
import { loadParser, parserText, runPythonParsers } from './run-parsers';

/** Its names are reserved words, members of every object and of a node, and what would end a string. */
const GRAMMAR = String.raw`%token None class "${'`${'}x} \"\"\" */"
%left '+'
%%
constructor: constructor[__proto__] '+'[start] constructor[def] { $$ = 1; }
  | '(' constructor[toString] ')' | None | '\\' '\'' class;
/* @legwork.error "1 +" More */ /* @legwork.error ")" Say """ or ${'`${'}x}${'`'} or \u. */`;
const LEXER = '# Patterns\nNone: $Dec+\nclass\nmark: [\\+ \\( \\)]\nspace: \\s+\n';
const DEPTH = 12_000;
const DEEP = `${'('.repeat(DEPTH)}7${')'.repeat(DEPTH)}`;
const INDENTED = 'if a:\n  ';
const STATEMENT_STARTS = ['NAME', 'NUMBER', 'IF', 'WHILE', "'('", "'['"];

const sums = () => languageOf(GRAMMAR, { lexer: ['g.legs', LEXER] });
const blocks = () =>
  languageOf(fixture('examples/blocks/blocks.y'), {
    lexer: ['b.legs', fixture('examples/blocks/blocks.legs')],
  });

const PROGRAM = `
import { parse, visit, type SyntaxNode } from './sums';
export const sum: number = visit<number>(parse('1 + 2').tree, {
  None: ({ text }) => Number(text),
  "constructor: constructor '+' constructor": ({ fields }, value) => value(fields.__proto__) + value(fields.def),
});
export function operator(node: SyntaxNode<'constructor'>): "'+'" | undefined {
  // @ts-expect-error Only one rule has the field.
  node.fields.start.text;
  // @ts-expect-error No rule has the field.
  node.fields.missing;
  // @ts-expect-error The grammar has no such rule.
  visit(node, { 'constructor: class': () => 0 });
  return node.rule === "constructor: constructor '+' constructor" ? node.children[1].symbol : node.fields.start;
}`;

describe('a generated TypeScript parser', () => {
  const cli = commandLine();
  let parser;
  before(() => (parser = loadParser(sums())));
  const evaluate = (tree) =>
    parser.visit(tree, {
      None: ({ text }) => Number(text),
      "constructor: constructor '+' constructor": ({ fields }, value) =>
        value(fields.__proto__) + value(fields.def),
    });

  it('has fields, parents and a visitor, whatever the names are', () => {
    const { tree } = parser.parse('1 + (20 + 300)');
    assert.equal(evaluate(tree), 321);
    assert.deepEqual(Object.keys(tree.fields), ['__proto__', 'start', 'def']);
    assert.equal(tree.fields.def.fields.toString.text, '20 + 300');
    assert.equal(tree.nodeAt(6).parent.fields.None.text, '20');
    const leaves = [...tree.descendants()].filter(({ rule }) => rule === undefined);
    assert.equal(leaves.map(({ text }) => text).join(''), '1+(20+300)');
    assert.equal(parser.parse(')').errors[0].message, 'Say """ or `${x}` or \\u.');
  });

  it('overflows no stack on deep nesting', () => {
    const { tree } = parser.parse(DEEP);
    assert.equal(evaluate(tree), 7);
    assert.equal(tree.nodeAt(DEPTH).text, '7');
    assert.equal(tree.toJSON().end, DEEP.length);
    assert.equal(parser.stringify(tree).split('"symbol"').length - 1, 3 * DEPTH + 2);
    for (const { tree } of ['1 + (2 3)', '(1', ''].map((text) => parser.parse(text)))
      assert.equal(parser.stringify(tree), JSON.stringify(tree));
  });

  it("takes another lexer's tokens, and reports as many errors as are asked for", () => {
    const tokens = ['None', "'+'", 'what', 'None'].map((kind, start) => ({ kind, start, end: start + 1 }));
    const { tree, errors } = parser.parseTokens(tokens, '1+?2');
    assert.deepEqual([evaluate(tree), errors[0].repair.edits], [3, [{ start: 2, end: 3, text: ' ' }]]);
    assert.deepEqual(parser.expectedAfter(tokens.slice(0, 1)), ['$end', "'+'"]);
    const faulty = `${'1 + 1 + 1 + ? '.repeat(120)}1`;
    const counts = [undefined, { maxErrors: Infinity }].map(
      (options) => parser.parse(faulty, options).errors.length,
    );
    assert.deepEqual(counts, [100, 120]);
  });

  it('tells what can come next, by the indentation so far', () => {
    const { expectedAt, TOKEN_TEXTS } = loadParser(blocks());
    assert.deepEqual(expectedAt(INDENTED, INDENTED.length).sort(), STATEMENT_STARTS.toSorted());
    assert.ok(expectedAt('if a:\n  b\nc', 10).includes('ELSE'));
    assert.ok(!expectedAt('if a:\n  b\n  c', 12).includes('ELSE'));
    assert.deepEqual([TOKEN_TEXTS.get('WHILE'), TOKEN_TEXTS.get('NAME')], ['while', undefined]);
  });

  it('passes tsc, with types that tell right from wrong', () => {
    const classes = '%fallback ID KEY.\n%wildcard ANY.\ns ::= ID(A) X|Y ANY.\ns ::= KEY Z error.\n';
    const files = {
      'program.ts': PROGRAM,
      'sums.ts': parserText(sums(), 'typescript'),
      'without-lexer.ts': parserText(languageOf(classes, { dialect: 'lemon' }), 'typescript'),
    };
    const flags = `--strict --noEmit --declaration --noUncheckedIndexedAccess --noUnusedLocals --noImplicitReturns
      --exactOptionalPropertyTypes --erasableSyntaxOnly --lib es2015 --skipLibCheck`;
    const program = ts.createProgram(
      Object.entries(files).map(([name, text]) => join(cli.folder.path, cli.write(name, text))),
      ts.parseCommandLine(flags.split(/\s+/)).options,
    );
    const faults = ts
      .getPreEmitDiagnostics(program)
      .map(({ file, start, messageText }) =>
        [file?.text.slice(start, start + 40), ts.flattenDiagnosticMessageText(messageText, ' ')].join(': '),
      );
    assert.deepEqual(faults, []);
  });
});

describe('a generated Python parser', () => {
  needsPrograms('python3');

  it('has the same interface, and overflows no stack', () => {
    const evaluate = (tree) => `visit(${tree}, {"None": lambda node, _: int(node.text),
      "constructor: constructor '+' constructor": lambda node, value: value(node.fields["__proto__"]) + value(node.fields["def"])})`;
    const results = runPythonParsers([
      {
        language: sums(),
        texts: ['1 + (20 + 300)', DEEP],
        expression: `(lambda tree: [${evaluate('tree')}, tree.node_at(len(text) // 2 - 1).parent.text[:2], tree.to_json()["end"],
          stringify(tree).count('"symbol"') - len(list(tree.descendants()))])(parse(text).tree)`,
      },
      {
        language: { grammar: sums().grammar },
        texts: ['1+2'],
        expression: `[${evaluate(`parse_tokens([("None", 0, 1), ("'+'", 1, 2), ("None", 2, 3)], text).tree`)},
          expected_after([("None", 0, 1)]), "parse" in globals()]`,
      },
      { language: sums(), texts: ['😀1'], expression: '[parse(text).tree.start, parse(text).errors[0].end]' },
      { language: blocks(), texts: [INDENTED], expression: 'sorted(expected_at(text, len(text)))' },
    ]);
    assert.deepEqual(results, [
      [
        [321, '20', 14, 0],
        [7, '(7', DEEP.length, 0],
      ],
      [[3, ['$end', "'+'"], false]],
      [[1, 1]],
      [STATEMENT_STARTS.toSorted()],
    ]);
  });
});

describe('generating a parser', () => {
  const cli = commandLine();
  const start = languageServers();
  const generate = (text, options) => runToEnd(generateParser(languageOf(text, options), 'python'));

  it('refuses a grammar that needs GLR, and files with errors', () => {
    assert.match(generate("%glr-parser\n%%\ns: s s | 'x';").message, /g\.y needs a GLR parser/);
    assert.ok(generate("%glr-parser\n%%\ns: s 'x' | 'x';").text);
    assert.match(generate('%%\ns: missing;').message, /g\.y has errors/);
    assert.match(
      generate("%%\ns: 'x';", { lexer: ['g.legs', 'a: x\nb: x\n'] }).message,
      /g\.legs has errors/,
    );
  });

  it('says what it leaves out', () => {
    assert.deepEqual(
      generate("%%\ns: { a(); } 'x' { b(); };", { lexer: ['g.l', '%%\nx return 120;\n'] }).remarks,
      [
        'The parser builds a tree, and leaves out the 2 actions of g.y.',
        'The parser takes its tokens from your own lexer, since the tokens of g.l depend on its code.',
      ],
    );
    assert.deepEqual(
      generate("%%\ns /* @recover.cost 5 */: 'x';", { lexer: ['g.legs', '# Patterns\nx\n'] }).remarks,
      ['The parser offers no repairs, since the costs of g.y are more than a price for each token.'],
    );
  });

  it('is a command, which writes and checks the same text, and a request of the language server', async () => {
    const text = parserText(sums(), 'python');
    const args = ['generate', cli.write('g.y', GRAMMAR), '--target', 'python', '-o', 'g.py'];
    cli.write('g.legs', LEXER);
    const remark = 'The parser builds a tree, and leaves out the action of g.y.';
    assert.deepEqual(cli.run(args), { status: 0, stdout: '', stderr: `${remark}\nWrote g.py.\n` });
    assert.equal(readFileSync(join(cli.folder.path, 'g.py'), 'utf8'), text);
    assert.equal(cli.run([...args, '--check', '--no-lexer']).status, 1);

    const client = await start();
    const uri = pathToFileURL(join(cli.folder.path, 'g.y')).href;
    await client.open(uri, GRAMMAR);
    assert.deepEqual(await client.request('legwork/generateParser', { uri, target: 'python' }), {
      text,
      remarks: [remark],
    });
  });
});
