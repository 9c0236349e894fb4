import fc from 'fast-check';
import assert from 'node:assert/strict';
import {
  baselineOf,
  judgeByBaseline,
  markNewSinceSave,
  newConflicts,
} from '../../server/src/features/check/baseline';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { bisonText, randomGrammar } from '../support/random-grammar';
import { seeded } from '../support/seeds';

const compare = (how, old, current) => {
  const analysis = analyzeText('a.y', current);
  return runToEnd(how(runToEnd(baselineOf(analyzeText('a.y', old))), analysis, analysis.diagnostics));
};
const errors = (old, current) =>
  compare(judgeByBaseline, old, current)
    .filter(({ severity }) => severity === 'error')
    .map(({ message }) => message);
const pairCount = (text) =>
  [...runToEnd(baselineOf(analyzeText('a.y', text))).rivalries.values()]
    .flatMap((rivals) => [...rivals.values()])
    .reduce((sum, tokens) => sum + tokens.size, 0);

describe('a baseline', () => {
  const plus = "%expect 1\n%%\ne: e '+' e | 'n';\n";
  const times = plus.replace('+', '*');

  it('sees one conflict swapped for another under the same %expect', () => {
    const [error, ...others] = errors(plus, times);
    assert.match(error, /^New since the baseline: Shift\/reduce conflict on '\*'/);
    assert.deepEqual(others, []);
    assert.deepEqual(errors(plus, plus), []);
  });

  it('makes that conflict a warning in the editor, and leaves old ones alone', () => {
    const [{ severity, message }] = compare(markNewSinceSave, plus, times);
    assert.equal(severity, 'warning');
    assert.match(message, /^New since the last save: /);
    assert.deepEqual(compare(markNewSinceSave, plus, plus), analyzeText('a.y', plus).diagnostics);
  });

  it('survives the renumbering of states and mid-rule actions', () => {
    const rule = "t: 'a' { f(); } 'b' 'c' | 'a' 'b' 'd';\n";
    const old = `%%\ns: t;\n${rule}`;
    assert.equal(pairCount(old), 1);
    assert.deepEqual(compare(newConflicts, old, `%%\ns: 'x' { g(); } 'y' t | t;\n${rule}`), []);
  });

  it('names the new tokens of an old pair of rules', () => {
    const rules = "a: 'x';\nb: 'x';\n";
    const [error] = errors(
      `%%\ns: a 'p' | b 'p';\n${rules}`,
      `%%\ns: a 'p' | b 'p' | a 'q' | b 'q';\n${rules}`,
    );
    assert.match(error, /^New on 'q' since the baseline/);
  });

  it("lets Lemon's old conflicts pass, with the rules that they keep from being reduced", () => {
    const text = 's ::= a.\ns ::= b.\na ::= X.\nb ::= X.\n';
    assert.equal(
      analyzeText('a.y', text).diagnostics.filter(({ severity }) => severity === 'error').length,
      2,
    );
    assert.deepEqual(errors(text, `// A comment.\n${text}`), []);
  });

  it('stays small when thousands of rules compete, and still sees one more', () => {
    const rivals = (count) => {
      const names = Array.from({ length: count }, (_, index) => `r${index}`);
      return `%%\ns: ${names.join(' | ')};\n${names.map((name) => `${name}: 'x';\n`).join('')}`;
    };
    assert.ok(pairCount(rivals(2000)) <= 2000);
    assert.equal(compare(newConflicts, rivals(2000), rivals(2000)).length, 0);
    assert.equal(compare(newConflicts, rivals(2000), rivals(2001)).length, 1);
  });

  it('keeps other errors, and does not exist for a broken file', () => {
    assert.equal(errors(plus, plus.replace("'n'", 'missing')).length, 1);
    assert.equal(runToEnd(baselineOf(analyzeText('a.y', "%%\ne: 'n' missing;"))), undefined);
  });

  it('finds nothing new when rules are reordered, and everything against an empty one', () => {
    const none = runToEnd(baselineOf(analyzeText('a.y', "%%\ns: 'n';")));
    const property = fc.property(randomGrammar({ precedence: false }), (grammar) => {
      const old = analyzeText('a.y', bisonText(grammar));
      if (!old.tables) return;
      const rules = grammar.rules
        .map((rule) => ({ ...rule, alternatives: rule.alternatives.toReversed() }))
        .toReversed();
      assert.deepEqual(
        runToEnd(
          newConflicts(
            runToEnd(baselineOf(old)),
            analyzeText('a.y', bisonText({ ...grammar, rules }, '%start s')),
          ),
        ),
        [],
      );
      assert.deepEqual(runToEnd(newConflicts(none, old)), old.tables.conflicts);
    });
    fc.assert(property, seeded(200));
  });
});
