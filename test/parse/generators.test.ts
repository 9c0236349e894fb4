import assert from 'node:assert/strict';
import fc from 'fast-check';
import { startAt } from '../../server/src/analysis/parse/start-symbol';
import { stepThrough } from '../../server/src/analysis/parse/stepper';
import { runToEnd } from '../../server/src/text/task';
import { runBisonParser, runLemonParser } from '../support/built-parsers';
import { randomLemonGrammar } from '../support/lemon';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { languageOf, parsed, randomSentences } from '../support/samples-run';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

const SENTENCES = 60;

/** Legwork's run in the words of the built parsers, up to where the generated parser would give up. */
function events(language, words, { ruleNumbers, lists = false }) {
  const text = words.join(' ');
  const { errors } = parsed(language, text);
  const stepper = runToEnd(stepThrough(language, text));
  const { grammar } = language.grammar;
  const unreported = [...errors];
  const found = [];
  for (let index = 0; index < stepper.count; index++) {
    const { kind, production } = stepper.step(index);
    if (kind === 'loop') return [...found, 'loop'];
    if (kind === 'reduce' && ruleNumbers.has(production)) found.push(`r${ruleNumbers.get(production)}`);
    if (kind !== 'error') continue;
    const { position, expected, isPastGenerator } = unreported.shift();
    if (isPastGenerator) return [...found, 'stop'];
    const names = expected.map((name) => (name === grammar.symbols[0].name ? '$end' : name));
    found.push(lists ? `e${position}:${names.map((name) => `${name},`).join('')}` : `e${position}`);
  }
  return [...found, stepper.step(stepper.count - 1).kind === 'accept' ? 'done' : 'stop'];
}

/** Where the generated parser stops, Legwork goes on, so only what came before is compared. */
function assertSameRun(ours, line, context, tally) {
  // After `yyerrok` Bison can report one token twice.
  const place = (event) => /^e\d+/.exec(event)?.[0];
  const all = line.split(' ');
  const theirs = all.filter(
    (event, at) => !place(event) || all.findIndex((other) => place(other) === place(event)) === at,
  );
  const ending = theirs.pop();
  const hasError = theirs.some((event) => event.startsWith('e'));
  tally[ending === 'done' && hasError ? 'recovered' : ending]++;
  if (ending === 'done') return assert.deepEqual(ours, [...theirs, ending], context);
  if (ending === 'stop') return assert.deepEqual(ours.slice(0, theirs.length), theirs, context);
  // Legwork breaks out of an endless recovery, and reports an endless run of reductions.
  if (hasError) return;
  assert.equal(ours.pop(), 'loop', context);
  assert.deepEqual(ours, theirs.slice(0, ours.length), context);
}

function writtenRules({ grammar }) {
  const ids = [...grammar.productions.keys()].filter(
    (id) => !grammar.symbols[grammar.productions[id].lhs].role,
  );
  return new Map(ids.map((id, number) => [id, number]));
}

function newTally() {
  return { done: 0, recovered: 0, stop: 0, loop: 0 };
}

