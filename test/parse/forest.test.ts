import assert from 'node:assert/strict';
import fc from 'fast-check';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { bracketed, languageOf, parsed, randomSentences } from '../support/samples-run';
import { assertWithCoverage } from '../support/seeds';

/** Counts derivations over all splits, with no automaton. */
function bruteCount({ productions, terminalCount, symbols }, words) {
  const derivable = new Set();
  const derives = (symbol, from, to) =>
    symbol < terminalCount
      ? to === from + 1 && symbols[symbol].name === words[from]
      : derivable.has(`${symbol} ${from} ${to}`);
  const splits = (rhs, from, to) => {
    if (rhs.length === 0) return from === to ? [[]] : [];
    const middles = Array.from({ length: to - from + 1 }, (_, length) => from + length);
    return middles
      .filter((middle) => derives(rhs[0], from, middle))
      .flatMap((middle) => splits(rhs.slice(1), middle, to).map((rest) => [[rhs[0], from, middle], ...rest]));
  };
  for (let size = -1; size < derivable.size;) {
    size = derivable.size;
    for (let from = words.length; from >= 0; from--)
      for (let to = from; to <= words.length; to++)
        for (const { lhs, rhs } of productions)
          if (splits(rhs, from, to).length > 0) derivable.add(`${lhs} ${from} ${to}`);
  }
  const counts = new Map();
  let hasCycle = false;
  const count = (symbol, from, to) => {
    const key = `${symbol} ${from} ${to}`;
    hasCycle ||= counts.get(key) === 0n;
    if (symbol < terminalCount || counts.has(key)) return counts.get(key) ?? 1n;
    counts.set(key, 0n);
    const ways = productions.flatMap(({ lhs, rhs }) => (lhs === symbol ? splits(rhs, from, to) : []));
    counts.set(
      key,
      ways.reduce((sum, parts) => sum + parts.reduce((product, part) => product * count(...part), 1n), 0n),
    );
    return counts.get(key);
  };
  const total = count(productions[0].rhs[0], 0, words.length);
  return hasCycle ? 'infinity' : String(total);
}

const SUM = "%token NUM\n%%\ne: e '+' e | NUM;";
const sumOf = (terms) => Array(terms).fill('1').join('+');

describe('all parses', () => {
  it('counts as brute force does, and lists distinct trees', function () {
    this.timeout(0);
    const seen = new Set();
    const property = fc.property(
      randomGrammar({ precedence: false, longest: 3 }),
      fc.nat(),
      (model, seed) => {
        const language = languageOf(bisonText(model));
        fc.pre(language.grammar.tables !== undefined);
        for (const words of randomSentences(language.grammar, 8, seed, 5)) {
          const exact = bruteCount(language.grammar.grammar, words);
          const expected = exact === 'infinity' ? Infinity : Number(exact);
          const { parses, accepted } = parsed(language, words.join(' '), { all: true });
          assert.equal(parses.count, exact, words.join(' '));
          assert.equal(accepted, expected > 0);
          assert.equal(
            new Set(parses.trees.map(({ production }) => production.join())).size,
            Math.min(expected, 10),
          );
          seen.add(expected === Infinity ? expected : Math.min(expected, 2));
        }
      },
    );
    assertWithCoverage(property, 150, () => assert.equal(seen.size, 4));
  });

  it('counts Catalan numbers exactly', () => {
    let catalan = 1n;
    for (let n = 0n; n < 60n; n++) catalan = (catalan * 2n * (2n * n + 1n)) / (n + 2n);
    assert.equal(parsed(languageOf(SUM), sumOf(61), { all: true }).parses.count, String(catalan));
  });

  it('splits only where precedence left a conflict open', () => {
    const text = '1+2+3*4';
    const { parses } = parsed(languageOf("%token NUM\n%left '+'\n%%\ne: e '+' e | e '*' e | NUM;"), text, {
      all: true,
    });
    assert.deepEqual(parses.trees.map((tree) => bracketed(tree, text)).sort(), [
      '[[1 + 2] + [3 * 4]]',
      '[[[1 + 2] + 3] * 4]',
    ]);
  });
});

describe('%glr-parser', () => {
  const either = (first, second) =>
    languageOf(`%glr-parser\n%%\ns: a ${first} | b ${second};\na: 'x';\nb: 'x';`);
  const child = ({ tree, legend }) => legend.symbols[tree.symbol[1]].name;

  it('keeps the reading with the higher %dprec', () => {
    assert.equal(child(parsed(either('%dprec 1', '%dprec 2'), 'x')), 'b');
    assert.equal(child(parsed(either('%dprec 3', '%dprec 2'), 'x')), 'a');
    assert.equal(parsed(either('%dprec 1', '%dprec 2'), 'x', { all: true }).parses.count, '2');
  });

  it('keeps both under one %merge', () => {
    const { accepted, parses } = parsed(either('%merge <f>', '%merge <f>'), 'x');
    assert.deepEqual([accepted, parses.count], [true, '2']);
  });

  it('rejects what stays ambiguous', () => {
    for (const marks of [
      ['', ''],
      ['%dprec 1', ''],
      ['%dprec 1', '%dprec 1'],
      ['%merge <f>', '%merge <g>'],
    ])
      assert.equal(parsed(either(...marks), 'x').errors[0].kind, 'ambiguity', marks.join());
    assert.deepEqual(parsed(languageOf(`%glr-parser\n${SUM}`), ' 1+2+3').errors[0].span, {
      start: 1,
      end: 6,
    });
    assert.equal(
      parsed(languageOf("%glr-parser\n%%\ns: s %merge <f> | 'x' %merge <f>;"), 'x').errors[0].kind,
      'ambiguity',
    );
  });

  it('reports later errors, with and without an error rule', () => {
    for (const rule of ['', "| s error ';'"]) {
      const language = languageOf(
        `%glr-parser\n%%\ns: %empty | s a 'y' 'p' ';' | s b 'y' 'q' ';' ${rule};\na: 'x';\nb: 'x';`,
      );
      const { errors, isComplete } = parsed(language, 'x y y p; x y q; x y; x y q;');
      assert.deepEqual(
        errors.map(({ position, expected }) => [position, ...expected]),
        [
          [2, "'p'", "'q'"],
          [11, "'p'", "'q'"],
        ],
      );
      assert.ok(isComplete);
    }
  });
});
