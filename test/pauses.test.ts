import assert from 'node:assert/strict';
import { parse } from '../server/src/dialects/bison/parser';
import { scan } from '../server/src/dialects/bison/scanner';
import { lowerFlex } from '../server/src/dialects/flex/lower';
import { parseFlex } from '../server/src/dialects/flex/parser';
import { LemonModel } from '../server/src/dialects/lemon/model';
import { parseLemon } from '../server/src/dialects/lemon/parser';
import { parseReflex } from '../server/src/dialects/reflex/parser';
import { DEFAULT_LIMITS } from '../server/src/text/limits';
import { runToEnd } from '../server/src/text/task';

const ignore = () => undefined;
const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('');
const grammar = (count) => lines(count, (n) => `a${n} ::= A B a${n + 1}. { f(); }`);
const lexer = (count) => `%%\n${lines(count, (n) => `"word${n}" { return WORD${n}; }`)}`;
const bisonScan = (count) =>
  scan(`%%\n${lines(count, (n) => `a${n}: A a${n + 1};`)}`, { flavor: 'bison', language: 'c' });
const flexSyntax = (text) => parseFlex(text, DEFAULT_LIMITS, ignore);

const TASKS = {
  'scanning Bison': (count) => bisonScan(4 * count),
  'parsing Bison': (count) => parse({ flavor: 'bison' }, 'c', runToEnd(bisonScan(count))),
  'parsing Lemon': (count) => parseLemon(grammar(count), 'lemon', []),
  'parsing Citron': (count) => parseLemon(grammar(count), 'citron', []),
  'parsing lemon-mint': (count) => parseLemon(grammar(count), 'lemon-mint', []),
  'scanning what a Lemon conditional leaves out': (count) =>
    parseLemon(`%ifdef X\n${grammar(count)}%endif\n`, 'lemon', []),
  'building a Lemon model': (count) =>
    LemonModel.build(runToEnd(parseLemon(grammar(count), 'lemon', [])), ignore),
  'parsing Flex': (count) => flexSyntax(lexer(count)),
  'parsing RE/flex': (count) => parseReflex({ path: 'a.l', text: lexer(count) }, DEFAULT_LIMITS, ignore),
  'reading Flex actions': (count) => {
    const text = lexer(count);
    return lowerFlex(runToEnd(flexSyntax(text)), 'flex', DEFAULT_LIMITS, ignore).actions.readAll();
  },
};

describe('The pauses of a parser', () => {
  for (const [name, start] of Object.entries(TASKS)) {
    it(`grow with the file when ${name}`, () => {
      const [none, few, many] = [5, 1000, 4000].map((count) => [...start(count)].length);
      assert.equal(none, 0);
      assert.ok(few >= 2 && many >= 3 * few, `${few} pauses, then ${many}`);
    });
  }
});
