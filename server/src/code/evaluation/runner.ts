import {
  EMPTY_ACTION,
  NO_TOKEN,
  type Outcome,
  type ReturnedToken,
  type StatedCase,
} from '../../lexer/action';
import type { Lexer } from '../../lexer/lexer';
import type { Evaluated, Match, CodeContext, TrialRunner } from '../../lexer/program';
import { isSameState, type Route } from './branches';
import { MAX_STEPS } from './execution-state';
import type { Changes } from './memory';
import { programOf, REJECT_LABEL, type Program } from './program';
import { Evaluator, SCAN_STARTS, type Completion } from './statements';
import { expressionsIn, type Block, type Expression } from './syntax';
import { ABORT, GIVE_UP, isUnwinding, OUT_OF_STEPS, THROW } from './unwinding';
import { Constant, doubted, guessOf, numberOf, Unknown, type Cell, type Value } from './values';
import { isSameToken, keywordOf, penalty, wordOf, type Way } from './ways';

const MAX_WAYS = 128;
const END: ReturnedToken = { kind: 'end' };
const UNKNOWN_TOKEN: ReturnedToken = { kind: 'unknown' };
const NOTHING: Outcome = EMPTY_ACTION.outcomes[0];

/** Code that uses up its steps. */
export class EndlessCode extends Error {
  readonly isFailure = true;

  constructor(subject: string) {
    super(`${subject} does not end: Legwork stopped it after ${MAX_STEPS.toLocaleString('en-US')} steps.`);
  }
}

interface Explored extends Way {
  readonly changes: Changes;
  readonly route: Route;
}

/** The way that was guessed through an action that looks its token up in code that is unknown. */
interface CachedRoute {
  readonly route: Route;
  readonly token: ReturnedToken;
  /** What the other ways change. */
  readonly doubted: ReadonlySet<Cell>;
  /** The words that other ways are for. */
  readonly keywords: ReadonlySet<string>;
}

/** Undefined for a lexer whose code is not evaluated. */
export function codeRunner(lexer: Lexer, codeContext?: CodeContext): TrialRunner | undefined {
  return lexer.source && new Runner(programOf(lexer, lexer.source, codeContext));
}

class Runner implements TrialRunner {
  private readonly evaluator: Evaluator;
  /** By rule and mode, and for a keyword by its text too. Trying every way for every word would be slow. */
  private readonly cachedRoutes = new Map<string, CachedRoute>();
  /** The code that used up its steps on a partial text. It is not tried again. */
  private readonly tooLong = new Set<Block>();

  constructor(private readonly program: Program) {
    this.evaluator = new Evaluator(program);
  }

  get hasEntryCode(): boolean {
    return this.program.relevance.kept.has(this.program.entry);
  }

  get strings(): ReadonlySet<string> {
    return this.program.strings;
  }

  get textReads(): number {
    return this.evaluator.textReads;
  }

  get stepsTaken(): number {
    return this.evaluator.stepsTaken;
  }

  save(): () => void {
    return this.evaluator.memory.save();
  }

  forgetVariables(): void {
    const { variables, memory } = this.evaluator;
    variables.forget(this.program.assignedNames());
    memory.commit();
  }

  isNeeded(rule: number): boolean {
    const { relevance, actions, lexer, definitions } = this.program;
    const { action = EMPTY_ACTION } = lexer.rules[rule];
    const [only, ...others] = relevance.keptIn(actions[rule]);
    if (!action.isCertain || others.length > 0) return true;
    const { token, modeChanges } = action.outcomes[0];
    if (!only) return !action.stated && (token.kind !== 'none' || modeChanges.length > 0);
    const isPlain = (node: Expression): boolean =>
      node.kind === 'call'
        ? 'name' in node.callee &&
          node.callee.name.startsWith('make_') &&
          !definitions.functions.has(node.callee.name)
        : node.kind === 'name'
          ? node.name === 'yytext' ||
            (token.kind === 'name' &&
              token.name === node.name &&
              !definitions.variables.has(node.name) &&
              !relevance.isAssigned(node.name))
          : node.kind !== 'assign' && expressionsIn(node).every(isPlain);
    return (
      only.kind !== 'return' ||
      token.kind === 'none' ||
      modeChanges.length > 0 ||
      (only.value !== undefined && !isPlain(only.value))
    );
  }

