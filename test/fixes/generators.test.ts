import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyzeText } from '../support/analyze';
import { reportSection, runBison } from '../support/bison';
import { randomLemonGrammar, runLemon } from '../support/lemon';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { assertWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';
import { allFixes } from './offered';

/** A run that offered none of some kind would prove nothing about it. */
function assertOffered(lines, kinds) {
  for (const kind of kinds)
    assert.ok(
      lines.some((line) => kind.test(line)),
      `No fix matched ${kind}.`,
    );
}

describe('fixes under Bison', () => {
  needsPrograms('bison');
  const folder = scratchFolder();
  const total = ({ stats }) => stats.shiftReduce + stats.reduceReduce;
  const unreduced = ({ report }) =>
    reportSection(report, 'Rules useless in parser due to conflicts').filter((line) => /^\d/.test(line))
      .length;

  // Bison 3.8 aborts on a few IELR grammars with useless rules, and on a few GLR grammars with %nonassoc.
  // It then has no count to compare with.
  const aborts = ({ messages }) => /(?:AnnotationList|conflict_row).*Assertion/.test(messages);

  function check(text) {
    const fixes = allFixes(analyzeText('a.y', text));
    const original = fixes.length > 0 && runBison(folder.path, text);
    if (original && aborts(original)) return [];
    for (const fix of fixes) {
      const run = runBison(folder.path, fix.text);
      if (aborts(run)) continue;
      const context = `${fix.line}\n${fix.text}\n${run.messages}`;
      const accepts = fix.line.startsWith('Declare %expect');
      assert.deepEqual([fix.before, fix.after], [total(original), total(run)], context);
      assert.ok(accepts || fix.after < fix.before, context);
      assert.ok(!run.fails || (original.fails && !accepts), context);
      assert.ok(unreduced(run) <= unreduced(original), context);
    }
    return fixes.map(({ line }) => line);
  }

  it('give the counts in their titles, and break nothing', () => {
    const lines = [];
    const settings = fc.constantFrom('', '', '%glr-parser', '%expect 2', '%define lr.type ielr');
    const property = fc.property(randomGrammar({ longest: 3 }), fc.noBias(settings), (grammar, setting) => {
      lines.push(...check(bisonText(grammar, setting)));
    });
    assertWithCoverage(property, 120, () =>
      assertOffered(lines, [
        /^Declare .* tighter/,
        /^Add %prec/,
        /^Inline/,
        /^Declare %expect \d/,
        /%expect-rr/,
      ]),
    );
  });

  it('keep a right %expect right', () => {
    const lines = [];
    const property = fc.property(randomGrammar({ longest: 3 }), (grammar) => {
      const { shiftReduce = 0, reduceReduce = 0 } = analyzeText('a.y', bisonText(grammar)).stats;
      lines.push(
        ...check(bisonText(grammar, `%glr-parser\n%expect ${shiftReduce}\n%expect-rr ${reduceReduce}`)),
      );
    });
    assertWithCoverage(property, 40, () => assertOffered(lines, [/^Add %prec/]));
  });

  it('hold for operators, and for a grammar that is LR(1) only', () => {
    const operators = "%token N\n%%\ne: e '+' e | e '*' e | e '^' e | '-' e | N;\n";
    const lr1 = "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd';\nx: 'e';\ny: 'e';\n";
    const added = "%token N\n%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | e '/' e | N;\n";
    assertOffered([operators, lr1, added].flatMap(check), [
      /usual/,
      /one level/,
      /non-associative/,
      /IELR/,
      /^Put/,
    ]);
  });
});

describe('fixes under Lemon', () => {
  needsPrograms('lemon');
  const folder = scratchFolder();

  it('give the counts in their titles, and break nothing', () => {
    const lines = [];
    const property = fc.property(randomLemonGrammar(), (text) => {
      const fixes = allFixes(analyzeText('a.y', text, { dialect: 'lemon' }));
      const original = fixes.length > 0 && runLemon(folder.path, text);
      for (const fix of fixes) {
        const run = runLemon(folder.path, fix.text);
        const context = `${fix.line}\n${fix.text}\n${run.messages}`;
        assert.deepEqual([fix.before, fix.after], [original.conflicts, run.conflicts], context);
        assert.ok(fix.after < fix.before, context);
        assert.ok(run.unreducedLines.length <= original.unreducedLines.length, context);
        lines.push(fix.line);
      }
    });
    assertWithCoverage(property, 300, () =>
      assertOffered(lines, [/^Declare/, /^Add \[/, /^Inline/, /^Give the rule/]),
    );
  });
});
