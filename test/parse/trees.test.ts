import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectationEdits, testTreeCase } from '../../server/src/features/samples/test-trees';
import { readTreeCases } from '../../server/src/features/samples/tree-cases';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { commandLine } from '../support/cli';

const GRAMMAR = `%token NUM\n%left '+'\n%left '*'\n%%
all: %empty | sum;
sum: atom | sum '+' sum | sum '*' sum;
atom: NUM | '(' sum ')';
`;

function verdictsOn(text) {
  const language = { grammar: analyzeText('g.y', GRAMMAR) };
  return readTreeCases(text).cases.map((each) => runToEnd(testTreeCase(language, text, each)));
}

const updated = (text) => applyEdits(text, expectationEdits(text, readTreeCases(text), verdictsOn(text)));
const inputsOf = (text) => readTreeCases(text).cases.map(({ input }) => text.slice(input.start, input.end));

describe('cases that hold trees', () => {
  const cli = commandLine();

  it('compares trees whatever their layout, and errors by their place', () => {
    const cases = [
      '=== laid out\n(1)\n---\n( atom "("\n  "1" ")" )',
      '=== regrouped\n1+2*3\n---\n(sum (sum "1" "+" "2") "*" "3")',
      '=== second line\n1 +\n  *\n---\nerror at 2:3',
      '=== elsewhere\n1 + *\n---\nerror at 1:1',
      '=== accepted\n1\n---\nerror at 1:1',
    ];
    assert.deepEqual(
      verdictsOn(cases.join('\n\n')).map(({ passed }) => passed),
      [true, false, true, false, false],
    );
  });

  it('updates only expectations, and then passes with the same inputs', () => {
    const files = [
      'A comment.\n=== a\n1+2\n\n=== b\n1 1\n---\nstale\n\n=== c\n2\n---\n  "2"\n',
      '=== a\r\n1+2\r\n\r\n---\r\n\r\n=== b\r\n1',
      '=== a\r1+2\r---\rstale\r=== empty\r=== b\r1',
      '=== a\n1\r\r\n---\n',
      '=== empty\n=== also empty\n\n=== with dashes\n---\n===',
      '===== long marks\n=== 1\n---\n-----\n===== next\n1\n',
    ];
    for (const text of files) {
      assert.deepEqual(inputsOf(updated(text)), inputsOf(text), text);
      assert.ok(
        verdictsOn(updated(text)).every(({ passed }) => passed),
        updated(text),
      );
    }
    assert.equal(
      updated(files[0]),
      'A comment.\n=== a\n1+2\n---\n(sum "1" "+" "2")\n\n=== b\n1 1\n---\nerror at 1:3\n\n=== c\n2\n---\n  "2"\n',
    );
    assert.equal(
      updated(files[2]),
      '=== a\r1+2\r---\r(sum "1" "+" "2")\r=== empty\r---\r()\r=== b\r1\r---\r"1"',
    );
    assert.deepEqual(inputsOf(files[5]), ['=== 1\n---', '1']);
  });

  it('breaks a wide tree into lines, and writes a deep one', () => {
    const [long, other] = ['1'.repeat(40), '2'.repeat(40)];
    assert.equal(
      verdictsOn(`=== a\n${long}+3*${other}`)[0].actual,
      `(sum\n  "${long}"\n  "+"\n  (sum "3" "*" "${other}"))`,
    );
    assert.equal(verdictsOn(`=== a\n1${'+1'.repeat(20_000)}`)[0].actual.split('(').length, 20_001);
  });

  it('fails once two precedence lines are swapped, until --update', () => {
    const path = cli.write(
      'g.samples/trees/ops.txt',
      '=== times\n1+2*3\n---\n(sum "1" "+" (sum "2" "*" "3"))\n',
    );
    cli.write('g.y', GRAMMAR.replace("%left '+'\n%left '*'", "%left '*'\n%left '+'"));
    const { status, stdout } = cli.run(['test', '--format', 'json']);
    const [{ name, actual }] = JSON.parse(stdout).grammars[0].samples;
    assert.deepEqual([status, name, actual], [1, 'times', '(sum (sum "1" "+" "2") "*" "3")']);
    assert.equal(cli.run(['test', '--update']).status, 0);
    assert.equal(readFileSync(join(cli.folder.path, path), 'utf8'), `=== times\n1+2*3\n---\n${actual}\n`);
  });
});
