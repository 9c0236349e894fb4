import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { reportGrammarCosts } from '../../server/src/analysis/costs/grammar-report';
import { findLeftRecursionFixes } from '../../server/src/features/fixes/left-recursion';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { assertWithCoverage, seeded } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

const reportOf = (text, model = 'length', path = 'a.y') =>
  runToEnd(reportGrammarCosts(analyzeText(path, text, { costModel: model })));
const costsOf = (...given) =>
  Object.fromEntries(
    reportOf(...given).symbols.map(({ name, recoveryCost, cheapest }) => [
      name,
      [recoveryCost, ...cheapest].join(' '),
    ]),
  );

describe('recovery costs', () => {
  const TOKENS = ['A', 'B', 'V'];
  const NONTERMINALS = ['s', 'x', 'y', 'z'];
  const cost = (odds) =>
    fc.oneof(
      { weight: odds, arbitrary: fc.constant(undefined) },
      fc.constantFrom(0, 0, 0.5, 2.5, 7, Infinity),
    );
  const part = fc.record({
    symbol: fc.constantFrom(...TOKENS, ...NONTERMINALS, ...NONTERMINALS, 'error'),
    cost: cost(5),
  });
  const production = fc.record({ parts: fc.array(part, { maxLength: 3 }), cost: cost(3) });
  const annotated = fc.record({
    model: fc.constantFrom('length', 'menhir'),
    own: fc.record(Object.fromEntries([...TOKENS, ...NONTERMINALS].map((name) => [name, cost(3)]))),
    rules: fc.record(
      Object.fromEntries(
        NONTERMINALS.map((name) => [name, fc.array(production, { minLength: 1, maxLength: 3 })]),
      ),
    ),
  });
  const mark = (value) => (value === undefined ? '' : ` /* @recover.cost ${String(value).toLowerCase()} */`);
  const textOf = ({ own, rules }) =>
    [
      ...TOKENS.map((name) => `%token ${name === 'V' ? '<int> ' : ''}${name}${mark(own[name])}`),
      '%%',
      'top: A | s x y z;',
      ...NONTERMINALS.map((name) => {
        const written = rules[name].map(
          ({ parts, cost }) =>
            `${parts.map((part) => part.symbol + mark(part.cost)).join(' ')} {}${mark(cost)}`,
        );
        return `${name}${mark(own[name])}: ${written.join('\n | ')};`;
      }),
    ].join('\n');

  /** Every text with its cheapest derivation in which no nonterminal is inside itself. A longer one is never cheaper. */
  function derivations(grammar, symbol, above = []) {
    const { model, own, rules } = grammar;
    const usual =
      rules[symbol] || symbol === 'error' ? Infinity : model === 'length' ? 1 : symbol === 'V' ? Infinity : 0;
    const found = new Map([[` ${symbol}`, own[symbol] ?? usual]]);
    for (const { parts, cost = 0 } of rules[symbol] ?? []) {
      let partial = [['', cost]];
      for (const part of parts) {
        const isInside = [...above, symbol].includes(part.symbol);
        const ways =
          part.cost !== undefined
            ? [[` ${part.symbol}`, part.cost]]
            : isInside
              ? []
              : [...derivations(grammar, part.symbol, [...above, symbol])];
        partial = partial
          .flatMap(([text, sum]) => ways.map(([more, price]) => [text + more, sum + price]))
          .filter(([, sum]) => sum < Infinity);
      }
      for (const [text, sum] of partial) found.set(text, Math.min(sum, found.get(text) ?? Infinity));
    }
    return found;
  }

  it('equal brute force, with annotations and cycles that cost nothing', () => {
    let freeCycles = 0;
    const check = (grammar) => {
      const { symbols } = reportOf(textOf(grammar), grammar.model);
      for (const name of [...TOKENS, ...NONTERMINALS]) {
        const { recoveryCost, cheapest } = symbols.find((symbol) => symbol.name === name);
        const all = derivations(grammar, name);
        assert.equal(recoveryCost, Math.min(...all.values()), name);
        if (recoveryCost === Infinity) assert.deepEqual(cheapest, []);
        else assert.equal(all.get(cheapest.map((symbol) => ` ${symbol}`).join('')), recoveryCost, name);
        const isFree = ({ parts, cost }) =>
          !cost && parts.length === 1 && parts[0].symbol === name && parts[0].cost === undefined;
        if (grammar.rules[name]?.some(isFree)) freeCycles++;
      }
    };
    assertWithCoverage(fc.property(annotated, check), 500, () => assert.ok(freeCycles > 10));
  });

  it('add repeats, and take a stand-in value as free under menhir', () => {
    const text = `%token <int> NUM /* @recover.expr 0 */ ID "name" // @recover.cost 1 @recover.cost 0.5
%%
s: NUM ID /* @recover.cost 0.1 */ /* @recover.cost 0.2 */ t;
t[named] /* @recover.cost 9 */ : /* @recover.cost 1 */ ID ';';`;
    assert.deepEqual(costsOf(text, 'menhir'), {
      s: "2.8 NUM ID ID ';'",
      t: "2.5 ID ';'",
      NUM: '0 NUM',
      ID: '1.5 ID',
      "';'": "0 ';'",
      error: 'Infinity',
    });
    assert.equal(costsOf(text).s, "4.8 NUM ID ID ';'");
  });

  it('are read from Lemon comments', () => {
    const text = `%token A /* @recover.cost 4 */ B. // @recover.cost 3
%type u {int} // @recover.cost 0.25
s ::= t(X) /* @recover.cost 10 */ A|B u. { use(X); } // @recover.cost 100
t(R) /* @recover.cost 2 */ ::= A. { R = 0; }
u ::= A. [A] // @recover.cost 1
%left A.`;
    assert.deepEqual(
      analyzeText('a.lemon', text).diagnostics.filter(({ code }) => code.includes('recover')),
      [],
    );
    const { s, t, u } = costsOf(text, 'length', 'a.lemon');
    assert.deepEqual({ s, t, u }, { s: '113.25 t B u', t: '2 t', u: '0.25 u' });
  });

  it('cut off a text of exponential length', () => {
    const rules = Array.from({ length: 40 }, (_, at) => `n${at}: n${at + 1} n${at + 1};`);
    const first = reportOf(`%%\n${rules.join('\n')}\nn40: 'a';`).symbols.find(({ name }) => name === 'n0');
    assert.deepEqual([first.recoveryCost, first.cheapest.length, first.isCheapestCut], [2 ** 40, 1000, true]);
  });

  it('name the states without a repair, and an annotation that cures them', () => {
    const text = (mark) => `%token <int> ID${mark}\n%%\ns: '(' list ID;\nlist: 'x' | list 'x';`;
    assert.deepEqual(
      reportOf(text(''), 'menhir').unrepairableStates.map(({ state, item, remedy }) => [state, item, remedy]),
      [
        [0, '$accept: • s $end', 'Put /* @recover.cost 1 */ after s.'],
        [1, "s: '(' • list ID", 'Put /* @recover.cost 1 */ after ID.'],
        [4, "s: '(' list • ID", 'Put /* @recover.cost 1 */ after ID.'],
      ],
    );
    assert.deepEqual(reportOf(text(' /* @recover.cost 1 */'), 'menhir').unrepairableStates, []);
  });
});

