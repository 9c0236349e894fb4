import assert from 'node:assert/strict';
import fc from 'fast-check';
import { pictureOf } from '../../server/src/features/pictures/pictures';
import { stateListing } from '../../server/src/features/pictures/state-listing';
import { analyzeText } from '../support/analyze';
import { runBison } from '../support/bison';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

/** All of `--report=all` but its search for counterexamples, which can take seconds for each conflict. */
const REPORT = '--report=states,itemsets,lookaheads,solved';

const words = (text) => text.split(/[ ,]+/).filter(Boolean);

/** Both readers give `{ items, lookaheads, actions }`, in the same words. */
function readBisonState(text) {
  const state = { items: [], lookaheads: new Map(), actions: [] };
  let lhs;
  for (const line of text.split('\n')) {
    const item = /^ +(\d+) +(?:(\S+):|\|) (.*?)(?: {2}\[(.*)\])?$/.exec(line);
    const action =
      /^ {4}(\S+) +(\[?)(?:(shift), and go to state|(go) to state|(reduce) using rule|(error|accept)) ?(\d*)/.exec(
        line,
      );
    if (item) {
      lhs = item[2] ?? lhs;
      const rhs = words(item[3]).filter((word) => word !== '%empty');
      state.items.push(`${item[1]} ${lhs}: ${rhs.map((word) => (word === '.' ? '•' : word)).join(' ')}`);
      if (item[4] !== undefined) state.lookaheads.set(item[1], words(item[4]));
    } else if (action) {
      const [, symbol, lost, ...rest] = action;
      state.actions.push([symbol, lost && 'lost', ...rest].filter(Boolean).join(' '));
    }
  }
  return state;
}

function readOwnState(lines) {
  const state = { items: [], lookaheads: new Map(), actions: [] };
  const joined = lines
    .join('\n')
    .replace(/\n {4,}/g, '; ')
    .split('\n');
  for (const line of joined.slice(1).filter((line) => line && !line.startsWith('  reached by'))) {
    const item = /^ +(\d+) {2,}(.*?)(?: {2}\[(.*)\])?$/.exec(line);
    if (item) {
      state.items.push(`${item[1]} ${item[2]}`);
      if (item[3] !== undefined) state.lookaheads.set(item[1], words(item[3]));
    } else if (line === '  accept') state.actions.push('$default accept');
    else {
      const [, symbol, moves] = /^ {2}(\S+) +(.*)/.exec(line);
      for (const move of moves.split('; ').filter((part) => !part.includes('rules out'))) {
        const [, lost, verb, number] = /^(conflict with |instead of )?(\w+)\D*(\d*)/.exec(move);
        state.actions.push(
          [symbol.replace('(otherwise)', '$default'), lost && 'lost', verb, number].filter(Boolean).join(' '),
        );
      }
    }
  }
  return state;
}

/** Either side may spell out a token on which the default holds. */
function essential(actions) {
  const otherwise =
    actions.find((action) => action.startsWith('$default'))?.slice('$default'.length) ?? ' error';
  return actions
    .filter((action) => action.startsWith('$default') || action.replace(/^\S+/, '') !== otherwise)
    .sort();
}

describe("the listing of states, against Bison's report", function () {
  this.timeout(0);
  needsPrograms('bison');
  const folder = scratchFolder();

  function agrees(declarations, runs, wanted = []) {
    const seen = { conflicts: 0, removedStates: 0, uselessRules: 0, lookaheads: 0 };
    const property = fc.property(randomGrammar(), (grammar) => {
      const text = bisonText(grammar, declarations);
      const bison = runBison(folder.path, text, { flags: [REPORT] });
      fc.pre(!bison.fails);
      const analysis = analyzeText('random.y', text);
      const { tables } = analysis;
      const listing = stateListing(analysis, true);
      const expected = bison.report
        .split(/^State \d+$/m)
        .slice(1)
        .map(readBisonState);
      assert.equal(tables.stateCount, expected.length, text);
      expected.forEach(({ items, lookaheads, actions }, number) => {
        const own = readOwnState(listing.state(number));
        const where = `${text}\nstate ${number}`;
        assert.deepEqual(own.items.sort(), items.sort(), where);
        assert.deepEqual(essential(own.actions), essential(actions), where);
        for (const [rule, tokens] of lookaheads) assert.deepEqual(own.lookaheads.get(rule), tokens, where);
        seen.lookaheads += lookaheads.size;
      });

      const { content, notes } = pictureOf(analysis, { view: 'automaton' }, Infinity);
      const moves = expected.flatMap(({ actions }, from) =>
        actions
          .filter((action) => / (shift|go) /.test(action))
          .map((action) => `s${from} ${action.replace(/ \w+ /, ' s')}`),
      );
      const drawn = content.edges.slice(1).map(({ from, lines, to }) => `${from} ${lines[0].text} ${to}`);
      // A dense picture leaves edges out, and says so.
      if (notes.length === 0) assert.deepEqual(drawn.sort(), moves.sort(), text);

      if (tables.conflicts.length > 0) seen.conflicts++;
      if (tables.stateNumbers.includes(-1)) seen.removedStates++;
      if (tables.shape.useful.includes(0)) seen.uselessRules++;
    });
    assertWithCoverage(property, runs, () => {
      for (const feature of wanted) assert.ok(seen[feature] > 0, `No grammar had ${feature}.`);
    });
  }

  it('has the same numbers, items, lookaheads and actions', () =>
    agrees('', 200, ['conflicts', 'removedStates', 'uselessRules', 'lookaheads']));
  it('agrees on IELR(1) tables', () => agrees('%define lr.type ielr', 40));
  it('agrees on canonical LR(1) tables', () => agrees('%define lr.type canonical-lr', 25));
});

describe('the listing of states', () => {
  const listed = (path, text) => {
    const listing = stateListing(analyzeText(path, text));
    const states = Array.from({ length: listing.tables.stateCount }, (_, number) => listing.state(number));
    return [listing.preface(), ...states].flat().join('\n');
  };

  it('says what precedence decided', () => {
    const text = listed('a.y', "%nonassoc '<'\n%left '+'\n%%\ne: 'n' | e '<' e | e '+' e;");
    assert.match(text, /'<' +error\n +associativity rules out the shift and rule 2\n/);
    assert.match(text, /'\+' +shift to state \d+\n +precedence rules out rule 2\n/);
  });

  it('packs a state with many shifts, and loses none', () => {
    const tokens = Array.from({ length: 60 }, (_, index) => `T${index}`);
    const text = listed('a.y', `%token ${tokens.join(' ')}\n%%\ns: ${tokens.join(' | ')};`);
    assert.deepEqual(
      text.match(/T\d+ → \d+/g),
      tokens.map((token, index) => `${token} → ${index + 1}`),
    );
    assert.ok(text.split('\n').every(({ length }) => length <= 100));
  });

  it("has Lemon's classes and error token, and says whose numbers they are", () => {
    const text = listed('a.lemon', 's ::= A|B C.\ns ::= error C.\n');
    assert.match(text, /Legwork's own/);
    const start = text.split(/^State \d+/m)[1];
    for (const token of ['A', 'B', 'error'])
      assert.match(start, new RegExp(`^  ${token} +shift to state`, 'm'));
  });
});
