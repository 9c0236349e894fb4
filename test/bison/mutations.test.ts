import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyzeText, errorsOf } from '../support/analyze';
import { runBison } from '../support/bison';
import { caseFiles } from '../support/case-files';
import { checkWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

const WORD = /\s+|%?[\w.-]+|"[^"\n]*"|'[^'\n]*'|<\w*>|%%|[^]/g;
const CHARACTERS = [...'{}<>[]"\'%$@:;|=,/*\\.-_01a \n'];
const WORDS =
  `%% %{ %} %empty %prec %token %type %nterm %left %start %union %define %expect %dprec %code %yacc
  %token-table %glr-parser %pure-parser error YYEOF 0 300 "alias" 'x' <*> <> <number> {} {$$=$1;} [a] $0 $9`.split(
    /\s+/,
  );

const edit = fc.record({
  kind: fc.constantFrom('delete', 'insert', 'replace', 'copy', 'cut character', 'add character', 'copy line'),
  at: fc.noBias(fc.nat()),
  choice: fc.noBias(fc.nat()),
});

function mutate(text, { kind, at, choice }) {
  const pick = (items) => items[choice % items.length];
  const splice = (items, count, ...added) => items.toSpliced(at % items.length, count, ...added).join('');
  const words = text.match(WORD);
  const ownWord = pick(words.filter((word) => word.trim()));
  const lines = text.split(/(?<=\n)/);
  switch (kind) {
    case 'delete':
      return splice(words, 1);
    case 'insert':
      return splice(words, 0, ` ${pick(WORDS)} `);
    case 'replace':
      return splice(words, 1, ownWord);
    case 'copy':
      return splice(words, 0, ` ${ownWord} `);
    case 'cut character':
      return splice([...text], 1);
    case 'add character':
      return splice([...text], 0, pick(CHARACTERS));
    default:
      return splice(lines, 0, pick(lines));
  }
}

describe('mutated Bison files', function () {
  this.timeout(0);
  needsPrograms('bison');
  const folder = scratchFolder();
  const samples = caseFiles('bison').filter(({ name }) => /\bvalid-/.test(name));

  it('have an error exactly when Bison fails', () => {
    const sample = fc.constantFrom(samples[0], ...samples);
    const cases = fc.tuple(sample, fc.array(edit, { minLength: 1, maxLength: 2 }));
    const verdictOn = ([{ text: original }, edits]) => {
      const text = edits.reduce(mutate, original);
      const analysis = analyzeText('mutant.y', text);
      for (const { span } of analysis.diagnostics)
        assert.ok(0 <= span.start && span.start <= span.end && span.end <= text.length, text);
      const errors = errorsOf(analysis).map(({ message }) => message);
      // A skeleton can only add failures, and running it takes most of the time.
      let bison = runBison(folder.path, text);
      if (!bison.fails) bison = runBison(folder.path, text, { generates: true });
      // This remark says that plain Bison fails, and which generator or option does not.
      const warnsOfFailure = analysis.diagnostics.some(({ code }) => code === 'not-portable');
      const hasOwnSkeleton = /%skeleton *"[^"\n]*\//.test(text);
      const agrees = hasOwnSkeleton || bison.fails === errors.length > 0 || (bison.fails && warnsOfFailure);
      return { agrees, text, errors, fails: bison.fails, messages: bison.messages };
    };
    const verdicts = [];
    const check = (options) => {
      verdicts.push(...fc.sample(cases, options).map(verdictOn));
      assert.deepEqual(
        verdicts.filter(({ agrees }) => !agrees),
        [],
      );
    };
    checkWithCoverage(check, 250, () =>
      assert.ok(verdicts.some(({ fails }) => fails) && verdicts.some(({ fails }) => !fails)),
    );
  });
});
