import { statSync } from 'node:fs';
import { quietly } from '../text/failure';

/** Smaller files are done before V8 optimizes much, and loading `node:v8` would only slow them. */
const MIN_BYTES = 50_000;

const FLAGS = [
  // A run ends about when V8 has optimized its hot code, and the wait is shorter if V8 copies less of that code.
  '--max-inlined-bytecode-size=30',
  '--no-turbo-loop-peeling',
  // Code that runs only a little is done before its optimized form arrives. Later versions reject this flag aloud.
  ...(process.versions.v8.startsWith('11.3.') ? ['--interrupt-budget=200000'] : []),
  // Most of what a run makes lives to its end, so early collections free little.
  '--semi-space-growth-factor=8',
  '--no-incremental-marking',
];

/** Bytecode that is saved after this call fits no other process. */
export async function tuneCompilerFor(paths: readonly string[]): Promise<void> {
  if (!paths.some((path) => (quietly(() => statSync(path).size) ?? 0) >= MIN_BYTES)) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString(FLAGS.join(' '));
}
