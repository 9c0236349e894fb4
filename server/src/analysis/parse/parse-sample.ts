import { BOTTOM } from '../../grammar/run/cells';
import { disambiguate, type Ambiguity } from '../../grammar/run/disambiguation';
import { maxTreeCount, type Forest } from '../../grammar/run/forest';
import { runGlr } from '../../grammar/run/glr-run';
import { LrRun, type RunOptions } from '../../grammar/run/lr-run';
import type { ParseError } from '../../grammar/run/parse-error';
import { LEAF, type FlatTree } from '../../grammar/run/tree';
import { productionText } from '../../grammar/spelling';
import { isFailure, type Failure } from '../../text/failure';
import type { Task } from '../../text/task';
import { listed } from '../../text/wording';
import { repairSample } from './sample-repair';
import { findCause } from './causes/find-cause';
import { guessesAmong, type Guess } from './guesses';
import { sampleError, tryExamples, type SampleError } from './sample-errors';
import { findRelexedRepair } from './relexed-repair';
import { repairRules } from './repair-rules';
import { readSample, runWithinLimits, type Language, type ReadSample } from './sample-reader';
import { spanOfTokens, type SampleTokens } from './sample-tokens';
import { buildSampleTree, legendOf, type Legend, type SampleTree } from './sample-tree';

export interface ParseOptions {
  /** Find every parse, whatever the grammar's own parser would choose. */
  readonly all?: boolean;
  /** How many of them to list. */
  readonly maxTrees?: number;
}

export interface Parses {
  /** In decimal digits, or `infinity`. */
  readonly count: string;
  /** There are at least `count`, where counting stops. */
  readonly isLowerBound: boolean;
  /** The first few. */
  readonly trees: readonly SampleTree[];
}

export interface SampleParse {
  /** There is no error. */
  readonly accepted: boolean;
  readonly errors: readonly SampleError[];
  /** What the verdict rests on. A guess past the first error decides nothing. */
  readonly guesses: readonly Guess[];
  readonly tree: SampleTree;
  /** The parser reached the end, perhaps by recovering, so the tree's one root is the start symbol. */
  readonly isComplete: boolean;
  readonly startSymbol: number;
  /** The most symbols on the stack at once. After a generalized run, on the way to `tree`. */
  readonly maxStackDepth: number;
  /** Present after a generalized run. */
  readonly parses?: Parses;
  readonly tokens: SampleTokens;
  readonly legend: Legend;
  /** The productions that were reduced, ascending. After a generalized run, those of the listed trees. */
  readonly reduced: readonly number[];
}

type Outcome = Pick<SampleParse, 'tree' | 'isComplete' | 'maxStackDepth' | 'parses'> & {
  readonly failures: readonly ParseError[];
  readonly ambiguity?: SampleError;
  readonly reduced: Uint8Array;
};

export const DEFAULT_MAX_TREES = 10;

/** Fewer trees are listed of a long sample, so that together they cover about this many tokens. */
const MAX_LISTED_TOKENS = 500_000;

/** Lexes and parses a sample as the generated code would. */
export function* parseSample(
  language: Language,
  text: string,
  options: ParseOptions = {},
): Task<SampleParse | Failure> {
  const read = yield* readSample(language, text);
  return isFailure(read) ? read : yield* runWithinLimits(parseTokens(language, read, options));
}

function* parseTokens(language: Language, read: ReadSample, options: ParseOptions): Task<SampleParse> {
  const { table, tokens } = read;
  const isGeneralized = options.all || table.grammar.policy.generalized;
  const rules = () => repairRules(language, read);
  const { failures, ambiguity, reduced, ...outcome } = yield* isGeneralized
    ? runGeneralized(read, rules, options)
    : runDeterministic(read, rules);
  const errors = ambiguity ? [ambiguity] : yield* explainErrors(language, read, failures, isGeneralized);
  const decided = failures.at(0)?.position ?? Infinity;
  // The next token may decide what the faulty one is rewritten as.
  const reach = tokens.ends[decided + (table.grammar.driver ? 1 : 0)] ?? Infinity;
  const guessed = tokens.guessed.filter(({ start }) => start < reach);
  return {
    ...outcome,
    guesses: language.pair ? guessesAmong(language.pair, read.text, guessed) : [],
    accepted: errors.length === 0,
    errors,
    startSymbol: table.startSymbol,
    tokens,
    legend: legendOf(table),
    reduced: [...reduced.keys()].filter((production) => reduced[production]),
  };
}

