import assert from 'node:assert/strict';
import fc from 'fast-check';
import { tokenReports } from '../../server/src/analysis/tokens';
import { analyzeText, errorsOf } from '../support/analyze';
import { runFlex, scanWithFlex } from '../support/flex';
import { randomLexer, randomText } from '../support/random-lexer';
import { checkWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

const MODES = ['INITIAL', 'S', 'X', 'Y'];

const analyzeFlex = (text) => analyzeText('random.l', text, { dialect: 'flex' });

/**
 * Flex 2.6.4 leaves `YY_RULE_SETUP` out of a rule that ends in `$` and follows a `|` action. Its scanner then
 * runs no `YY_USER_ACTION`, which records the mode here, and may match `^` in the middle of a line.
 */
const SKIPS_RULE_SETUP = / \|\n.*[^\\]\$ \{/;

function linesOf({ diagnostics, file }, wanted) {
  return diagnostics.filter(({ code }) => code === wanted).map(({ span }) => file.lines.lineAt(span.start));
}

describe('random Flex lexers, against the installed Flex', function () {
  this.timeout(0);
  needsPrograms('flex', 'gcc');
  const folder = scratchFolder();

  it('have the same errors, dead rules and default rule', () => {
    const seen = { dead: 0, silenced: 0 };
    const check = (sample) => {
      for (const lexer of fc.sample(randomLexer, sample)) {
        const flex = runFlex(folder.path, lexer);
        const analysis = analyzeFlex(lexer);
        assert.equal(errorsOf(analysis).length > 0, flex.fails, lexer + flex.said);
        if (flex.fails) continue;
        const dead = linesOf(analysis, 'unreachable-token');
        seen.dead += flex.deadLines.length;
        const isVariable = analysis.compiled.lexer.rules.some(
          (rule) => rule.trailingContext?.cut.kind === 'longest-head',
        );
        if (!isVariable && !lexer.includes('REJECT')) {
          assert.deepEqual(dead, flex.deadLines, lexer);
          if (lexer.includes('nodefault'))
            assert.equal(linesOf(analysis, 'default-rule').length > 0, flex.reachesDefault, lexer);
          continue;
        }
        // Flex is silent here. Without what silences it, it must find at least as much.
        if (lexer.includes('lex-compat')) continue;
        const plain = lexer
          .replaceAll('REJECT;', '')
          .replace(
            /^( *(?:<[\w,*]+>)?\^?)(.*?)(?:\/(.*)|(?<!\\)\$) (\||\{ .*\})$/gm,
            (_, start, head, tail, action) => `${start}(${head})(${tail ?? '\\n'}) ${action}`,
          );
        const { deadLines, fails } = runFlex(folder.path, plain);
        assert.ok(!fails, plain);
        seen.silenced += dead.length;
        if (/\/.*\{D\} /.test(lexer)) continue;
        const expected = lexer.includes('REJECT')
          ? deadLines.filter((line) => dead.includes(line))
          : deadLines;
        assert.deepEqual(dead, expected, lexer);
      }
    };
    checkWithCoverage(check, 150, () =>
      assert.ok(seen.dead > 30 && seen.silenced > 10, JSON.stringify(seen)),
    );
  });

  it('return the same tokens as the compiled scanner', () => {
    let compared = 0;
    const check = (sample) => {
      const cases = fc
        .sample(
          fc.record({ lexer: randomLexer, texts: fc.array(randomText, { minLength: 20, maxLength: 20 }) }),
          sample,
        )
        .map((each) => ({ ...each, analysis: analyzeFlex(each.lexer) }))
        .filter(({ lexer, analysis }) => analysis.dfas && !SKIPS_RULE_SETUP.test(lexer));
      scanWithFlex(folder.path, cases).forEach((runs, index) => {
        const { lexer, texts, analysis } = cases[index];
        runs.forEach((tokens, run) => {
          const text = texts[run];
          const ours = [...tokenReports(analysis, text)];
          assert.equal(ours.map((token) => token.text).join(''), text, lexer);
          if (!tokens) return;
          // A character belongs to the token that holds its first byte.
          const units = [...text].flatMap((char) => [
            char.length,
            ...Array(Buffer.byteLength(char) - 1).fill(0),
          ]);
          const offset = (byte) => units.slice(0, byte).reduce((sum, count) => sum + count, 0);
          const expected = tokens
            .filter(([, , start, end]) => start === end || offset(start) < offset(end))
            .map(([mode, rule, start, end]) => `${MODES[mode]} T${rule} ${offset(start)}-${offset(end)}`);
          const actual = ours
            .filter(({ skipped }) => !skipped)
            .map(({ mode, kind, start, end }) => `${mode} ${kind} ${start}-${end}`);
          assert.deepEqual(actual, expected, `${lexer}\n${JSON.stringify(text)}\n${actual}\n${expected}`);
          compared += expected.length;
        });
      });
    };
    checkWithCoverage(check, 60, () => assert.ok(compared > 1000, `Only ${compared} tokens were compared.`));
  });
});
