/** One side of a comparison. */
export interface Contender {
  readonly label: string;
  /** Does the work once and gives the milliseconds that it took. Throws if the work failed. */
  run(): number | Promise<number>;
  /** In bytes, from a run of its own. */
  peakMemory?(): number | Promise<number>;
  /** Something more that the row found, asked for last. */
  remark?(): string;
  dispose?(): void | Promise<void>;
}

export interface Context {
  /** A folder for generated inputs and the peers' outputs. */
  readonly scratch: string;
  /** The path of a file of the corpus or, when there is no corpus, of a generated stand-in. */
  input(input: Input): string;
}

export interface Input {
  /** Relative to the corpus folder. */
  readonly corpusPath: string;
  generate(): string;
}

/** The default export of each file in `rows/`. The file's name is the row's name. */
export interface Benchmark {
  /** The largest ratio of Legwork's time to the peer's that meets the target. `Infinity` if there is none. */
  readonly targetRatio: number;
  /** The same for Legwork's 95th percentile. */
  readonly targetSlowRatio?: number;
  /** The largest time of Legwork's that meets the target, whatever the peer's. */
  readonly targetMilliseconds?: number;
  readonly targetMegabytes?: number;
  /** Timed runs of each side. */
  readonly runs: number;
  /** An untimed first turn fills the disk cache, which is not worth minutes. */
  readonly skipsWarmUp?: boolean;
  prepare(context: Context): Contenders | Promise<Contenders>;
}

export interface Contenders {
  readonly legwork: Contender;
  readonly peer: Contender;
}
