import assert from 'node:assert/strict';
import { hoverText } from '../support/analyze';

const includesAll = (text, ...parts) => {
  for (const part of parts) assert.ok(text.includes(part), `No "${part}" in:\n${text}`);
};

describe('hover in a Bison file', () => {
  it('shows the items of a conflict, the choice and its reason', () => {
    const text = hoverText('a.y', "%token N\n%%\ne: e ‸'+' e | N;");
    includesAll(
      text,
      "Shift/reduce conflict on '+' in state 5",
      "shift   e: e • '+' e",
      "reduce  e: e '+' e •",
      "The parser shifts '+', as it does by default: neither the token nor the rule has a precedence.",
    );
  });

  it('says which side lacks a precedence', () => {
    includesAll(hoverText('a.y', "%left '+'\n%%\ne: e '+' e | '-' ‸e | 'n';"), 'the rule has no precedence');
    includesAll(hoverText('a.y', "%left '-'\n%%\ne: e '!' | '-' ‸e | 'n';"), 'the token has no precedence');
    includesAll(hoverText('a.y', "%precedence '+'\n%%\ne: e '+' ‸e | 'n';"), 'no associativity');
  });

  it('names the earlier rule as the winner of two reductions', () => {
    const text = hoverText('a.y', "%%\ns: a | b;\na: ‸'x';\nb: 'x';");
    includesAll(text, 'Reduce/reduce conflict on $end', "reduces a: 'x', because that rule comes first");
  });

  it('says that a GLR parser takes both actions', () => {
    includesAll(hoverText('a.y', "%glr-parser\n%%\ne: e ‸'+' e | 'n';"), 'tries both');
  });

  it('describes a nonterminal', () => {
    const text = hoverText(
      'a.y',
      "%type <int> list\n%%\ns: '(' li‸st ')';\nlist: {$$=0;} | list 'x' | list 'y';",
    );
    includesAll(text, 'list (nonterminal, line 4)', "| list 'x'", 'Type: int', 'Can be empty: yes');
    includesAll(text, "FIRST: 'x' 'y'\n", "FOLLOW: ')' 'x' 'y'");
  });

  it('describes a token through its alias', () => {
    const text = hoverText(
      'a.y',
      "%token <op> POW \"**\"\n%left '+'\n%right POW\n%%\ne: e \"*‸*\" e | e '+' e | 'n';",
    );
    includesAll(
      text,
      'POW (token, line 1)',
      '%token <op> POW "**"',
      'level 2 of 2',
      'right-associative',
      "FOLLOW: 'n'",
    );
  });

  it('keeps working around a half-typed rule', () => {
    includesAll(
      hoverText('a.y', "%%\ns: a ‸b;\na: 'x' { f(\n  ;\nb: 'y' | ;"),
      'Can be empty: yes',
      "FIRST: 'y'",
    );
  });

  it('has nothing to say inside an action', () => {
    assert.equal(hoverText('a.y', "%%\ns: 'x' { s‸ = 1; };"), undefined);
  });
});
