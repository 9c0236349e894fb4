import assert from 'node:assert/strict';
import { startAt } from '../../server/src/analysis/parse/start-symbol';
import { parse } from '../../server/src/library/library';
import { runToEnd } from '../../server/src/text/task';
import { openPreview } from '../preview/open-preview';
import { commandLine } from '../support/cli';
import { bracketed, languageOf, parsed } from '../support/samples-run';

const BISON = `%token NUM ID
%left '+'
%left '*'
%%
program: statement ';' | program statement ';';
statement:
    ID '=' expr { use($3); }
  ;
expr: NUM | expr '+' expr | expr '*' expr;
spare: '[' expr ']';
endless: endless NUM;
/* @legwork.error "" A program cannot be empty. */
`;

const LEMON = `%left PLUS.
%left TIMES.
program ::= ID EQ expr SEMI.
expr ::= NUM.
expr ::= expr PLUS expr.
expr ::= expr TIMES expr.
spare ::= LBRACKET expr RBRACKET.
`;

function from(language, start) {
  return { ...language, grammar: runToEnd(startAt(language.grammar, start)) };
}

describe('starting from any rule', () => {
  const grammars = {
    bison: [BISON],
    'a GLR grammar': [`%glr-parser\n${BISON}`],
    'a grammar with several start symbols': [`%start program statement\n${BISON}`],
    lemon: [LEMON, 'lemon'],
    citron: [
      `%token_type Int\n%default_nonterminal_type Void { return () }\n${LEMON.replaceAll('%left', '%left_associative')}`,
      'citron',
    ],
    'lemon-mint': [LEMON, 'lemon-mint'],
  };
  for (const [title, [text, dialect]] of Object.entries(grammars)) {
    it(`parses a recursive rule and an unreached one in ${title}`, () => {
      const language = languageOf(text, { dialect });
      const tree = (start, sample) => {
        const { errors, tree } = parsed(from(language, start), sample);
        assert.deepEqual(errors, []);
        return bracketed(tree, sample);
      };
      assert.equal(tree('expr', '1 + 2 * 3'), '[1 + [2 * 3]]');
      assert.equal(tree('spare', '[1 * 2 + 3]'), '[[ [[1 * 2] + 3] ]]');
      assert.equal(parsed(from(language, 'expr'), 'x = 1;').accepted, false);
      assert.equal(parsed(language, 'x = 1;').accepted, true);
    });
  }

  it("does not give the messages of the whole grammar's examples", () => {
    assert.match(parsed(languageOf(BISON), '').errors[0].message, /^A program cannot be empty/);
    assert.match(parsed(from(languageOf(BISON), 'expr'), '').errors[0].message, /Expected NUM\./);
  });

  it("sends a driver's first and last tokens only to a rule that can take them", () => {
    const text = `%token GO NUM /* @legwork.first GO */ /* @legwork.last ';' */
%%
top: framed;
framed: GO line;
line: expr ';';
expr: NUM | '(' line ')';`;
    for (const lexer of [undefined, ['g.legs', '# Patterns\nnum: $Dec+\n']]) {
      const language = languageOf(text, { lexer });
      const runs = ['framed', 'line', 'expr'].map((start) => parsed(from(language, start), '1'));
      assert.deepEqual(
        runs.map(({ accepted, tokens }) => accepted && tokens.terminals.length),
        [3, 2, 1],
      );
    }
  });

  it('works in the library', async () => {
    const request = { path: 'g.y', text: BISON, input: '1 + 2' };
    const { accepted, tree } = await parse({ ...request, start: 'expr' });
    assert.deepEqual([accepted, tree.symbol], [true, 'expr']);
    await assert.rejects(parse({ ...request, start: 'NUM' }), /It is a token/);
    await assert.rejects(parse({ ...request, start: 1 }), /"start" must be a string/);
  });

  describe('on the command line', () => {
    const { write, run } = commandLine();
    const start = (name, input, text = BISON, ...more) =>
      run(['parse', write('g.y', text), '-', '--start', name, ...more], { input });

    it('prints the tree and the steps of the rule', () => {
      const { status, stdout } = start('spare', '[1]', BISON, '--trace');
      assert.equal(status, 0);
      assert.match(stdout, /spare • \$end +accept\n[^]*^spare\n/m);
    });

    it('does not hold it against a Lemon rule that the start symbol leaves it out', () => {
      const { status, stderr } = start('spare', '[1]', LEMON);
      assert.deepEqual([status, stderr], [0, '']);
    });

    for (const [name, status, message] of [
      ['NUM', 2, /Cannot start from NUM\. It is a token/],
      ["'+'", 2, /It is a token/],
      ['exrp', 2, /g\.y has no rule with that name\. Did you mean expr\?/],
      ['$accept', 2, /no rule with that name/],
      ['', 2, /is empty/],
      ['endless', 1, /derives no text/],
    ]) {
      it(`refuses “${name}”`, () => {
        const result = start(name, '1');
        assert.deepEqual([result.status, result.stdout], [status, '']);
        assert.match(result.stderr, message);
      });
    }
  });

  describe('in the preview', () => {
    it('finds the rule at the cursor', () => {
      const preview = openPreview({ 'g.y': BISON });
      const at = (line, character) => preview.startAt({ line, character });
      assert.equal(at(0, 8), null);
      assert.deepEqual(at(4, 2), { name: 'program', isStartSymbol: true });
      assert.deepEqual(at(6, 20), { name: 'statement', isStartSymbol: false });
      assert.equal(at(6, 12).name, 'expr');
      assert.equal(openPreview({ 'g.y': LEMON }).startAt({ line: 4, character: 15 }).name, 'expr');
    });

    it('generates a sample of the rule, follows edits, and says when the rule is gone', () => {
      const preview = openPreview({ 'g.y': BISON });
      const sample = preview.firstSample({ start: 'spare' });
      assert.match(sample.text, /^\[.+\]$/);
      preview.setSample({ ...sample, start: 'spare' });
      assert.equal(preview.outline()[0], 'spare');
      assert.equal(preview.summary().startSymbol, 'program');
      assert.equal(preview.summary().parse.accepted, true);
      preview.edit('g.y', BISON.replace("']'", "']' ';'"));
      assert.equal(preview.summary().parse.accepted, false);
      preview.edit('g.y', BISON.replace('spare', 'square'));
      assert.match(preview.summary().problem.message, /Cannot start from spare.*Did you mean square/);
      preview.setSample({ text: 'x = 1;', ignoresLexer: false });
      assert.equal(preview.summary().parse.accepted, true);
    });
  });
});
