import fc from 'fast-check';
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { reducedProductions } from '../../server/src/grammar/lr/tables';
import { analyzeText, errorsOf } from '../support/analyze';
import { caseFiles } from '../support/case-files';
import { assertWithCoverage, checkWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';
import { grammarsWithChoices, happyText, raccText } from './random-texts';

/** Ruby starts slowly, so one process takes all the grammars. */
const RACC_SCRIPT = `
require 'json'
require 'racc/grammarfileparser'
require 'racc/state'
puts JSON.generate(JSON.parse($stdin.read).map do |text|
  states = Racc::States.new(Racc::GrammarFileParser.new.parse(text).grammar).dfa
  { states: states.size, shiftReduce: states.n_srconflicts, reduceReduce: states.n_rrconflicts }
rescue Racc::Error
  nil
end)`;

/** For each text Racc's totals, or null if it fails. */
function runRacc(texts) {
  return JSON.parse(
    execFileSync('ruby', ['-e', RACC_SCRIPT], { input: JSON.stringify(texts), encoding: 'utf8' }),
  );
}

describe('Racc', () => {
  needsPrograms('racc', 'ruby');

  it('counts the states and conflicts of random grammars as Legwork does', () => {
    const seen = [];
    const check = (sample) => {
      const texts = fc.sample(grammarsWithChoices(), sample).map((each) => raccText(each));
      runRacc(texts).forEach((totals, at) => {
        assert.deepEqual(analyzeText('a.y', texts[at]).stats, totals, texts[at]);
        seen.push(totals);
      });
    };
    checkWithCoverage(check, 150, () =>
      assert.ok(seen.filter((each) => each.shiftReduce && each.reduceReduce).length > 20),
    );
  });

  it('fails on exactly the case files that have an error', () => {
    const cases = caseFiles('racc').filter(({ name }) => !name.includes('newer'));
    runRacc(cases.map(({ text }) => text)).forEach((totals, at) => {
      const { path, name, text } = cases[at];
      assert.equal(errorsOf(analyzeText(path, text)).length > 0, totals === null, name);
    });
  });
});

describe('Happy', () => {
  needsPrograms('happy');
  const folder = scratchFolder();

  function runHappy(text) {
    const [path, info] = ['a.y', 'a.info'].map((name) => join(folder.path, name));
    writeFileSync(path, text);
    const { status, stderr } = spawnSync('happy', [path, `-i${info}`], { encoding: 'utf8' });
    if (status !== 0) return undefined;
    const count = (pattern, said = stderr) => Number(pattern.exec(said)?.[1] ?? 0);
    const totals = {
      states: count(/Number of states: (\d+)/, readFileSync(info, 'utf8')),
      shiftReduce: count(/shift\/reduce conflicts: +(\d+)/),
      reduceReduce: count(/reduce\/reduce conflicts: +(\d+)/),
    };
    return { totals, unusedRules: count(/unused rules: (\d+)/) };
  }

  it('counts the states and conflicts of random grammars as Legwork does, and lets the same rules win', () => {
    const seen = { conflicts: 0, losers: 0 };
    const property = fc.property(grammarsWithChoices({ midrules: false }).map(happyText), (text) => {
      const { totals, unusedRules } = runHappy(text);
      const { stats, tables, grammar } = analyzeText('a.y', text);
      assert.deepEqual(stats, totals);
      seen.conflicts += Number(totals.shiftReduce > 0 && totals.reduceReduce > 0);
      // Happy's extra start state can only let more rules win.
      if (text.includes('%partial') || tables.shape.productive.includes(0) || tables.shape.useful.includes(0))
        return;
      const reduced = reducedProductions(tables);
      const losers = grammar.productions.filter(
        ({ lhs }, id) => lhs !== grammar.terminalCount && !reduced[id],
      );
      const hasExtraStates = totals.states > tables.stateCount - 1 + (text.includes('two') ? -2 : 1);
      if (hasExtraStates) return assert.ok(losers.length >= unusedRules);
      assert.equal(losers.length, unusedRules);
      seen.losers += losers.length;
    });
    assertWithCoverage(property, 40, () =>
      assert.ok(seen.conflicts > 5 && seen.losers > 0, JSON.stringify(seen)),
    );
  });

  it('fails on exactly the case files that have an error', () => {
    for (const { path, name, text } of caseFiles('happy').filter(({ name }) => !name.includes('newer')))
      assert.equal(errorsOf(analyzeText(path, text)).length > 0, runHappy(text) === undefined, name);
  });
});
