import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { compileLexer, compileRules } from '../../server/src/lexer/compile';
import { reportLexerCosts } from '../../server/src/analysis/costs/lexer-report';
import { getLexerCosts } from '../../server/src/analysis/costs/measured';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { runFlex } from '../support/flex';
import { randomLexer } from '../support/random-lexer';
import { assertWithCoverage, seeded } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

const flexFile = (...patterns) =>
  `%option noyywrap\n%%\n${patterns.map((pattern) => `${pattern} ;\n`).join('')}`;
const legsFile = (...patterns) =>
  `# Patterns\n${patterns.map((pattern, at) => `t${at}: ${pattern}\n`).join('')}`;
const reportOf = (path, text) => runToEnd(reportLexerCosts(analyzeText(path, text)));
const inFileOrder = ({ tokens }) => tokens.toSorted((a, b) => a.span.start - b.span.start);

/** Patterns that Flex and Legs read alike. */
function pattern(depth) {
  const atom = fc.constantFrom('a', 'a', 'b', 'c', '[ab]', '[bc]', '[abc]', 'ab', 'abc');
  if (depth === 0) return atom;
  const inner = pattern(depth - 1);
  return fc.oneof(
    atom,
    fc.tuple(inner, inner).map((parts) => parts.join('')),
    fc.tuple(inner, inner, inner).map((parts) => parts.join('')),
    fc.tuple(inner, inner).map((parts) => `(${parts.join('|')})`),
    fc.tuple(inner, fc.constantFrom('*', '+', '?')).map(([body, mark]) => `(${body})${mark}`),
  );
}
const patterns = fc.array(pattern(3), { minLength: 1, maxLength: 6 });

/** How many characters a scanner without a memo looks at, and the most that it gives back at once. */
function scan({ compiled }, text) {
  const { classes, transitions, winners } = compiled.automata[0].dfa;
  let [looked, maxGivenBack] = [0, 0];
  for (let start = 0, end = 0; start < text.length; start = end) {
    let at = start;
    for (let state = 0; at < text.length; looked++) {
      state = transitions[state * classes.count + classes.classOf(text.charCodeAt(at))];
      if (state < 0) break;
      at++;
      if (winners[state] >= 0) end = at;
    }
    maxGivenBack = Math.max(maxGivenBack, at - end);
  }
  return { looked, maxGivenBack };
}

describe("a token's states", () => {
  function assertEqualsRecompiling(analysis) {
    const { lexer, automata } = analysis.compiled;
    for (const [rule, { states }] of runToEnd(getLexerCosts(analysis)).rules) {
      const savings = lexer.modes.map(({ rules }, mode) => {
        const others = rules.filter((other) => other !== rule);
        return (
          automata[mode].dfa.stateCount - runToEnd(compileRules(lexer, others, DEFAULT_LIMITS)).dfa.stateCount
        );
      });
      assert.equal(
        states,
        savings.reduce((sum, saved) => sum + saved),
        lexer.rules[rule].name,
      );
    }
  }

  it('are what compiling a Flex file without it saves', () => {
    fc.assert(
      fc.property(randomLexer, (text) => assertEqualsRecompiling(analyzeText('a.l', text))),
      seeded(60),
    );
  });

  it('are so under both tie-breaks, with many overlapping loops', () => {
    const check = (all) => {
      assertEqualsRecompiling(analyzeText('a.l', flexFile(...all)));
      assertEqualsRecompiling(analyzeText('a.legs', legsFile(...all)));
    };
    fc.assert(fc.property(patterns, check), seeded(300));
  });

  it('are so where priorities settle ties', () => {
    const check = (all, priorities) => {
      const { lexer } = analyzeText('a.legs', legsFile(...all)).compiled;
      const rules = lexer.rules.map((rule, at) => ({ ...rule, priority: priorities[at] }));
      assertEqualsRecompiling({
        results: new Map(),
        compiled: runToEnd(compileLexer({ ...lexer, rules }, DEFAULT_LIMITS)),
      });
    };
    fc.assert(fc.property(patterns, fc.array(fc.nat(2)), check), seeded(200));
  });

  it('are negative for a rule that hides a larger one', () => {
    const [word, keyword] = inFileOrder(reportOf('a.l', flexFile('[a-z]+', 'while')));
    assert.deepEqual([word.states, keyword.states], [-4, 0]);
  });

  it('add up to a table of states by classes', () => {
    // Start, "i", "if" and any other word; i, f, the other letters and the rest.
    const { stats } = reportOf('a.legs', '# Patterns\nif\nword: $Ascii_Lowercase_Letter+\n');
    assert.deepEqual(stats, { states: 4, classes: 4, tableBytes: 4 * (4 + 1) });
  });
});