describe('a run beside the parser that Bison builds', function () {
  this.timeout(0);
  needsPrograms('bison', 'gcc');
  const folder = scratchFolder();

  /** `edit` may add symbols to an alternative, and code to its action. */
  function withActions(model, edit) {
    let number = 0;
    const rules = model.rules.map(({ name, alternatives }) => ({
      name,
      alternatives: alternatives.map(({ rhs, prec }) => {
        const [parts, code = ''] = edit(rhs, number);
        return { prec, rhs: [...parts, `{ reduced(${number++}); ${code} }`] };
      }),
    }));
    return { ...model, rules };
  }

  it('starts from any rule as the parser with that %start does', () => {
    const tally = newTally();
    const property = fc.property(randomGrammar(), fc.noBias(fc.nat()), (model, seed) => {
      fc.pre(model.rules.length > 1);
      const { name } = model.rules[1 + (seed % (model.rules.length - 1))];
      const rules = withActions(model, (rhs) => [rhs]);
      const grammar = runToEnd(startAt(languageOf(bisonText(rules)).grammar, name));
      fc.pre(grammar.tables !== undefined);
      const text = bisonText(rules, `%start ${name}`);
      const sentences = randomSentences(grammar, SENTENCES, seed);
      const { lines } = runBisonParser(folder.path, text, model.tokens, sentences);
      sentences.forEach((words, index) => {
        const ours = events({ grammar }, words, { ruleNumbers: writtenRules(grammar) });
        assertSameRun(ours, lines[index], `${text}\n${words.join(' ')}`, tally);
      });
    });
    assertWithCoverage(property, 12, () =>
      assert.ok(tally.done > 20 && tally.stop > 20, JSON.stringify(tally)),
    );
  });

  it('has the same reductions, errors, expected tokens and recovery', () => {
    const tally = newTally();
    const settings = fc.record({
      type: fc.constantFrom('lalr', 'lalr', 'ielr', 'canonical-lr'),
      defaults: fc.constantFrom('most', 'most', 'consistent', 'accepting'),
      lac: fc.boolean(),
      errorEvery: fc.constantFrom(3, 4, 1000),
      seed: fc.nat(),
    });
    const property = fc.property(
      randomGrammar(),
      fc.noBias(settings),
      (model, { type, defaults, lac, errorEvery, seed }) => {
        const withErrors = withActions(model, (rhs, number) => {
          if ((number + seed) % errorEvery > 0) return [rhs];
          const at = (seed + number) % (rhs.length + 1);
          return [
            rhs.toSpliced(at, 1, 'error'),
            at < rhs.length - 1 ? ['yyerrok;', 'yyclearin;', ''][seed % 3] : '',
          ];
        });
        const declarations = `%define lr.type ${type}\n%define lr.default-reduction ${defaults}\n%define parse.lac ${lac ? 'full' : 'none'}`;
        const text = bisonText(withErrors, declarations);
        const language = languageOf(text);
        fc.pre(language.grammar.tables !== undefined);
        const sentences = randomSentences(language.grammar, SENTENCES, seed);
        // Bison's lookahead correction itself never ends on a loop of reductions.
        const { tables } = language.grammar;
        fc.pre(!lac || !mayLoop(tables.shape));
        const built = runBisonParser(folder.path, text, model.tokens, sentences, { lists: lac });
        fc.pre(built !== undefined);
        const { lines, status } = built;
        assert.equal(status, 0, text);
        sentences.forEach((words, index) => {
          const ours = events(language, words, { ruleNumbers: writtenRules(language.grammar), lists: lac });
          const context = `${text}\n${words.join(' ')}\n${lines[index].slice(0, 300)}\n${ours.join(' ')}`;
          // Without a token in hand, Bison lists none.
          if (!/e\d+: /.test(lines[index])) assertSameRun(ours, lines[index], context, tally);
          assert.equal(
            parsed(language, words.join(' ')).accepted,
            /^[r\d ]*done$/.test(lines[index]),
            context,
          );
        });
      },
    );
    assertWithCoverage(
      property,
      40,
      () => assert.ok(tally.done > 100 && tally.stop > 100 && tally.recovered > 20, JSON.stringify(tally)),
      { endOnFailure: true },
    );
  });

  it('accepts, rejects and finds ambiguous what %glr-parser does', () => {
    const seen = new Set();
    const property = fc.property(randomGrammar({ midrules: false }), fc.noBias(fc.nat()), (model, seed) => {
      const ranked = withActions(model, (rhs, number) => [seed % 2 ? [...rhs, `%dprec ${number + 1}`] : rhs]);
      const text = bisonText(ranked, '%glr-parser');
      const language = languageOf(text);
      const { tables } = language.grammar;
      fc.pre(tables?.conflicts.length > 0 && !mayLoop(tables.shape));
      const sentences = randomSentences(language.grammar, SENTENCES, seed, 7);
      const built = runBisonParser(folder.path, text, model.tokens, sentences);
      // Bison 3.8 aborts while packing the GLR tables of a few grammars with %nonassoc.
      fc.pre(built !== undefined);
      const { lines, status } = built;
      assert.equal(status, 0, text);
      sentences.forEach((words, index) => {
        const line = lines[index];
        const context = `${text}\n${words.join(' ')}\n${line}`;
        const { errors } = parsed(language, words.join(' '));
        const ending = /ambiguous|e\d+|done|loop/.exec(line.replaceAll(/r\d+/g, ''))[0];
        seen.add(ending.replace(/\d+/, ''));
        if (ending === 'done')
          assert.equal(
            events(language, words, { ruleNumbers: writtenRules(language.grammar) }).join(' '),
            line,
            context,
          );
        // Bison reports an ambiguity as soon as one stack is left, which may be before a syntax error.
        else if (ending === 'ambiguous') assert.ok(errors.length > 0, context);
        else if (ending !== 'loop') assert.equal(`e${errors[0]?.position}`, ending, context);
        assert.ok(ending !== 'done' || errors.length === 0, context);
      });
    });
    assertWithCoverage(property, 8, () => assert.ok(seen.has('done') && seen.has('e')), {
      endOnFailure: true,
    });
  });

  it('tries conflicting reductions under %glr-parser, though %nonassoc made their token an error', () => {
    // Only if the state has a default reduction, which `A p` gives it.
    for (const [more, ending] of [
      ['| A p', /done$/],
      ['', /^e1/],
    ]) {
      // Without the conflicts of `t`, Bison 3.8 has too little room for the others and aborts.
      const text = `%glr-parser\n%token A B\n%nonassoc A B\n%%
        s: A p B | A q B B | A r B | A B | B t ${more};
        p: %empty; q: %empty; r: %empty %prec A;
        t: %empty | %empty | %empty | %empty;`;
      const [line] = runBisonParser(folder.path, text, ['A', 'B'], [['A', 'B', 'B']]).lines;
      assert.match(line, ending);
      assert.equal(parsed(languageOf(text), 'A B B').accepted, line.endsWith('done'));
    }
  });

  it('replays the trace that such a parser prints', () => {
    const text = `%token NUM "a number" PLUS\n%%\ns: NUM | s PLUS NUM | '(' s ')';`;
    const names = ['NUM', 'PLUS', "'('", "')'"];
    for (const sentence of ["'(' NUM PLUS NUM ')'", "NUM PLUS ')'"]) {
      const { trace } = runBisonParser(folder.path, text, names, [sentence.split(' ')], { traces: true });
      const { tokens, legend, accepted } = parsed(languageOf(text), trace);
      assert.equal(tokens.source, 'trace');
      assert.equal(Array.from(tokens.terminals, (token) => legend.symbols[token].name).join(' '), sentence);
      assert.equal(accepted, sentence.startsWith("'('"));
    }
  });
});

