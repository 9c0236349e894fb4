import assert from 'node:assert/strict';
import { checkFile } from '../../server/src/features/check/check';
import { findFirstSample } from '../../server/src/features/preview/first-sample';
import { spell } from '../../server/src/features/preview/spell';
import { TokenRewriter } from '../../server/src/grammar/run/token-rewriter';
import { plainText } from '../../server/src/text/rich-text';
import { runToEnd } from '../../server/src/text/task';
import { NO_DISK } from '../../server/src/workspace/files';
import { Project } from '../../server/src/workspace/project';
import { openPreview } from '../preview/open-preview';
import { analyzeText } from '../support/analyze';
import { languageOf, parsed } from '../support/samples-run';

const LEXER = `%option noyywrap\n%%\nnot return NOT;\nin return IN;\n[a-z]+ return ID;\n; return ';';\n" " ;\n`;
const RULES = `%token START NOT NOT_LA IN "in" ID\n%%\ns: START e ';';\ne: ID | NOT ID | ID NOT_LA IN ID;\n`;
const grammarWith = (...comments) => comments.map((each) => `// @legwork.${each}\n`).join('') + RULES;
const GRAMMAR = grammarWith('first START', 'rewrite NOT as NOT_LA before "in"', "last ';' unless after ';'");
const lexer = ['g.l', LEXER];

function tokenNames(language, text) {
  const { tokens, legend } = parsed(language, text);
  return Array.from(tokens.terminals, (token) => legend.symbols[token].name).join(' ');
}

describe('comments about the driver', () => {
  it('rewrite and send tokens, with a lexer or the default scanner', () => {
    for (const language of [languageOf(GRAMMAR, { lexer }), languageOf(GRAMMAR)]) {
      assert.equal(tokenNames(language, 'a not in b'), "START ID NOT_LA IN ID ';'");
      assert.equal(tokenNames(language, 'not a;'), "START NOT ID ';'");
      assert.equal(tokenNames(language, 'not'), "START NOT ';'");
      assert.equal(tokenNames(language, ''), "START ';'");
      const { accepted, tokens } = parsed(language, 'a not in b ');
      assert.ok(accepted);
      assert.deepEqual([...tokens.starts], [0, 0, 2, 6, 9, 10]);
      assert.deepEqual([...tokens.ends], [0, 1, 5, 8, 10, 10]);
    }
  });

  it("apply the first that fits, by the parser's previous token and the lexer's next", () => {
    const rewritten = (text, ...comments) =>
      tokenNames(languageOf(grammarWith(...comments.map((each) => `rewrite ${each}`)), { lexer }), text);
    assert.equal(rewritten('in a a', 'ID as IN after IN'), 'IN IN IN');
    assert.equal(rewritten('a a in', 'ID as IN before IN'), 'ID IN IN');
    assert.equal(rewritten('a a', 'ID as IN before $end'), 'ID IN');
    assert.equal(rewritten('a not a in a in', 'ID as START before IN after NOT'), 'ID NOT START IN ID IN');
    assert.equal(rewritten('not in not', 'NOT as NOT before IN', 'NOT as ID', 'ID as START'), 'NOT IN ID');
  });

  it('hold back only a token that the next one decides', () => {
    const { driver, symbols } = analyzeText('g.y', GRAMMAR).grammar;
    const got = [];
    const rewriter = new TokenRewriter(driver, (token) => got.push(symbols[token].name));
    const seen = ['ID', 'NOT', 'IN'].map((pushed) => {
      rewriter.push(symbols.findIndex(({ name }) => name === pushed));
      return got.join(' ');
    });
    assert.deepEqual(seen, ['ID', 'ID', 'ID NOT_LA IN']);
  });

  it('work in Lemon', () => {
    const language = { grammar: analyzeText('g.y', '// @legwork.last SEMI\ns ::= ID SEMI.\n') };
    assert.ok(parsed(language, 'a').accepted);
  });

  it('are reported when faulty', () => {
    for (const [comment, message, marked] of [
      ['rewrite NOT NOT_LA', /^Write @legwork.rewrite TOKEN as OTHER/],
      ['rewrite NOT as NOT_LA before', /^Write/],
      ['first', /^Write @legwork.first TOKEN/],
      ['last ID unless after', /^Write/],
      ['rewrite NOT as NOT_LB', /no token NOT_LB\. Did you mean NOT_LA\?/, 'NOT_LB'],
      ['first e', /nonterminal/, 'e'],
      ['last $end', /end of input/, '$end'],
      ['rewrite ID as error', /not a token that a lexer gives/, 'error'],
      ['rewrite ID as IN @legwork.rewrite ID as NOT after IN', /an earlier comment/],
    ]) {
      const text = grammarWith(comment);
      const [found, ...others] = analyzeText('g.y', text).diagnostics;
      assert.deepEqual([found.code, others], ['invalid-annotation', []]);
      assert.match(found.message, message);
      if (marked) assert.equal(text.slice(found.span.start, found.span.end), marked);
    }
  });

  it('make their tokens produced', () => {
    const codes = (grammar) => {
      const project = new Project(NO_DISK);
      project.files.open('/p/g.y', grammar);
      project.files.open('/p/g.l', LEXER);
      return runToEnd(checkFile(project, '/p/g.y')).diagnostics.map(({ code }) => code);
    };
    assert.deepEqual(codes(RULES), ['token-never-produced', 'token-never-produced']);
    assert.deepEqual(codes(GRAMMAR), []);
  });

  it("keep the preview's tokens and leaves together", () => {
    const preview = openPreview({ 'g.y': GRAMMAR, 'g.l': LEXER }, 'a not in b');
    const { treeRow } = preview.select({ kind: 'offset', offset: 3 });
    assert.equal(preview.outline()[treeRow].trim(), 'NOT_LA');
    assert.equal(preview.select({ kind: 'tree-row', row: treeRow }).start, 2);
    assert.match(
      plainText(preview.select({ kind: 'tree-row', row: 1 }).details),
      /START is sent by the driver/,
    );
  });

  it('leave out of a written sample what the driver sends', () => {
    const language = languageOf(GRAMMAR, { lexer });
    assert.ok(runToEnd(findFirstSample(language)).accepted);
    const spelled = runToEnd(spell(language, ['START', 'ID', 'NOT_LA', 'IN', 'ID', "';'"]));
    assert.deepEqual(spelled, { text: 'x not in x', ignoresLexer: false });
  });
});