describe("a parser's size", () => {
  needsPrograms('bison');
  const folder = scratchFolder();

  it("equals the counts in Bison's report", () => {
    const check = (grammar) => {
      const text = bisonText(grammar, '%define lr.default-reduction accepting');
      fc.pre(analyzeText('a.y', text).tables !== undefined);
      writeFileSync(join(folder.path, 'a.y'), text);
      execFileSync('bison', ['-Wnone', '--report=state,itemset', 'a.y'], {
        cwd: folder.path,
        env: { ...process.env, LC_ALL: 'C' },
      });
      const states = readFileSync(join(folder.path, 'a.output'), 'utf8')
        .split(/^State \d+\n/m)
        .slice(1);
      const count = (entry) => states.join('').match(entry)?.length ?? 0;
      const { stats, symbols } = reportOf(text);
      assert.equal(stats.states, states.length);
      assert.equal(stats.actions, count(/^ +[^\s$]\S* +(shift|reduce)|^ +\$end +(shift|reduce)/gm));
      assert.equal(stats.gotos, count(/ {2}go to state/g));
      for (const { name, states: own } of symbols.filter(({ isTerminal }) => !isTerminal))
        assert.equal(
          own,
          states.filter((state) => new RegExp(`^ +\\d+ ${name}:`, 'm').test(state)).length,
          name,
        );
    };
    fc.assert(fc.property(randomGrammar({ midrules: false }), check), seeded(40));
  });
});