describe('backing up', () => {
  describe('against flex -b', () => {
    needsPrograms('flex');
    const folder = scratchFolder();

    it('blames the same rules', () => {
      const conditions = fc.constantFrom('', '', '^', '<X>', '<*>');
      const rules = fc.array(
        fc.tuple(conditions, pattern(2)).map((parts) => parts.join('')),
        { minLength: 1, maxLength: 4 },
      );
      let blamed = 0;
      const check = (all) => {
        const text = `%x X\n${flexFile(...all)}`;
        assert.equal(runFlex(folder.path, text, '-b').fails, false);
        const said = readFileSync(join(folder.path, 'lex.backup'), 'utf8');
        const lines = [...said.matchAll(/rule line numbers:([\s\d]*)/g)].flatMap(
          ([, list]) => list.match(/\d+/g) ?? [],
        );
        const analysis = analyzeText('a.l', text);
        const ours = runToEnd(reportLexerCosts(analysis)).tokens.filter(({ backingUp }) => backingUp);
        assert.deepEqual(
          new Set(ours.map(({ span }) => analysis.file.lines.lineAt(span.start) + 1)),
          new Set(lines.map(Number)),
        );
        blamed += ours.length;
      };
      assertWithCoverage(fc.property(rules, check), 100, () => assert.ok(blamed > 50));
    });
  });

  it('goes as far as it says on its text, and no further on any', () => {
    const texts = [''];
    for (const text of texts) if (text.length < 6) texts.push(...[...'abc'].map((char) => text + char));
    const check = (all) => {
      const analysis = analyzeText('a.l', flexFile(...all));
      const backups = runToEnd(reportLexerCosts(analysis)).tokens.flatMap(({ backingUp }) => backingUp ?? []);
      for (const { text, keeps, distance } of backups) {
        if (distance < Infinity) assert.equal(text.length - keeps.length, distance);
        assert.ok(scan(analysis, JSON.parse(text)).maxGivenBack >= text.length - keeps.length);
      }
      const furthest = Math.max(0, ...backups.map(({ distance }) => distance));
      for (const text of texts) assert.ok(scan(analysis, text).maxGivenBack <= furthest);
    };
    fc.assert(fc.property(patterns, check), seeded(100));
  });

  it('takes quadratic time on the input that it names, until the suggested rule is added', () => {
    let found = 0;
    const check = (all) => {
      const analysis = analyzeText('a.l', flexFile(...all));
      for (const [at, { backingUp }] of inFileOrder(runToEnd(reportLexerCosts(analysis))).entries()) {
        if (!backingUp?.quadratic) continue;
        found++;
        const { repeat, remedy } = backingUp.quadratic;
        const work = (copies) => scan(analysis, JSON.parse(repeat).repeat(copies)).looked;
        assert.ok(work(800) > 3.5 * work(400), repeat);
        if (!remedy) continue;
        const cured = reportOf('a.l', flexFile(all[at], remedy));
        assert.ok(
          cured.tokens.every((token) => token.backingUp?.distance !== Infinity),
          remedy,
        );
      }
    };
    assertWithCoverage(fc.property(patterns, check), 150, () => assert.ok(found > 20));
  });

  it('finds the inputs for unclosed comments and strings', () => {
    const report = reportOf(
      'a.l',
      flexFile(String.raw`"/*"([^*]|\*+[^*/])*\*+"/"`, String.raw`\"([^"\\]|\\.)*\"`, "'[^']*'"),
    );
    const [comment, string, plain] = inFileOrder(report).map(({ backingUp }) => backingUp);
    assert.deepEqual(comment.quadratic, { repeat: '"/*a"', remedy: String.raw`\/\*([^*]|\*+[^*/])*\**` });
    assert.deepEqual(string.quadratic, {
      repeat: String.raw`"\"a\\"`,
      remedy: String.raw`\"([^"\\]|\\[^\n])*\\?`,
    });
    // The next quote closes it, so the input is read at most twice.
    assert.deepEqual([plain.distance, plain.quadratic], [Infinity, undefined]);
  });

  it('claims no quadratic time when the short token leaves the mode', () => {
    const { tokens } = reportOf('a.l', '%x X\n%%\na*b ;\na BEGIN(X);\n<X>.|\\n ;\n');
    assert.deepEqual(
      tokens.flatMap(({ backingUp }) => (backingUp ? [[backingUp.distance, backingUp.quadratic]] : [])),
      [[Infinity, undefined]],
    );
  });

  it('needs an earlier match in Legs, and spells the cure in Legs', () => {
    const comment = String.raw`\/ \* [$Ascii - \n]* \n`;
    assert.equal(reportOf('a.legs', legsFile(comment)).tokens[0].backingUp, undefined);
    const [{ backingUp }] = inFileOrder(reportOf('a.legs', legsFile(comment, '\\/', '\\*')));
    assert.deepEqual(backingUp.quadratic, { repeat: '"/*"', remedy: String.raw`\/ \* [$Ascii - \n]*` });
  });
});

