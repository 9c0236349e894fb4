import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { pairUp } from '../../server/src/analysis/pair/pair';
import { listSentences } from '../../server/src/features/sentences/sentences';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { commandLine } from '../support/cli';
import { bisonText } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';
import { allInputs, bisonTrees, smallGrammar } from './support';

const sentencesOf = (text, random = undefined, path = 'g.y') =>
  runToEnd(listSentences({ grammar: analyzeText(path, text) }, random));

describe('sentences of random grammars', () => {
  needsPrograms('bison', 'gcc');
  const folder = scratchFolder();

  it("are accepted by Bison's parser, and use every rule that a short input uses", () => {
    const reasons = new Set();
    const property = fc.property(smallGrammar(), (grammar) => {
      const text = bisonText(grammar);
      const { sentences, uncovered, ruleCount } = sentencesOf(text);
      const own = [...sentences, ...sentencesOf(text, { count: 5, seed: 1 }).sentences].map(
        ({ tokens }) => tokens,
      );
      const trees = bisonTrees(folder.path, grammar, [...own, ...allInputs(grammar.tokens, 6)]);
      assert.ok(trees.slice(0, own.length).every(Boolean), text);
      const usedBy = (some) => new Set(some.flatMap((tree) => tree?.used ?? []));
      const covered = usedBy(trees.slice(0, sentences.length));
      assert.deepEqual(covered, usedBy(trees), text);
      assert.equal(covered.size, ruleCount - uncovered.length, text);
      for (const { reason } of uncovered) reasons.add(reason);
    });
    const assertCoverage = () => assert.deepEqual([...reasons].sort(), ['conflict', 'useless']);
    assertWithCoverage(property, 20, assertCoverage, { endOnFailure: true });
  });
});

describe('sentences', () => {
  const cli = commandLine();
  const CALC = "%token NUM\n%left '+'\n%%\ne: NUM | e '+' e | '(' e ')';\n";

  it('leave out only the first token that the driver sends, if a user types that token too', () => {
    const { sentences } = sentencesOf("/* @legwork.first ';' */\n%token NUM\n%%\nall: ';' ';' NUM;\n");
    assert.deepEqual(sentences, [{ tokens: ["';'", "';'", 'NUM'], text: '; 1' }]);
  });

  it('finds an input for a rule whose shortest sentence a conflict takes away', () => {
    const { sentences, uncovered } = sentencesOf("%%\ns: 'a' 'b' | x y;\nx: 'a';\ny: 'b' | 'c' 'c';\n");
    assert.deepEqual(sentences.map(({ text }) => text).sort(), ['a b', 'a c c']);
    assert.deepEqual(
      uncovered.map(({ text, reason }) => [text, reason]),
      [["y: 'b'", 'conflict']],
    );
  });

  it('says which rules only a faulty input reaches', () => {
    const { uncovered } = sentencesOf("%%\ns: 'a' | error x;\nx: ';';\n");
    assert.deepEqual(
      uncovered.map(({ reason }) => reason),
      ['needs-error', 'needs-error'],
    );
  });

  it("spells a class of Lemon's tokens by a member", () => {
    const { sentences } = sentencesOf('s ::= ID PLUS|MINUS ID.\n', undefined, 'g.lemon');
    assert.deepEqual(sentences, [{ tokens: ['ID', 'PLUS', 'ID'], text: 'x + x' }]);
  });

  it('draws the same random sentences for one seed, and others for another', () => {
    const draw = (seed) => sentencesOf(CALC, { count: 10, seed }).sentences.map(({ text }) => text);
    assert.deepEqual(draw(3), draw(3));
    assert.notDeepEqual(draw(3), draw(4));
    assert.equal(new Set(draw(3)).size, 10);
  });

  it('fills a rule with a name that the lexer reads back, and not with one that needs a symbol table', () => {
    const lexer = analyzeText(
      'g.l',
      '%%\n[a-z]+ { if (is_type(yytext)) return TYPE; return NAME; }\n[-+] return *yytext;\n" " ;\n',
    );
    const grammar = analyzeText(
      'g.y',
      "%token TYPE NAME\n%%\ns: '+' name | '-' name | '-' '-' name;\nname: TYPE | NAME;",
    );
    const { sentences } = runToEnd(listSentences({ grammar, pair: runToEnd(pairUp(grammar, lexer)) }));
    assert.equal(sentences.filter(({ misread }) => misread).length, 1);
  });

  it('spells a token that the lexer builds between two marks', () => {
    const lexer = analyzeText(
      'g.l',
      '%x R\n%%\n"/" BEGIN R;\n<R>[^/] ;\n<R>"/" { BEGIN 0; return REGEX; }\n',
    );
    const grammar = analyzeText('g.y', '%token REGEX\n%%\ns: REGEX;');
    const { sentences } = runToEnd(listSentences({ grammar, pair: runToEnd(pairUp(grammar, lexer)) }));
    assert.deepEqual(sentences, [{ tokens: ['REGEX'], text: '/a/' }]);
  });

  it('writes samples that pass through the lexer, also inside a string, and overwrites none', () => {
    cli.write('g.y', `%token OPEN CLOSE TEXT LET\n%%\ns: LET LET OPEN TEXT CLOSE;\n`);
    const rules = ['let return LET;', '[a-z]+ return 1;', '" " ;', '\\" { BEGIN S; return OPEN; }'];
    const inString = ['<S>[a-z]+ return TEXT;', '<S>" " return 1;', '<S>\\" { BEGIN 0; return CLOSE; }'];
    cli.write('g.l', ['%x S', '%%', ...rules, ...inString, ''].join('\n'));
    assert.match(cli.run(['sentences', 'g.y', '-o', 'g.samples']).stderr, /Wrote 1 new sample /);
    assert.match(cli.run(['sentences', 'g.y', '-o', 'g.samples']).stderr, /Wrote 0 new samples /);
    assert.equal(readdirSync(join(cli.folder.path, 'g.samples/accept')).length, 1);
    assert.equal(cli.run(['test', 'g.y', '--strict']).status, 0);
    assert.deepEqual(JSON.parse(cli.run(['sentences', 'g.y', '--format', 'json']).stdout), {
      sentences: [{ tokens: ['LET', 'LET', 'OPEN', 'TEXT', 'CLOSE'], text: 'let let "a"' }],
      uncovered: [],
      ruleCount: 1,
    });
  });
});