/** A symbol derives itself, or starts with itself after some empty symbols. */
function mayLoop({ productionCount, firstItem, itemSymbol, lhs, nullable, useful }) {
  const corners = [];
  for (let id = 0; id < productionCount; id++) {
    const rhs = useful[id] ? [...itemSymbol.subarray(firstItem[id], firstItem[id + 1] - 1)] : [];
    for (let at = 0; at < rhs.length && (at === 0 || nullable[rhs[at - 1]]); at++)
      corners.push({
        from: lhs[id],
        to: rhs[at],
        isHidden: at > 0,
        isWhole: rhs.slice(at + 1).every((part) => nullable[part]),
      });
  }
  const closesCycle = ({ from, to }, edges) => {
    const reached = new Set([to]);
    for (const symbol of reached) for (const edge of edges) if (edge.from === symbol) reached.add(edge.to);
    return reached.has(from);
  };
  const whole = corners.filter(({ isWhole }) => isWhole);
  return (
    whole.some((edge) => closesCycle(edge, whole)) ||
    corners.some((edge) => edge.isHidden && closesCycle(edge, corners))
  );
}

describe('a run beside the parser that Lemon builds', function () {
  this.timeout(0);
  needsPrograms('lemon', 'gcc');
  const folder = scratchFolder();

  it('has the same reductions, errors and recovery, with fallbacks and a wildcard', () => {
    const tally = newTally();
    const extras = fc.constantFrom('', '%fallback A B F.', '%wildcard B.', '%fallback A F.\n%wildcard B.');
    const property = fc.property(
      randomLemonGrammar(),
      fc.noBias(extras),
      fc.noBias(fc.nat()),
      (plain, extra, seed) => {
        let number = 0;
        const text = `%token A B F.\n${extra}\n${plain.replace(/^.*::=.*$/gm, (rule) => `${rule} { reduced(${number++}); }`)}`;
        const language = languageOf(text, { path: 'g.lemon' });
        const { grammar, tables } = language.grammar;
        fc.pre(tables !== undefined && !tables.conflicts.some(({ kind }) => kind === 'shift-shift'));
        const sentences = randomSentences(language.grammar, SENTENCES, seed);
        const built = runLemonParser(folder.path, text, [...new Set(['A', ...sentences.flat()])], sentences);
        // Lemon's parser reads past its table in a state that shifts nothing but `error`.
        fc.pre(built !== undefined && !built.trace.includes('stateno <= YY_SHIFT_COUNT'));
        assert.equal(built.status, 0, text + built.trace);
        const recovers = grammar.symbols.some(({ role }) => role === 'error');
        sentences.forEach((words, index) => {
          const ours = events(language, words, { ruleNumbers: writtenRules(language.grammar) });
          // Without an error rule Lemon only drops tokens, and Legwork goes its own way.
          const line = recovers ? built.lines[index] : built.lines[index].replace(/(e\d+) .*/, '$1 stop');
          assertSameRun(
            ours,
            line,
            `${text}\n${words.join(' ')}\n${line.slice(0, 300)}\n${ours.join(' ')}`,
            tally,
          );
        });
      },
    );
    assertWithCoverage(
      property,
      40,
      () => assert.ok(tally.done > 100 && tally.stop > 100, JSON.stringify(tally)),
      { endOnFailure: true },
    );
  });
});
