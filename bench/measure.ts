import type { Benchmark, Context } from './benchmark';

export interface Measurement {
  readonly peerLabel: string;
  readonly legworkMilliseconds: number;
  /** Legwork's 95th percentile. Only where there are enough runs to have one. */
  readonly slowMilliseconds?: number;
  readonly peerMilliseconds: number;
  readonly remark?: string;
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
      slowMilliseconds: benchmark.runs >= 20 ? percentile95(legworkTimes.slice(-benchmark.runs)) : undefined,
      remark: legwork.remark?.(),
      peerMilliseconds: median(peerTimes.slice(-benchmark.runs)),
      megabytes: bytes && bytes / 1e6,
    };
  } finally {
    await legwork.dispose?.();
    await peer.dispose?.();
  }
}

function percentile95(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * 0.95) - 1];
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
