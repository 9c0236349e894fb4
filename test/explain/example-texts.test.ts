import fc from 'fast-check';
import assert from 'node:assert/strict';
import { explanationsOf } from '../../server/src/analysis/explanation/explanations';
import { conflictReports } from '../../server/src/features/check/conflict-report';
import { diagnosticExplainer } from '../../server/src/features/check/explained-diagnostics';
import { plainText } from '../../server/src/text/rich-text';
import { runToEnd } from '../../server/src/text/task';
import { openPreview } from '../preview/open-preview';
import { alone } from '../support/analyze';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { languageOf, parsed } from '../support/samples-run';
import { assertWithCoverage } from '../support/seeds';

const RECOVERING = "%token NAME\n%%\nlist: item | list item;\nitem: NAME ';' | error ';' | error | ';';\n";
const SUM = '%token NUM PLUS\n%%\nsum: sum PLUS sum | NUM;\n';
const flex = (rules) => ['g.l', `%{\n#include "g.tab.h"\n%}\n%option noyywrap\n%%\n${rules}\n`];

const reportOf = ({ grammar, pair }) => conflictReports(grammar, true, pair)[0];
const namesIn = (language, text) =>
  Array.from(
    parsed(language, text).tokens.terminals,
    (token) => language.grammar.grammar.symbols[token]?.name,
  );

describe("a conflict's example", () => {
  for (const [what, language, expected] of [
    ['is tokens if it holds error', () => languageOf(RECOVERING), "⟨error ';'⟩"],
    [
      "is tokens if it holds Lemon's error",
      () => languageOf('s ::= a.\ns ::= b.\na ::= error NAME.\nb ::= error NAME.\n', { path: 'g.lemon' }),
      '⟨error NAME⟩',
    ],
    [
      'is tokens if the lexer would read a name as another token',
      () => languageOf(SUM, { lexer: flex('[0-9A-Z]+ return NUM;\n" " ;') }),
      '⟨NUM PLUS NUM PLUS NUM⟩',
    ],
    [
      'is tokens if their texts would run together',
      () =>
        languageOf('%token NUM\n%%\ns: s s | NUM;\n', {
          lexer: flex('[0-9]+ return NUM;\n. return yytext[0];'),
        }),
      '⟨NUM NUM NUM⟩',
    ],
    [
      'has no spaces for a lexer that skips none',
      () => languageOf(SUM, { lexer: flex('1 return NUM;\n"+" return PLUS;\n. return yytext[0];') }),
      '1+1+1',
    ],
  ]) {
    it(what, () => {
      assert.deepEqual(reportOf(language()).examples, [expected, expected]);
      assert.equal(parsed(language(), expected, { all: true }).parses.count, '2');
    });
  }

  it('avoids a shortest text that precedence would read in another way', () => {
    // `F (` always starts a call, so `F` cannot be the first of two terms.
    const rules = "s: t t | t '(' t ')';\nt: F | F '(' t ')' | NAME NAME | '(' t ')';\n";
    const language = languageOf(`%token NAME\n%nonassoc F\n%nonassoc '('\n%%\n${rules}`);
    const { verdict, inputs } = reportOf(language);
    assert.equal(verdict, 'ambiguous');
    assert.match(inputs[0], /^NAME NAME \(/);
    assert.equal(parsed(language, inputs[0], { all: true }).parses.count, '2');
  });

  it('comes with a whole input where it is only a part of one', () => {
    const language = languageOf("%token NUM\n%%\nline: sum ';';\nsum: sum '+' sum | NUM;\n");
    const { examples, inputs } = reportOf(language);
    assert.deepEqual([examples[0], inputs[0]], ['NUM + NUM + NUM', 'NUM + NUM + NUM ;']);
    const explained = ({ grammar }) => plainText(diagnosticExplainer(alone(grammar))(grammar.diagnostics[0]));
    assert.match(explained(language), /As a whole input: `?NUM \+ NUM \+ NUM ;/);
    assert.doesNotMatch(explained(languageOf(SUM)), /whole input/);
  });

  it('has its two trees in the preview when it holds error', () => {
    const lexer = flex('[a-z]+ return NAME;\n" " ;\n. return yytext[0];');
    for (const files of [{ 'g.y': RECOVERING }, { 'g.y': RECOVERING, 'g.l': lexer[1] }]) {
      const preview = openPreview(files);
      preview.setSample(preview.spell(['error', "';'"]));
      assert.equal(preview.summary().reader, 'names');
      assert.match(preview.parses({ first: 0, count: 6 }).headline, /^2 trees/);
    }
  });

  it('is read back as the tokens that were meant, in random grammars with error', () => {
    let withError = 0;
    const property = fc.property(randomGrammar({ precedence: false }), (model) => {
      const [first] = model.tokens;
      const [declarations, rules] = bisonText(model).split('%%');
      const language = languageOf(`${declarations}%%${rules.split(` ${first} `).join(' error ')}`);
      const { grammar, tables } = language.grammar;
      for (const conflict of tables?.conflicts.slice(0, 3) ?? []) {
        const explanations = explanationsOf(language.grammar);
        const [sentence] = runToEnd(explanations.explain(conflict)).sentences;
        const texts = explanations.texts();
        const meant = texts.tokensOf(sentence).map((token) => grammar.symbols[token].name);
        if (meant.length > 100) continue;
        assert.deepEqual(namesIn(language, texts.textOf(sentence)), meant);
        if (meant.includes('error')) withError++;
      }
    });
    assertWithCoverage(property, 60, () => assert.ok(withError > 0));
  });
});

describe('a sample of token names', () => {
  const language = () => languageOf('%token NAME LE "is at most"\n%%\ns: NAME LE \' \' | error NAME;\n');

  it('takes names and aliases with spaces in them, and marks what is no token', () => {
    assert.deepEqual(namesIn(language(), '⟨NAME "is at most" \' \'⟩\n'), ['NAME', 'LE', "' '"]);
    const [error] = parsed(language(), '⟨NAME NAMES⟩').errors;
    assert.deepEqual(error.span, { start: 6, end: 11 });
    assert.match(error.message, /no such token/);
  });

  it('leaves other texts to the scanner, for which error is a word', () => {
    assert.deepEqual(namesIn(language(), 'error'), ['NAME']);
    assert.equal(parsed(language(), '⟨a, b⟩').tokens.source, 'default-scanner');
  });
});
