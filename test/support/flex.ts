import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** What the installed Flex says of a file. Lines count from 0. */
export function runFlex(folder, text, ...flags) {
  writeFileSync(join(folder, 'lexer.l'), text);
  const { status, stderr } = spawnSync('flex', [...flags, '-o', 'lexer.c', 'lexer.l'], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  return {
    fails: status !== 0,
    said: stderr,
    deadLines: [...stderr.matchAll(/:(\d+): warning, rule cannot be matched/g)].map(
      (found) => Number(found[1]) - 1,
    ),
    reachesDefault: stderr.includes('default rule can be matched'),
  };
}

/** Prints `mode:token:first byte:last byte` for each token. A scanner that fails or loops prints `stuck`. */
const DRIVER = `
static int offset;
static int scan(const char *text, int length) {
  YY_BUFFER_STATE buffer = yy_scan_bytes(text, length);
  struct itimerval limit = { { 0, 0 }, { 0, 200000 } };
  setitimer(ITIMER_VIRTUAL, &limit, 0);
  if (setjmp(escape)) printf("stuck");
  else for (int token; (token = yylex());) {
    offset = yy_c_buf_p - yyleng - buffer->yy_ch_buf;
    printf("%d:%d:%d:%d ", mode, token - 1, offset, offset + (int) yyleng);
  }
  printf("\\n");
  return 0;
}
static void finish(void) {
  int status;
  wait(&status);
  if (status) write(1, "stuck\\n", 6);
}`;

/**
 * Compiles random lexers into one program and runs each on its texts, each text in a process of its
 * own. Gives the returned tokens of each run, or undefined where the scanner got stuck.
 */
export function scanWithFlex(folder, cases) {
  const prelude = [
    '#include <setjmp.h>',
    `enum { ${Array.from({ length: 10 }, (_, rule) => `T${rule} = ${rule + 1}`).join(', ')} };`,
    'static jmp_buf escape; static int mode, steps;',
    '#define ECHO',
    '#define YY_FATAL_ERROR(message) longjmp(escape, 1)',
    '#define YY_USER_ACTION mode = YY_START; if (++steps > 5000) longjmp(escape, 1);',
  ].join('\n');
  const files = cases.map(({ lexer, texts }, index) => {
    const runs = texts.map((text) => {
      const bytes = [...Buffer.from(text)];
      return `if (!fork()) exit(scan("${bytes.map((byte) => `\\${byte.toString(8)}`).join('')}", ${bytes.length})); finish();`;
    });
    const { fails, said } = runFlex(folder, lexer, `--prefix=lexer${index}_`);
    if (fails) throw new Error(said);
    const source = readFileSync(join(folder, 'lexer.c'), 'latin1');
    const main = `void run${index}(void) { ${runs.join('\n')} }`;
    writeFileSync(
      join(folder, `${index}.c`),
      [prelude, '#include <sys/time.h>', '#include <sys/wait.h>', source, DRIVER, main].join('\n'),
      'latin1',
    );
    return `${index}.c`;
  });
  const calls = cases.map((_, index) => `void run${index}(void); run${index}();`);
  writeFileSync(join(folder, 'main.c'), `int main(void) { ${calls.join('\n')} return 0; }`);
  execFileSync('gcc', ['-w', '-pipe', '-fcommon', '-o', 'scanners', 'main.c', ...files], { cwd: folder });
  const lines = execFileSync(join(folder, 'scanners'), { encoding: 'utf8', maxBuffer: Infinity }).split('\n');
  return cases.map(({ texts }) =>
    lines
      .splice(0, texts.length)
      .map((line) =>
        line.endsWith('stuck')
          ? undefined
          : (line.match(/\S+/g) ?? []).map((token) => token.split(':').map(Number)),
      ),
  );
}