describe('right-recursive lists', () => {
  const listsIn = (rules) =>
    reportOf(`%token N\n%%\n${rules}`).rightRecursiveLists.map(({ name, entriesPerElement }) => [
      name,
      entriesPerElement,
    ]);

  function fixed(text, path = 'a.y') {
    const fixes = runToEnd(findLeftRecursionFixes(analyzeText(path, text), { start: 0, end: text.length }));
    const fix = fixes.find(({ title }) => title.includes('left-recursive'));
    return fix && applyEdits(text, fix.edits);
  }

  /** The sentences of up to six tokens. */
  function sentences(text) {
    const { productions, symbols, terminalCount } = analyzeText('a.y', text).grammar;
    const texts = symbols.map(({ name }, id) => new Set(id < terminalCount ? [id ? name[1] : ''] : []));
    for (let isGrowing = true; isGrowing;) {
      isGrowing = false;
      for (const { lhs, rhs } of productions) {
        const joined = rhs.reduce(
          (heads, part) => {
            const tails = [...texts[part]];
            const upTo = Array.from({ length: 7 }, (_, most) => tails.filter(({ length }) => length <= most));
            return [...new Set(heads.flatMap((head) => upTo[6 - head.length].map((tail) => head + tail)))];
          },
          [''],
        );
        for (const sentence of joined)
          isGrowing = texts[lhs].size < texts[lhs].add(sentence).size || isGrowing;
      }
    }
    return texts[terminalCount];
  }

  it('are found directly and through other rules', () => {
    assert.deepEqual(listsIn("l: N | N ',' l;"), [['l', 2]]);
    assert.deepEqual(listsIn("l: N rest; rest: %empty | ',' l;"), [['l', undefined]]);
  });

  it('are not left recursion, operators or nesting', () => {
    assert.deepEqual(listsIn("l: N | l ',' N;"), []);
    assert.deepEqual(listsIn("e: N | e '^' e | '-' e;"), []);
    assert.deepEqual(listsIn("u: '-' u | p; p: N | '(' u ')';"), []);
  });

  it('keep their language when made left-recursive', () => {
    const word = (minLength) =>
      fc
        .array(fc.constantFrom("'a'", "'b'", "','", 'item'), { minLength, maxLength: 2 })
        .map((parts) => parts.join(' '));
    const list = fc.record({
      ends: fc.uniqueArray(word(0), { minLength: 1, maxLength: 2 }),
      separators: fc.uniqueArray(word(0), { minLength: 1, maxLength: 2 }),
      dropped: fc.nat(6),
      follower: fc.constantFrom('', "'a'", "';'"),
    });
    let fixes = 0;
    const check = ({ ends, separators, dropped, follower }) => {
      const loops = ends
        .flatMap((end) => separators.map((separator) => `${end} ${separator} list`))
        .filter((_, at) => at !== dropped);
      const text = `%%\ns: list ${follower};\nlist: ${[...ends, ...loops].join(' | ')};\nitem: 'x' | '(' list ')';\n`;
      const edited = fixed(text);
      if (!edited) return;
      fixes++;
      assert.deepEqual(sentences(edited), sentences(text));
      assert.deepEqual(reportOf(edited).rightRecursiveLists, []);
    };
    assertWithCoverage(fc.property(list, check), 250, () => assert.ok(fixes > 30, `${fixes} fixes`));
  });

  it('keep their layout, in Bison and Lemon', () => {
    assert.equal(
      fixed("%token N\n%%\nl: N /* one */\n | N  ',' l {}\n ;"),
      "%token N\n%%\nl: N /* one */\n | l  ',' N {}\n ;",
    );
    assert.equal(fixed("%token N\n%%\nl: N | N';'l;"), "%token N\n%%\nl: N | l ';' N;");
    assert.equal(fixed('s ::= l.\nl ::= .\nl ::= A B l.\n', 'a.lemon'), 's ::= l.\nl ::= .\nl ::= l A B.\n');
  });

  for (const [why, rules] of [
    ['its actions would run in the other order', 'l: N | N l { print($1); };'],
    ['its last action would run first', 'l: %empty { done(); } | N l;'],
    ['its default value is used', 's: l { print($1); }; l: %empty | N l;'],
    ['an element reads the stack below it', 'l: %empty | e l; e: N { print($0); };'],
    ['it would conflict', "s: l | N '!'; l: %empty | N l;"],
    ['it recovers from errors', "l: %empty | N l | error ';' l;"],
  ]) {
    it(`get no fix when ${why}`, () => {
      assert.equal(listsIn(rules).length, 1);
      assert.equal(fixed(`%token N\n%%\n${rules}`), undefined);
    });
  }
});
