import { stateItems } from '../../grammar/lr/automaton';
import { BOTTOM, type Cell } from '../../grammar/run/cells';
import { LrRun, STEP_KINDS, type StepKind, type StepLog } from '../../grammar/run/lr-run';
import { productionOf, reduceBy, type Move } from '../../grammar/run/moves';
import { isTimeToPause } from '../../grammar/run/pace';
import { LEAF, postorder } from '../../grammar/run/tree';
import { itemText, productionText } from '../../grammar/spelling';
import { isFailure, type Failure } from '../../text/failure';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { parseSample } from './parse-sample';
import { repairRules } from './repair-rules';
import { readSample, runWithinLimits, type Language, type ReadSample } from './sample-reader';
import { spanOfToken, spanOfTokens, tokenAt } from './sample-tokens';
import { buildSampleTree, legendOf, type Legend, type SampleTree } from './sample-tree';

/** At step `step`, take `Step.options[option]`. */
export interface Choice {
  readonly step: number;
  readonly option: number;
}

export interface StackEntry {
  readonly symbol: string;
  readonly state: number;
  /** In the sample. */
  readonly span: Span;
}

/** The parser as it stands, and what it does next. States are numbered as in the generator's report. */
export interface Step {
  readonly index: number;
  readonly kind: StepKind;
  /** Such as `shift NUM, go to state 3`. */
  readonly action: string;
  /** Of a reduction. */
  readonly production?: number;
  readonly state: number;
  readonly lookahead: { readonly symbol: string; readonly span: Span };
  readonly depth: number;
  /** The top of the stack, lowest first. */
  readonly stack: readonly StackEntry[];
  /** At a conflict, every action that precedence left open, the parser's own first. Otherwise empty. */
  readonly options: readonly (Pick<Step, 'action' | 'production'> & { readonly isTaken: boolean })[];
}

export interface StateItem {
  readonly text: string;
  readonly production: number;
  readonly isKernel: boolean;
}

/** Parses once. A generalized grammar's steps lead to its tree, up to the first choice. */
export function* stepThrough(
  language: Language,
  text: string,
  choices: readonly Choice[] = [],
): Task<Stepper | Failure> {
  const read = yield* readSample(language, text);
  if (isFailure(read)) return read;
  const { generalized } = read.table.grammar.policy;
  const parse = generalized ? yield* parseSample(language, text, { maxTrees: 1 }) : undefined;
  if (isFailure(parse)) return parse;
  const guide = parse && postorder(parse.tree).map((node) => parse.tree.production[node]);
  const chosen = new Map(choices.map(({ step, option }) => [step, option]));
  let isGuided = true;
  const choose = (step: number, moves: readonly Move[]) => {
    const option = chosen.get(step);
    const production = guide?.[step];
    const guided = moves.find((move) =>
      production === LEAF ? move > 0 : production !== undefined && move === reduceBy(production),
    );
    if (option === undefined) return isGuided ? guided : undefined;
    isGuided &&= moves[option] === guided;
    return moves[option];
  };
  const run = yield* runWithinLimits(
    LrRun.parse(read.table, read.tokens.terminals, {
      logsSteps: true,
      choose,
      repairRules: () => repairRules(language, read),
    }),
  );
  return isFailure(run) ? run : new Stepper(read, run);
}

/** Any step of a run, in any order, at a cost that does not grow with the sample. */
export class Stepper {
  /** The last step is `accept` or `stop`. */
  readonly count: number;
  readonly accepted: boolean;
  readonly legend: Legend;
  private readonly log: StepLog;

  constructor(
    private readonly read: ReadSample,
    private readonly run: LrRun,
  ) {
    if (!run.log) throw new Error('A stepper needs a run that logs its steps.');
    this.log = run.log;
    this.count = run.log.kinds.length;
    this.accepted = run.failures.length === 0;
    this.legend = legendOf(read.table);
  }

