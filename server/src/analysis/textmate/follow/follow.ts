import { parseProgram } from '../../../code/evaluation/program';
import { codeRunner } from '../../../code/evaluation/runner';
import type { LexerModel } from '../../../emit/textmate/model';
import type { Keyword } from '../../../emit/textmate/scopes';
import type { CodeContext } from '../../../lexer/program';
import type { Budget } from '../../../text/budget';
import { mapEach, type Task } from '../../../text/task';
import type { RunnableLexer } from '../../analysis';
import { Behaviours } from './behaviours';
import { ModelBuilder } from './model-builder';
import { Places } from './places';
import { foldKeywords, splitShapes } from './shapes';
import { chooseStart } from './start-mode';
import { Trials } from './trials';

/** The rest of the steps are for writing the grammar. */
const SHARE_OF_TRIALS = 0.3;
/** To read an action, and to parse it for the evaluator. */
const STEPS_PER_ACTION = 192;

export interface FollowOptions {
  readonly codeContext: CodeContext | undefined;
  /** The paired grammar's text, whose code may enter a mode. */
  readonly driverCode: string;
  /** The scopes that comments give to rules. */
  readonly chosen: ReadonlyMap<number, string>;
  /** The mode that the user says to start in. */
  readonly start?: number;
}

export interface Followed {
  readonly model: LexerModel;
  /** The words that code gives a token of their own, by the rule that matches them. */
  readonly keywords: ReadonlyMap<number, readonly Keyword[]>;
  /** The modes that the grammar could as well start in. */
  readonly otherStarts: readonly number[];
}

/** Makes the model of a lexer, by evaluating the actions that cannot simply be read. Throws `LimitExceeded`. */
export function* followLexer(
  budget: Budget,
  { compiled, dfas }: RunnableLexer,
  { codeContext, driverCode, chosen, start }: FollowOptions,
): Task<Followed> {
  const { lexer } = compiled;
  // An action is read when it is first asked for, which all of them are about to be.
  const actions = yield* mapEach(lexer.rules, ({ action }) => action);
  budget.spend(STEPS_PER_ACTION * actions.length);
  if (lexer.source) yield* parseProgram(lexer, lexer.source, codeContext);
  const runner = codeRunner(lexer, codeContext);
  const trials =
    runner && new Trials(budget, runner, budget.steps + compiled.limits.textMateSteps * SHARE_OF_TRIALS);
  const entered = trials?.start(start ?? lexer.startMode) ?? lexer.startMode;
  const choice =
    start === undefined && entered === lexer.startMode ? yield* chooseStart(lexer, driverCode) : undefined;
  const model = new ModelBuilder(compiled, start ?? choice?.mode ?? entered);

  const returned = actions.flatMap((action) => action?.tokenUses.map(({ name }) => name) ?? []);
  const names = [
    ...(codeContext?.tokenNames ?? []),
    ...returned,
    ...(lexer.otherCode?.tokenUses ?? []).map(({ name }) => name),
  ];
  const behaviours = trials && new Behaviours(budget, lexer, dfas, trials, names);
  const uncertain = [...lexer.rules.keys()].filter((rule) => {
    const action = actions[rule];
    return action && !(action.stated?.every(({ isCertain }) => isCertain) ?? action.isCertain);
  });
  if (trials && behaviours && (yield* behaviours.areNeeded()))
    yield* new Places(budget, model, dfas, trials, behaviours).follow();
  else for (const rule of uncertain) model.guessed.add(rule);
  yield* splitShapes(budget, model, chosen);
  yield* foldKeywords(budget, model);
  return {
    model: yield* model.finish(budget),
    keywords: behaviours?.keywords ?? new Map(),
    otherStarts: choice?.rivals ?? [],
  };
}