  setUp(match: Match): Evaluated | undefined {
    const { evaluator, program } = this;
    const userInit = program.definitions.functions.get('yy_user_init')?.[0];
    let result: Evaluated | undefined;
    evaluator.isSettingUp = true;
    for (const definition of [program.setUp, userInit]) {
      if (!definition) continue;
      const run = (): Completion => {
        try {
          evaluator.invoke(definition, []);
        } catch (error) {
          if (error === SCAN_STARTS) return 'normal';
          throw error === OUT_OF_STEPS ? GIVE_UP : error;
        }
        // A `main` that returns has not used the scanner, or has left that to code that cannot be seen.
        return definition.name === 'main' ? { returns: 0 } : 'normal';
      };
      result =
        this.explore(definition.body(), run, { ...match, state: result?.state ?? match.state }, 'main') ??
        result;
    }
    evaluator.isSettingUp = false;
    return result;
  }

  enter(match: Match): Evaluated | undefined {
    const { entry } = this.program;
    return this.explore(entry, undefined, match, 'The code before the first rule');
  }

  runAction(rule: number, match: Match, stated: StatedCase | undefined): Evaluated | undefined {
    const { actions, lexer } = this.program;
    return (
      (stated ? undefined : this.repeat(rule, match)) ??
      this.explore(actions[rule], undefined, match, rule, lexer.rules[rule].action, stated)
    );
  }

  private routeKey(rule: number, match: Match): string {
    const key = `${rule} ${match.state.top.mode}`;
    const keywords = this.cachedRoutes.get(key)?.keywords;
    return keywords?.size && keywords.has(wordOf(match)) ? `${key} ${wordOf(match)}` : key;
  }

  /** Goes the way that was guessed before, if it still leads to the same token. */
  private repeat(rule: number, match: Match): Evaluated | undefined {
    const cached = this.cachedRoutes.size > 0 ? this.cachedRoutes.get(this.routeKey(rule, match)) : undefined;
    if (!cached) return undefined;
    const { memory, branches } = this.evaluator;
    branches.reset(cached.route);
    const way = this.follow(this.program.actions[rule], undefined, match, rule);
    const changes = memory.undo(0);
    if (way === 'lost' || !branches.hasChosen || !isSameToken(way.outcome.token, cached.token))
      return undefined;
    for (const [cell, value] of changes) memory.set(cell, cached.doubted.has(cell) ? doubted(value) : value);
    for (const cell of cached.doubted) memory.set(cell, doubted(cell.value));
    return { outcome: way.outcome, state: way.state, isCertain: false, changesVariables: memory.commit() };
  }

  private cacheRoute(rule: number, match: Match, chosen: Explored, ways: readonly Explored[]): void {
    const keywords = new Set(ways.flatMap(({ outcome }) => keywordOf(outcome.token) ?? []));
    const key = this.routeKey(rule, match);
    const isKeyword = keywords.has(wordOf(match));
    if (isKeyword && !key.endsWith(` ${wordOf(match)}`)) return;
    const cells = ways.flatMap(({ changes }) => [...changes.keys()].filter(({ isLocal }) => !isLocal));
    this.cachedRoutes.set(key, {
      route: chosen.route,
      token: chosen.outcome.token,
      doubted: new Set(cells),
      keywords,
    });
  }

  isAffectedBy(grammarCode: string): boolean {
    const { relevance } = this.program;
    const body = this.program.grammarAction(grammarCode);
    const hasEffect = relevance.reachesLexer(body) && relevance.hasEffect(body);
    if (hasEffect) relevance.add(body);
    return hasEffect;
  }

  runGrammarCode(grammarCode: string, match: Match): Evaluated | undefined {
    const body = this.program.grammarAction(grammarCode);
    this.program.relevance.add(body);
    const run = (): Completion => {
      try {
        this.evaluator.execute(body);
      } catch (error) {
        throw error === OUT_OF_STEPS ? GIVE_UP : error;
      }
      return 'normal';
    };
    return this.explore(body, run, match, "A grammar's action");
  }

