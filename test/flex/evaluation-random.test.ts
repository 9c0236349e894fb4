import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { tokenReports } from '../../server/src/analysis/tokens';
import { characterKind } from '../../server/src/lexer/token-kind';
import { analyzeText } from '../support/analyze';
import { runFlex } from '../support/flex';
import { computingLexer, computingText, HEADER, HIDDEN_CODE, TOKEN_NAMES } from '../support/random-actions';
import { checkWithCoverage } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';

/** Scans each argument in a process of its own, and prints a line of `token:bytes left` for it. */
const DRIVER = `#include "lexer.c"
#include <sys/wait.h>
${HIDDEN_CODE}
int main(int argc, char **argv) {
  for (int at = 1; at < argc; at++) {
    if (!fork()) {
      yyscan_t scanner = start();
      struct yyguts_t *yyg = scanner;
      FILE *file = fmemopen(argv[at], strlen(argv[at]), "r");
      yyset_in(file, scanner);
      for (int token; (token = yylex(scanner));)
        printf("%d:%d ", token, yyg->yy_n_chars - (int) (yyg->yy_c_buf_p - YY_CURRENT_BUFFER->yy_ch_buf));
      exit(0);
    }
    int status;
    wait(&status);
    dprintf(1, status ? "failed\\n" : "\\n");
  }
}`;

function compiledTokens(folder, lexer, texts) {
  const { fails, said } = runFlex(folder, lexer);
  assert.ok(!fails, lexer + said);
  writeFileSync(join(folder, 'shared.h'), HEADER);
  writeFileSync(join(folder, 'main.c'), DRIVER);
  execFileSync('gcc', ['-w', '-pipe', '-fwrapv', '-fsigned-char', '-o', 'scanner', 'main.c'], {
    cwd: folder,
  });
  const lines = execFileSync(join(folder, 'scanner'), texts, { encoding: 'utf8' }).split('\n');
  return texts.map((_, at) =>
    lines[at].endsWith('failed')
      ? undefined
      : (lines[at].match(/\S+/g) ?? []).map((token) => token.split(':').map(Number)),
  );
}

describe('random lexers whose actions compute, against the compiled scanner', function () {
  this.timeout(0);
  needsPrograms('flex', 'gcc');
  const folder = scratchFolder();
  const findHeader = (name) => (name === 'shared.h' ? { path: name, text: HEADER } : undefined);

  it('give the same tokens, up to the first that an unknown value decides', () => {
    const seen = { compared: 0, besideUnknowns: 0 };
    const check = (sample) => {
      const cases = fc.sample(
        fc.tuple(computingLexer, fc.array(computingText, { minLength: 25, maxLength: 25 })),
        sample,
      );
      for (const [{ text: lexer, hasUnknowns }, texts] of cases) {
        const analysis = analyzeText('random.l', lexer, { dialect: 'flex' });
        const codeContext = { findHeader, tokenNames: new Set(TOKEN_NAMES) };
        compiledTokens(folder.path, lexer, texts).forEach((tokens, run) => {
          if (!tokens) return;
          const text = texts[run];
          const about = `${lexer}\n${JSON.stringify(text)}`;
          const all = [...tokenReports(analysis, text, codeContext)];
          assert.equal(all.map((token) => token.text).join(''), text, about);
          const doubt = all.findIndex(({ uncertain }) => uncertain);
          if (!hasUnknowns) assert.equal(doubt, -1, about);
          const certain = (doubt < 0 ? all : all.slice(0, doubt)).filter(({ skipped }) => !skipped);
          // Text that is pushed back has no place in the input, and the entry code and the end have no match.
          const hasPlaces = !lexer.includes('pushes++');
          const actual = certain.map(({ kind, start, end }) =>
            hasPlaces && start < end ? `${kind} ${end}` : kind,
          );
          const expected = tokens
            .slice(0, doubt < 0 ? undefined : certain.length)
            .map(([token, left], at) => {
              const kind = TOKEN_NAMES[token - 258] ?? characterKind(token);
              return hasPlaces && certain[at]?.text ? `${kind} ${text.length - left}` : kind;
            });
          assert.deepEqual(actual, expected, about);
          seen.compared += actual.length;
          if (hasUnknowns) seen.besideUnknowns += actual.length;
        });
      }
    };
    checkWithCoverage(check, 25, () =>
      assert.ok(seen.compared > 2000 && seen.besideUnknowns > 300, JSON.stringify(seen)),
    );
  });
});
