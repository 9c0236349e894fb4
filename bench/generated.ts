import { transformSync } from 'esbuild';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createVersion } from '../server/src/analysis/version';
import { generateLexer, type TargetName } from '../server/src/features/generate/generate';
import { isFailure } from '../server/src/text/failure';
import { sourceFile } from '../server/src/text/source-file';
import { runToEnd } from '../server/src/text/task';
import type { Contenders } from './benchmark';
import { LEGS_LEXER } from './inputs/source-code';
import { flexScanner, timedScan } from './lexing';

type Count = (input: string | Uint8Array) => number;

/** A user's program. It keeps each token, so that the optimizer cannot do without the objects. */
const PROGRAM = `
import { lex, Lexer } from './lexer';
export let last;
export function countWithLex(input) {
  let count = 0;
  for (const token of lex(input)) {
    last = token;
    if (token.kind !== 'invalid') count++;
  }
  return count;
}
export function countWithStepper(input) {
  let count = 0;
  for (const lexer = new Lexer(input); lexer.next(); ) if (lexer.kindIndex !== 0) count++;
  return count;
}`;

/** By default, the lexer of the C-like language. */
export function generatedLexer(target: TargetName, source = LEGS_LEXER): string {
  const generated = generateLexer(
    runToEnd(createVersion(sourceFile('code.legs', source)).analysis()),
    target,
  );
  if (isFailure(generated)) throw new Error(generated.message);
  return generated;
}

/** Generates that lexer as a module of its own that has not yet run. */
export function generatedCounters(scratch: string): { countWithLex: Count; countWithStepper: Count } {
  const folder = mkdtempSync(join(scratch, 'generated-'));
  for (const [name, source] of Object.entries({ lexer: generatedLexer('typescript'), program: PROGRAM })) {
    const { code } = transformSync(source, { loader: 'ts', format: 'cjs', target: 'node20' });
    writeFileSync(join(folder, `${name}.js`), code);
  }
  return createRequire(__filename)(join(folder, 'program.js'));
}

export function stepperAgainstFlex(scratch: string, ...flexOptions: string[]): Contenders {
  const { peer, bytes, tokenCount } = flexScanner(scratch, flexOptions);
  const { countWithStepper } = generatedCounters(scratch);
  return { legwork: timedScan('stepper', tokenCount, () => countWithStepper(bytes)), peer };
}
