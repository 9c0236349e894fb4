import type { Expectation } from '../features/samples/sample-folders';
import type { Range } from '../text/line-index';

/** Takes `{ folders }`, the URIs of some `NAME.samples` folders, and gives a `SampleSuite` for each grammar of one. */
export const FIND_SAMPLES_REQUEST = 'legwork/findSamples';

/** Takes a `SampleSuite`, perhaps with only some of its samples, and gives a `SuiteResult`. */
export const RUN_SAMPLES_REQUEST = 'legwork/runSamples';

export interface SampleSuite {
  readonly grammar: string;
  /** What the `report` calls the grammar. By default, its file's name. */
  readonly label?: string;
  readonly folder: string;
  readonly samples: readonly {
    readonly uri: string;
    readonly expectation: Expectation;
    /** Its unsaved text. */
    readonly text?: string;
  }[];
}

export interface Remark {
  readonly message: string;
  readonly range?: Range;
  /** For a case whose expectation does not hold. */
  readonly trees?: { readonly expected: string; readonly actual: string };
}

export interface SuiteResult {
  /** Why no sample was run. */
  readonly refusal?: string;
  /** The error in the grammar or the lexer that the refusal names. */
  readonly obstacle?: { readonly uri: string; readonly range: Range };
  /** One for each sample. A sample that passed has no remark. */
  readonly results: readonly { readonly remarks: readonly Remark[]; readonly milliseconds: number }[];
  /** The grammar's rules, each with the number of samples that cover it. */
  readonly rules: readonly { readonly text: string; readonly range: Range; readonly count: number }[];
  /** What is wrong with the examples of error messages in the grammar. */
  readonly examples: readonly Remark[];
  /** The refusal, or what each failed sample and example says, as lines that are safe to write to a terminal. */
  readonly failures?: readonly string[];
  /** The guesses that verdicts rest on, as lines that are safe to write to a terminal. */
  readonly guesses?: readonly string[];
  /** The coverage in words, as lines that are safe to write to a terminal. */
  readonly report: readonly string[];
}
