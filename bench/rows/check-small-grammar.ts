import { join } from 'node:path';
import type { Benchmark } from '../benchmark';
import { coldLegwork, emptyNode } from '../processes';

const GRAMMAR = join(__dirname, '../../test-fixtures/examples/dangling-else.y');

export default {
  targetRatio: 2.5,
  runs: 21,
  prepare: () => ({ legwork: coldLegwork('check', GRAMMAR), peer: emptyNode() }),
} satisfies Benchmark;
