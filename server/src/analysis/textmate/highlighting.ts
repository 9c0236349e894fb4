import type { Span } from '../../text/span';
import { runToEnd } from '../../text/task';
import { disagreements } from './compare';
import type { Colourer, ScopedRun } from './engine';
import type { Generation } from './generation';

/** A sample as the generated grammar colours it. Offsets are UTF-16 offsets into the sample. */
export interface Highlighting {
  /** From the real engine. They cover the sample, and none passes the end of its line. */
  readonly tokens: readonly ScopedRun[];
  readonly disagreements: readonly (Span & { readonly expected: string; readonly found: string })[];
}

/** `colourer` holds the generation's grammar. As in an editor, any line break counts as `\n`. */
export function highlight({ expected }: Generation, colourer: Colourer, sample: string): Highlighting {
  const text = sample.replace(/\r\n?/g, '\n');
  const offsets = text.length === sample.length ? undefined : offsetsWithReturns(sample);
  const inSample = ({ start, end }: Span): Span => ({
    start: offsets?.[start] ?? start,
    end: offsets?.[end] ?? end,
  });
  const runs = colourer.colour(text);
  return {
    tokens: runs.map((run) => ({ ...inSample(run), scopes: run.scopes })),
    disagreements: disagreements(text, runToEnd(expected.of(text)), runs).map((each) => ({
      ...inSample(each),
      expected: each.token.scope,
      found: each.found,
    })),
  };
}

/** For each offset into the text without the CR of each CR LF, the offset into the sample. */
function offsetsWithReturns(sample: string): number[] {
  const offsets: number[] = [];
  for (let at = 0; at <= sample.length; at += sample.startsWith('\r\n', at) ? 2 : 1) offsets.push(at);
  return offsets;
}
