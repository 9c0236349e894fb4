import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { conflictReports } from '../../server/src/features/check/conflict-report';
import { analyzeText } from '../support/analyze';
import { derivationChecker } from '../support/derivation-checker';

const corpus = process.env.LEGWORK_CORPUS;

(corpus ? describe : describe.skip)('explanations of the real grammars in LEGWORK_CORPUS', function () {
  this.timeout(0);
  const variants = {
    'as they are': (text) => text,
    'without precedence': (text) =>
      text.replace(/^%(?:left|right|nonassoc|precedence)\b/gm, '%token').replace(/^%token +"/gm, '%type "'),
  };
  for (const [title, change] of Object.entries(variants)) {
    it(`are valid ${title}`, () => {
      const paths = readdirSync(corpus, { recursive: true }).filter((path) => path.endsWith('.y'));
      const counts = paths.map((path) => {
        const analysis = analyzeText(path, change(readFileSync(join(corpus, path), 'utf8')));
        const reports = conflictReports(analysis, true);
        for (const report of reports) derivationChecker(analysis.grammar)(report);
        return reports.length;
      });
      assert.ok(counts.some((count) => count > 0));
    });
  }
});
