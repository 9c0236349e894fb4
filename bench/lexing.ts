import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Contender, Contenders } from './benchmark';
import type * as counters from './count-tokens';
import { FLEX_LEXER, sourceCode } from './inputs/source-code';

const TEXT_LENGTH = 16_000_000;

/** Times the scan alone, of a text that is already in memory. */
const timedMain = (start: string) => String.raw`
#include <time.h>
static char text[${TEXT_LENGTH * 2}];
int main(int argc, char **argv) {
  struct timespec start, end;
  long count = 0;
  size_t length = fread(text, 1, sizeof text - 2, fopen(argv[1], "rb"));
  ${start};
  clock_gettime(CLOCK_MONOTONIC, &start);
  while (yylex()) count++;
  clock_gettime(CLOCK_MONOTONIC, &end);
  printf("%ld %f", count, (end.tv_sec - start.tv_sec) * 1e3 + (end.tv_nsec - start.tv_nsec) / 1e6);
}`;

/** Bundled as the product is: unbundled, each use of an imported constant is a call. */
export function bundledCounter(
  scratch: string,
  name: string,
  lexer: string,
  counter: keyof typeof counters = 'tokenCounter',
): (text: string) => number {
  const outfile = join(scratch, `${name}.js`);
  const entryPoints = [join(__dirname, 'count-tokens.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', target: 'node20', minifySyntax: true });
  const bundle: typeof counters = createRequire(__filename)(outfile);
  return bundle[counter](name, lexer);
}

/** Fails unless the work finds as many tokens as it should. */
export function timedScan(label: string, expected: number, work: () => number): Contender {
  return {
    label,
    run() {
      const start = performance.now();
      const count = work();
      if (count !== expected) throw new Error(`Found ${count} tokens instead of ${expected}.`);
      return performance.now() - start;
    },
  };
}

/** Compiles a lexer, to run over the text in `bytes`. */
export function flexScanner(
  scratch: string,
  options: readonly string[] = [],
  lexer = FLEX_LEXER,
  text = sourceCode(TEXT_LENGTH),
) {
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: scratch, encoding: 'utf8' });
  const bytes = Buffer.from(text);
  writeFileSync(join(scratch, 'code.txt'), bytes);
  writeFileSync(join(scratch, 'scanner.l'), lexer + timedMain('yy_scan_buffer(text, length + 2)'));
  run('flex', ...options, '-o', 'scanner.c', 'scanner.l');
  run('gcc', '-O2', '-o', 'scanner', 'scanner.c');
  const scan = () => run(join(scratch, 'scanner'), 'code.txt').split(' ').map(Number);
  const peer: Contender = { label: `${['flex', ...options].join(' ')}, -O2`, run: () => scan()[1] };
  return { peer, bytes, tokenCount: scan()[0] };
}

/** Compiles a generated C lexer, to run over the text that `flexScanner` wrote. */
export function cScanner(scratch: string, lexer: string, expected: number): Contender {
  writeFileSync(join(scratch, 'generated.c'), lexer + timedMain('yy_scan_bytes(text, length)'));
  execFileSync('gcc', ['-O2', '-o', 'generated', 'generated.c'], { cwd: scratch });
  return {
    label: 'legwork, -O2',
    run() {
      const printed = execFileSync(join(scratch, 'generated'), ['code.txt'], {
        cwd: scratch,
        encoding: 'utf8',
      });
      const [count, milliseconds] = printed.split(' ').map(Number);
      if (count !== expected) throw new Error(`Found ${count} tokens instead of ${expected}.`);
      return milliseconds;
    },
  };
}

/** `lexer` has the tokens of `FLEX_LEXER`. */
export function againstFlex(scratch: string, name: string, lexer: string): Contenders {
  const { peer, bytes, tokenCount } = flexScanner(scratch);
  const text = bytes.toString();
  const countTokens = bundledCounter(scratch, name, lexer);
  return { legwork: timedScan('legwork', tokenCount, () => countTokens(text)), peer };
}

const OPENERS = 50_000;
const PARTS = 16;
/** Of an opener that is never closed: the slash, the star and the space. */
const TOKENS_EACH = 3;

/** One long text against as much text in short ones. A lexer that scans again would take 16 times as long. */
export function wholeAgainstParts(countTokens: (text: string) => number): Contenders {
  const [short, long] = [OPENERS, OPENERS * PARTS].map((count) => Buffer.alloc(count * 3, '/* ').toString());
  const expected = OPENERS * PARTS * TOKENS_EACH;
  const inParts = () => Array.from({ length: PARTS }, () => countTokens(short)).reduce((a, b) => a + b);
  return {
    legwork: timedScan('legwork', expected, () => countTokens(long)),
    peer: timedScan(`${PARTS} parts`, expected, inParts),
  };
}