  step(index: number, maxStackEntries = 50): Step {
    const { cells } = this.run;
    const { tokens } = this.read;
    const kind = STEP_KINDS[this.log.kinds.values[index]];
    const top = this.log.stacks.values[index];
    const position = this.log.positions.values[index];
    const token = this.log.tokens.values[index];
    const isInserted = token !== tokenAt(tokens, position);
    const pushed = this.log.stacks.values[index + 1];
    const taken =
      kind === 'reduce'
        ? reduceBy(cells.production(pushed))
        : kind === 'shift'
          ? cells.state(pushed)
          : undefined;
    const moveFacts = (move: Move) =>
      move > 0
        ? { action: `shift ${this.nameOf(token)}, go to state ${this.numberOf(move)}` }
        : {
            action: `reduce by ${productionText(this.read.table.grammar, productionOf(move))}`,
            production: productionOf(move),
          };
    return {
      index,
      kind,
      ...(taken === undefined ? { action: this.wordsFor(kind, top, pushed, token) } : moveFacts(taken)),
      state: this.numberOf(cells.state(top)),
      lookahead: {
        symbol: this.nameOf(token),
        span: isInserted ? spanOfTokens(tokens, position, position) : spanOfToken(tokens, position),
      },
      depth: cells.depth(top),
      stack: cells.between(BOTTOM, top, maxStackEntries).map((cell) => ({
        symbol: this.nameOf(cells.symbol(cell)),
        state: this.numberOf(cells.state(cell)),
        span: spanOfTokens(tokens, cells.from(cell), cells.to(cell)),
      })),
      options: this.rivalsAt(index).map((move) => ({ ...moveFacts(move), isTaken: move === taken })),
    };
  }

  /** Those of the state before the step, the kernel first. */
  items(index: number): StateItem[] {
    const { grammar, shape, tables } = this.read.table;
    const state = this.run.cells.state(this.log.stacks.values[index]);
    const { starts } = tables.automaton.kernels;
    return stateItems(shape, tables.automaton, state).map((item, at) => {
      const isKernel = at < starts[state + 1] - starts[state];
      return { text: itemText(grammar, shape, item), production: shape.itemProduction[item], isKernel };
    });
  }

  /** The trees on the stack before the step. This one costs as much as they are large. */
  *buildForest(index: number): Task<SampleTree> {
    const { cells } = this.run;
    const trees = yield* cells.flattenTrees(cells.between(BOTTOM, this.log.stacks.values[index]));
    return yield* buildSampleTree(trees, this.read.tokens);
  }

  /** The nearest step after `index` that is a conflict or an error. */
  *findNextStop(index: number): Task<number | undefined> {
    for (let at = index + 1; at < this.count; at++) {
      if (isTimeToPause(at)) yield;
      if (STEP_KINDS[this.log.kinds.values[at]] === 'error' || this.rivalsAt(at).length > 0) return at;
    }
    return undefined;
  }

  private rivalsAt(index: number): readonly Move[] {
    const { kinds, stacks, tokens } = this.log;
    if (!['shift', 'reduce', 'error'].includes(STEP_KINDS[kinds.values[index]])) return [];
    const { conflicts } = this.read.table.row(this.run.cells.state(stacks.values[index]));
    return conflicts?.get(tokens.values[index]) ?? [];
  }

  private wordsFor(kind: StepKind, top: Cell, pushed: Cell, token: number): string {
    const { cells } = this.run;
    switch (kind) {
      case 'error':
        return `syntax error at ${this.nameOf(token)}`;
      case 'quiet-error':
        return `syntax error at ${this.nameOf(token)}, too soon after the last to be reported`;
      case 'pop':
        return `pop ${this.nameOf(cells.symbol(top))}`;
      case 'discard':
        return `discard ${this.nameOf(token)}`;
      case 'recover':
        return `take the faulty text for ${this.nameOf(cells.symbol(pushed))}, go to state ${this.numberOf(cells.state(pushed))}`;
      case 'repair':
        return 'go on from the start of the repair';
      case 'loop':
        return 'these steps would repeat for ever';
      case 'accept':
        return this.accepted ? 'accept' : 'finish, with errors';
      default:
        return 'stop';
    }
  }

  private nameOf(symbol: number): string {
    return symbol < 0 ? '(unknown)' : this.legend.symbols[symbol].name;
  }

  private numberOf(state: number): number {
    return this.read.table.tables.stateNumbers[state];
  }
}
