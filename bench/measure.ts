import type { Benchmark, Context } from './benchmark';

export interface Measurement {
  readonly peerLabel: string;
  readonly legworkMilliseconds: number;
  readonly peerMilliseconds: number;
  readonly megabytes?: number;
}

/** The two sides take turns, so that a change in the machine's load falls on both. */
export async function measure(benchmark: Benchmark, context: Context): Promise<Measurement> {
  const { legwork, peer } = await benchmark.prepare(context);
  try {
    const legworkTimes: number[] = [];
    const peerTimes: number[] = [];
    for (let run = benchmark.skipsWarmUp ? 1 : 0; run <= benchmark.runs; run++) {
      legworkTimes.push(await legwork.run());
      peerTimes.push(await peer.run());
    }
    const bytes = await legwork.peakMemory?.();
    return {
      peerLabel: peer.label,
      legworkMilliseconds: median(legworkTimes.slice(-benchmark.runs)),
      peerMilliseconds: median(peerTimes.slice(-benchmark.runs)),
      megabytes: bytes && bytes / 1e6,
    };
  } finally {
    await legwork.dispose?.();
    await peer.dispose?.();
  }
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