describe('blow-up', () => {
  function blamed(path, text) {
    const { diagnostics } = analyzeText(path, text);
    return diagnostics
      .filter(({ code }) => code === 'limit-exceeded')
      .flatMap((found) => [found, ...found.related])
      .map(({ span }) => text.slice(span.start, span.end));
  }
  const innocent = ['[a-z]+', 'while', '[0-9]+"."[0-9]*', '"/*"([^*]|\\*+[^*/])*\\*+"/"', 'x{1,1500}'];

  it('blames a pattern that must remember too much, and a huge count', () => {
    const guilty = ['(a|b)*a(a|b){20}', '((y{100}){100}){100}'];
    assert.deepEqual(blamed('a.l', flexFile(innocent[0], ...guilty, ...innocent.slice(1))), guilty);
  });

  it('blames all the patterns that multiply one another', () => {
    const letters = [...'ABCDEFGHIJKLMNOPQRST'];
    const guilty = letters.map((letter) => `.*${letter}.*${letter.toLowerCase()}`);
    assert.deepEqual(blamed('a.l', flexFile(...innocent, ...guilty)), guilty);
    const inLegs = letters.map((letter) => `$Ascii* ${letter} $Ascii* ${letter.toLowerCase()}`);
    assert.deepEqual(
      blamed('a.legs', legsFile(...inLegs, '$Dec+')),
      letters.map((_, at) => `t${at}`),
    );
  });

  it('gives one warning for them, which says to drop a leading wildcard', () => {
    const guilty = [...'ABCDEFGHIJKLMNOPQRST'].map((letter) => `^.*${letter}.*${letter.toLowerCase()}`);
    const [found, ...others] = analyzeText('a.l', flexFile(...guilty)).diagnostics;
    assert.match(found.message, /Drop the leading \^\.\* of each/);
    assert.deepEqual(others, []);
    assert.ok(analyzeText('a.l', flexFile(...guilty.map((each) => each.slice(3)))).dfas);
  });

  it('reports a pattern of many modes once, and measures the other modes', () => {
    const modes = Array.from({ length: 150 }, (_, at) => `S${at}`);
    const text = `%s ${modes.join(' ')}\n%x X\n${flexFile('(a|b)*a(a|b){20}', '<X>abc', ...modes.map((mode) => `<${mode}>${mode}`))}`;
    assert.deepEqual(blamed('a.l', text), ['(a|b)*a(a|b){20}']);
    const report = reportOf('a.l', text);
    assert.deepEqual(
      report.modes.filter(({ states }) => states).map(({ name }) => name),
      ['X'],
    );
    assert.deepEqual([report.tokens[0].name, report.tokens[0].states], ['abc', 3]);
  });

  it('blames the mode when its rules are merely many', () => {
    const words = Array.from({ length: 60 }, (_, at) => `w${at}x`);
    const { diagnostics } = analyzeText('a.l', flexFile(...words), {
      limits: { ...DEFAULT_LIMITS, lexerStates: 100 },
    });
    assert.deepEqual(
      diagnostics.map(({ message }) => message.split(' is ')[0]),
      ['The automaton of mode INITIAL'],
    );
  });
});