function* explainErrors(
  language: Language,
  read: ReadSample,
  failures: readonly ParseError[],
  isGeneralized: boolean,
): Task<SampleError[]> {
  if (failures.length === 0) return [];
  const [first, ...later] = failures;
  const examples = yield* tryExamples(language, isGeneralized);
  const rejection = { language, read, error: first, isGeneralized };
  const cause = yield* findCause(rejection);
  const repair = yield* repairSample(language, read, first);
  const cure = yield* findRelexedRepair(rejection, { cause, repair }, later.length > 0);
  const errors = [sampleError(read, first, examples, { cause, repair: cure ?? repair })];
  for (const error of later) {
    // After a repair that cures the whole text, a later error is an echo. It stays only if the generated parser reports it.
    if (!cure)
      errors.push(sampleError(read, error, examples, { repair: yield* repairSample(language, read, error) }));
    else if (!error.isPastGenerator) errors.push(sampleError(read, error, examples, {}));
  }
  return errors;
}

function* runDeterministic(
  { table, tokens }: ReadSample,
  repairRules: RunOptions['repairRules'],
): Task<Outcome> {
  const run = yield* LrRun.parse(table, tokens.terminals, { repairRules });
  const { cells, top, failures, isComplete, maxDepth, reduced, settled } = run;
  const stack = cells.between(BOTTOM, failures.at(-1)?.loop ? settled : top);
  const tree = yield* buildSampleTree(yield* cells.flattenTrees(stack), tokens);
  return { tree, isComplete, maxStackDepth: maxDepth, failures, reduced };
}

function* runGeneralized(
  read: ReadSample,
  repairRules: RunOptions['repairRules'],
  options: ParseOptions,
): Task<Outcome> {
  const { table, tokens } = read;
  const { all, maxTrees = DEFAULT_MAX_TREES } = options;
  const { forest, roots, isComplete, failures } = yield* runGlr(table, tokens.terminals, { repairRules });
  const isParsed = failures.length === 0;
  const choice = isParsed && !all ? yield* disambiguate(table.grammar, forest, roots[0]) : undefined;
  const packedNodesOf = choice?.ambiguity ? undefined : choice?.packedNodesOf;
  const count = isParsed ? yield* forest.count(roots[0], packedNodesOf) : 0n;
  const max = isParsed ? Math.min(maxTrees, Math.ceil(MAX_LISTED_TOKENS / (tokens.terminals.length + 1))) : 1;
  const trees: SampleTree[] = [];
  const reduced = new Uint8Array(table.shape.productionCount);
  for (const tree of yield* forest.listTrees(roots, max, packedNodesOf)) {
    trees.push(yield* buildSampleTree(tree, tokens));
    for (const production of tree.production) if (production !== LEAF) reduced[production] = 1;
  }
  return {
    tree: trees[0],
    isComplete,
    maxStackDepth: stackDepthOf(trees[0]),
    parses: { count: String(count), isLowerBound: count === maxTreeCount(), trees: isParsed ? trees : [] },
    failures,
    ambiguity: choice?.ambiguity && ambiguityError(read, forest, choice.ambiguity),
    reduced,
  };
}

/** A node lies on its elder siblings, and on all that its parent lies on. */
function stackDepthOf({ after }: FlatTree): number {
  const depths = new Int32Array(after.length + 1).fill(1);
  let deepest = 0;
  for (let node = 0; node < after.length; node++) {
    deepest = Math.max(deepest, depths[node]);
    if (after[node] > node + 1) depths[node + 1] = depths[node];
    // Its ancestors came first, so a node that follows one of them is settled already.
    if (depths[after[node]] === 1) depths[after[node]] = depths[node] + 1;
  }
  return deepest;
}

function ambiguityError(
  { table: { grammar }, tokens }: ReadSample,
  forest: Forest,
  { node, productions }: Ambiguity,
): SampleError {
  const { name } = grammar.symbols[forest.symbols.values[node]];
  const rules = listed(productions.map((id) => `“${productionText(grammar, id)}”`));
  const position = forest.froms.values[node];
  return {
    kind: 'ambiguity',
    message: `This text is ambiguous: it is ${name} in more than one way, by ${rules}. No %dprec or %merge settles it.`,
    span: spanOfTokens(tokens, position, forest.tos.values[node]),
    expected: [],
    position,
    productions,
  };
}