  /** Evaluates every way through the code, and keeps the likeliest. `subject` is a rule, or else names the code. */
  private explore(
    body: Block,
    run: (() => Completion) | undefined,
    match: Match,
    subject: number | string,
    action = EMPTY_ACTION,
    stated?: StatedCase,
  ): Evaluated | undefined {
    const { memory, branches, variables } = this.evaluator;
    if (this.tooLong.has(body)) return undefined;
    const ways: Explored[] = [];
    let isComplete = true;
    branches.reset();
    for (let count = 1; ; count++) {
      const way = this.follow(body, run, match, subject);
      if (typeof way === 'object' && count === 1 && !branches.hasChosen && !way.isInDoubt)
        return { outcome: way.outcome, state: way.state, isCertain: true, changesVariables: memory.commit() };
      const changes = memory.undo(0);
      if (typeof way === 'object') ways.push({ ...way, changes, route: branches.route });
      else isComplete = false;
      if (!branches.advance()) break;
      if (count >= MAX_WAYS || this.tooLong.has(body)) {
        isComplete = false;
        break;
      }
    }
    const ranked = ways
      .map((way) => ({ way, penalty: penalty(way, match, action, stated) }))
      .sort((a, b) => a.penalty - b.penalty);
    const [best, ...others] = ranked
      .map(({ way }) => way)
      .filter((way, at) => at === 0 || !way.outcome.aborts);
    // An exit is not the guess where another way could not be followed.
    const chosen = best && (isComplete || !best.outcome.aborts) ? best : undefined;
    const statedToken = stated?.says?.token ? stated.outcome.token : undefined;
    const hasWay = chosen && statedToken && isSameToken(chosen.outcome.token, statedToken);
    const rivals = hasWay ? others.filter(({ outcome }) => isSameToken(outcome.token, statedToken)) : others;
    if (chosen)
      memory.merge(
        chosen.changes,
        rivals.map(({ changes }) => changes),
        chosen.isInDoubt && !action.isCertain,
      );
    if (!isComplete) variables.forget(this.program.relevance.writesOf(body));
    const changesVariables = memory.commit();
    if (!chosen) return undefined;
    const isLookup = ways.length > 1 && ways.some(({ outcome }) => outcome.token.kind === 'unknown');
    if (isLookup && !stated && typeof subject === 'number') this.cacheRoute(subject, match, chosen, ways);
    const { outcome, state } = chosen;
    const agrees = (other: Way) =>
      (statedToken !== undefined || isSameToken(other.outcome.token, outcome.token)) &&
      other.outcome.rejects === outcome.rejects &&
      isSameState(stated?.says?.modes ? { ...other.state, top: state.top } : other.state, state);
    const isFollowed =
      action.isCertain &&
      typeof subject === 'number' &&
      outcome.token.kind !== 'unknown' &&
      isSameToken(outcome.token, action.outcomes[0].token)
        ? true
        : isComplete && [chosen, ...rivals].every(({ isInDoubt }) => !isInDoubt);
    return { outcome, state, isCertain: isFollowed && rivals.every(agrees), changesVariables };
  }

  private follow(
    body: Block,
    run: (() => Completion) | undefined,
    match: Match,
    subject: number | string,
  ): Way | 'lost' {
    const { evaluator } = this;
    const { branches } = evaluator;
    evaluator.begin(match);
    let outcome: Outcome;
    try {
      const completion = run ? run() : evaluator.execute(body);
      if (typeof completion === 'string') outcome = NOTHING;
      else if ('returns' in completion)
        outcome = { token: this.tokenOf(completion.returns), modeChanges: NOTHING.modeChanges };
      else if (completion.goesTo === REJECT_LABEL)
        outcome = { token: NO_TOKEN, modeChanges: [], rejects: true };
      else return 'lost';
    } catch (error) {
      if (error === OUT_OF_STEPS && match.isPartial) this.tooLong.add(body);
      else if (error === OUT_OF_STEPS && !branches.hasChosen && !evaluator.isInDoubt) {
        const { rules } = this.program.lexer;
        throw new EndlessCode(
          typeof subject === 'number' ? `The action of the rule ${rules[subject].name}` : subject,
        );
      }
      if (!isUnwinding(error)) throw error;
      if (error !== ABORT && error !== THROW) return 'lost';
      outcome = { token: END, modeChanges: [], aborts: true };
    }
    const { state, isInDoubt, reportsError } = evaluator;
    return { outcome, state, isInDoubt, reportsError, defiedGuesses: branches.defiedGuesses };
  }

  private tokenOf(returned: Value): ReturnedToken {
    const { evaluator, program } = this;
    if (returned instanceof Unknown) evaluator.isInDoubt = true;
    const value = guessOf(returned);
    const number = numberOf(value);
    if (value instanceof Constant) {
      const isOwnName = number === undefined || (number > 0 && !program.codeContext?.tokenNames);
      if (value.isToken || isOwnName) return { kind: 'name', name: value.name };
    }
    // A `char` above 127 is negative, and is taken for the byte that it holds.
    if (
      number !== undefined &&
      number < 0 &&
      number >= -128 &&
      evaluator.text().elements.text?.charCodeAt(0) === number + 256
    )
      return { kind: 'character', code: number + 256 };
    if (number !== undefined && number <= 0) return END;
    if (number !== undefined && number < 256) return { kind: 'character', code: number };
    if (number !== undefined) {
      const name = [...program.tokenNames].find(
        (each) =>
          program.definitions.constants.has(each) &&
          numberOf(evaluator.variables.find(each).value) === number,
      );
      if (name) return { kind: 'name', name };
    }
    evaluator.isInDoubt = true;
    return UNKNOWN_TOKEN;
  }
}
