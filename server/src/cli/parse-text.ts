import type { SampleParse, SampleTree, Stepper } from '../index';
import { printable, printableJson } from '../text/printable';
import { counted } from '../text/wording';
import { paint } from './colour';

/** Past this depth a line gives its depth as a number, or the output would grow with the square of the input. */
const MAX_INDENTS = 40;
const MAX_LEAF_LENGTH = 60;
const STACK_SHOWN = 8;

export function* treeLines({ legend }: SampleParse, tree: SampleTree, text: string): Iterable<string> {
  const depths = new Int32Array(tree.parent.length);
  for (let node = 0; node < depths.length; node++) {
    const depth = (depths[node] = tree.parent[node] < 0 ? 0 : depths[tree.parent[node]] + 1);
    const indent =
      '  '.repeat(Math.min(depth, MAX_INDENTS)) + (depth > MAX_INDENTS ? paint('dim', `[${depth}] `) : '');
    const name = printable(legend.symbols[tree.symbol[node]].name);
    if (tree.production[node] >= 0) {
      yield `${indent}${name}${tree.after[node] === node + 1 ? paint('dim', ' (empty)') : ''}\n`;
      continue;
    }
    const [start, end] = [tree.start[node], tree.end[node]];
    const shown = printableJson(text.slice(start, Math.min(end, start + MAX_LEAF_LENGTH)));
    yield `${indent}${paint('bold', name)} ${paint('green', shown)}${end - start > MAX_LEAF_LENGTH ? '...' : ''}\n`;
  }
}

export function* traceLines(stepper: Stepper): Iterable<string> {
  const width = String(stepper.count).length;
  for (let index = 0; index < stepper.count; index++) {
    const { state, stack, depth, lookahead, action, options } = stepper.step(index, STACK_SHOWN);
    const symbols = [
      ...(depth > stack.length ? ['...'] : []),
      ...stack.map(({ symbol }) => symbol),
      '•',
      lookahead.symbol,
    ];
    const others = options.flatMap((option) => (option.isTaken ? [] : option.action));
    const conflict =
      others.length > 0 ? paint('yellow', printable(` (conflict: could also ${others.join(', or ')})`)) : '';
    const where = paint('dim', `${String(index + 1).padStart(width)}  ${`state ${state}`.padEnd(10)}`);
    yield `${where} ${printable(symbols.join(' ')).padEnd(40)}  ${paint('bold', printable(action))}${conflict}\n`;
  }
}

export function parseCountText({ count, isLowerBound }: NonNullable<SampleParse['parses']>): string {
  if (count === 'infinity') return 'infinitely many parses';
  if (isLowerBound) return `at least 10^${count.length - 1} parses`;
  return count.length < 16 ? counted(Number(count), 'parse') : `${count} parses`;
}
