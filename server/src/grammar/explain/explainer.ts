import { group } from '../../collections/groups';
import { Budget } from '../../text/budget';
import { LimitExceeded, runUnlessTooLarge, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import { lookaheadFlow } from '../compile';
import type { SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import type { Action, Conflict } from '../lr/decision';
import type { LookaheadFlow } from '../lr/lookahead-flow';
import type { Tables } from '../lr/tables';
import { isAllowedByPrecedence } from './allowed';
import { AmbiguitySearch, canOpenWith, type Ambiguity } from './ambiguity-search';
import { hasMoreNodes, leavesOf, type Derivation } from './derivation';
import { LeftCorners } from './left-corners';
import { neededLookahead } from './lookahead-need';
import { replay } from './replay';
import { Routes, type Route } from './routes';
import { Spines } from './spine';
import { StateSets } from './state-sets';

/**
 * - `ambiguous`: the two trees have the same leaves.
 * - `lalr-only`: canonical LR(1), before precedence, never has this pair of actions.
 * - `undecided`: one token of lookahead cannot choose, and the search found no ambiguity.
 */
export type Verdict = 'ambiguous' | 'lalr-only' | 'undecided';

/** For the conflict's first action, then for its second. */
export type Pair = readonly [Derivation, Derivation];

export interface Explanation {
  readonly verdict: Verdict;
  /** When ambiguous, rooted at the nonterminal that has two trees. Otherwise the same as `sentences`. */
  readonly derivations: Pair;
  /** Rooted at `$accept`. */
  readonly sentences: Pair;
  /** Precedence forbids no step of either sentence. */
  readonly isAllowed: boolean;
  /** For `undecided`: this many tokens of lookahead always choose rightly. It is 2 or 3. */
  readonly lookahead?: number;
}

/** After one ambiguity that precedence forbids, the share of the budget spent looking for a better one. */
const SHARE_FOR_BETTER = 1 / 8;
/** The share of the budget for a conflict whose pair of actions has already used up a whole one. */
const SHARE_AFTER_FAILURE = 1 / 32;

/** The share of the budget for finding out whether more lookahead would do. */
const SHARE_FOR_LOOKAHEAD = 1 / 2;
/** The same before the search for an ambiguity. In a large grammar, that search is mostly the quicker of the two. */
const SHARE_FOR_FIRST_LOOK = 1 / 64;

/** The sentence around an ambiguity is never drawn, so it may be this many times larger. */
const SENTENCE_ALLOWANCE = 100;
const ITEMS_PER_STEP = 8;

/** Explains the conflicts of one table. Everything is worked out on LR(0) cores, so split states share it. */
export class Explainer {
  private readonly spines: Spines;
  private readonly stateSets: StateSets;
  private readonly explained = new Map<string, Explanation>();
  /** By state and pair of actions. Most serve every token that the pair conflicts on. */
  private readonly ambiguities = new Map<string, Ambiguity[]>();
  private readonly exhausted = new Set<string>();
  /** The causes with a conflict that more lookahead settles. */
  private readonly settled = new Set<string>();
  private searchSteps = 0;

  static *build(tables: Tables, limits: Limits): Task<Explainer> {
    yield;
    const flow = yield* lookaheadFlow(tables);
    yield;
    const corners = new LeftCorners(tables.shape);
    yield;
    return new Explainer(tables, limits, flow, corners, yield* Routes.build(flow, tables));
  }

  private constructor(
    private readonly tables: Tables,
    private readonly limits: Limits,
    private readonly flow: LookaheadFlow,
    private readonly corners: LeftCorners,
    private readonly routes: Routes,
  ) {
    this.spines = new Spines(flow, corners);
    this.stateSets = new StateSets(flow, this.spines);
  }

  /** The work of all its searches so far. */
  get steps(): number {
    return this.searchSteps + this.routes.budget.steps + this.spines.steps / ITEMS_PER_STEP;
  }

  /** Throws `LimitExceeded` if the example is too large. */
  *explain(conflict: Conflict): Task<Explanation> {
    const key = `${this.coreOf(conflict)} ${pairKey(conflict)} ${conflict.token}`;
    const known = this.explained.get(key);
    if (known) return known;
    const shared = yield* this.findSharedRoute(conflict);
    const found = shared && (yield* this.findAmbiguityOrLookahead(conflict));
    const lookahead = typeof found === 'number' ? found : undefined;
    let explanation = typeof found === 'number' ? undefined : found;
    // Where useless rules are kept, an example may hold a symbol that stands for no text at all.
    const { productive } = this.tables.shape;
    if (!explanation || leavesOf(explanation.sentences[0]).some(({ symbol }) => productive[symbol] === 0))
      explanation = { ...(yield* this.findTwoSentences(conflict, shared)), lookahead };
    this.checkSize(explanation.derivations, 1);
    this.explained.set(key, explanation);
    return explanation;
  }

  /** A sentence for each action, without the search for an ambiguity. Throws `LimitExceeded`. */
  *sentencesFor(conflict: Conflict): Task<Pair> {
    return (yield* this.findTwoSentences(conflict, yield* this.findSharedRoute(conflict))).sentences;
  }

  private findSharedRoute(conflict: Conflict): Task<Route | undefined> {
    const { token, first, second } = conflict;
    const reduced = [first, second].flatMap((action) => (action.kind === 'reduce' ? action.production : []));
    return this.routes.findLookaheadPath(this.coreOf(conflict), reduced, token);
  }

  /** Each rules out the other. */
  private *findAmbiguityOrLookahead(conflict: Conflict): Task<Explanation | number | undefined> {
    const cause = causeKey(conflict);
    const isSettled = this.settled.has(cause);
    const mayLookAgain = !isSettled && !this.exhausted.has(cause);
    const found =
      (yield* this.findLookahead(conflict, isSettled ? SHARE_FOR_LOOKAHEAD : SHARE_FOR_FIRST_LOOK)) ??
      (yield* this.findAmbiguity(conflict)) ??
      (mayLookAgain ? yield* this.findLookahead(conflict, SHARE_FOR_LOOKAHEAD) : undefined);
    if (typeof found === 'number') this.settled.add(cause);
    return found;
  }

  /** No lookahead settles an ambiguity, so one that is known spares the look. */
  private *findLookahead(conflict: Conflict, share: number): Task<number | undefined> {
    const core = this.coreOf(conflict);
    const key = `${core} ${pairKey(conflict)}`;
    const { token, first, second } = conflict;
    if (
      this.ambiguities
        .get(key)
        ?.some(({ opening }) => canOpenWith(this.corners, [first, second], opening, token))
    )
      return undefined;
    const budget = Budget.of('searchSteps', this.limits, this.limits.searchSteps * share);
    const lookahead = yield* runUnlessTooLarge(neededLookahead(this.flow, core, conflict, budget));
    this.searchSteps += budget.steps / ITEMS_PER_STEP;
    return lookahead;
  }

  /** `shared` is a route on which both actions are possible, if there is one. */
  private *findTwoSentences(conflict: Conflict, shared: Route | undefined): Task<Explanation> {
    const { token, first, second } = conflict;
    const core = this.coreOf(conflict);
    const sentences: Pair = shared
      ? [this.sentence(shared, first, token), this.sentence(shared, second, token)]
      : [
          yield* this.findSeparateSentence(core, first, token),
          yield* this.findSeparateSentence(core, second, token),
        ];
    const verdict = shared ? 'undecided' : 'lalr-only';
    return { verdict, derivations: sentences, sentences, isAllowed: this.allows(sentences) };
  }

  private *findAmbiguity(conflict: Conflict): Task<Explanation | undefined> {
    const { token, first, second } = conflict;
    // A class that lists a token twice conflicts with itself, but gives only one tree.
    if (first.kind === 'shift' && second.kind === 'shift' && first.symbol === second.symbol) return undefined;
    const core = this.coreOf(conflict);
    const key = `${core} ${pairKey(conflict)}`;
    const known = this.ambiguities.get(key) ?? [];
    const fitting = known.find(({ opening }) => canOpenWith(this.corners, [first, second], opening, token));
    if (fitting) return this.fromAmbiguity(fitting, conflict);

    const cause = causeKey(conflict);
    const maxSteps = this.limits.searchSteps * (this.exhausted.has(cause) ? SHARE_AFTER_FAILURE : 1);
    const search = new AmbiguitySearch(this.flow, this.corners, this.stateSets, token, [first, second]);
    let best: { ambiguity: Ambiguity; explanation: Explanation } | undefined;
    let lastStep = maxSteps;
    for (const ambiguity of search.run(core)) {
      if (ambiguity) {
        const explanation = this.fromAmbiguity(ambiguity, conflict);
        if (!best)
          lastStep = Math.min(maxSteps, search.budget.steps + this.limits.searchSteps * SHARE_FOR_BETTER);
        if (!best || explanation.isAllowed) best = { ambiguity, explanation };
        if (explanation.isAllowed) break;
      } else yield;
      if (search.budget.steps < lastStep) continue;
      if (!best?.explanation.isAllowed) this.exhausted.add(cause);
      break;
    }
    this.searchSteps += search.budget.steps;
    if (best) this.ambiguities.set(key, [...known, best.ambiguity]);
    return best?.explanation;
  }

  private fromAmbiguity({ moves, opening, origins }: Ambiguity, { token, first }: Conflict): Explanation {
    const { corners, routes, spines } = this;
    const opened = corners.startingWith(opening, token, corners[first.kind === 'shift' ? 'direct' : 'all']);
    const tree = (side: 0 | 1) => replay(corners, moves[side], opened);
    const derivations = [tree(0), tree(1)] as const;
    const origin = origins.reduce((nearest, state) =>
      routes.distance[state] < routes.distance[nearest] ? state : nearest,
    );
    const route = routes.shortestTo(origin);
    const sentences: Pair = [spines.enclose(derivations[0], route), spines.enclose(derivations[1], route)];
    return { verdict: 'ambiguous', derivations, sentences, isAllowed: this.allows(sentences) };
  }

  private sentence(route: Route, action: Action, token: SymbolId): Derivation {
    return action.kind === 'shift'
      ? this.spines.shifting(route, action.symbol, token)
      : this.spines.reducing(route, action.production, token);
  }

  /** SLR and LR(0) also reduce on tokens that follow the rule only in another state, or nowhere. */
  private *findSeparateSentence(core: StateId, action: Action, token: SymbolId): Task<Derivation> {
    const { routes, flow } = this;
    if (action.kind === 'shift') return this.sentence(routes.shortestTo(core), action, token);
    const { production } = action;
    const hasLookahead = (state: StateId) => {
      const index = group(flow.lalr.reductions, state).indexOf(production);
      return index >= 0 && flow.lalr.lookaheads.has(flow.lalr.reductions.starts[state] + index, token);
    };
    const state = hasLookahead(core) ? core : [...Array(flow.lalr.stateCount).keys()].find(hasLookahead);
    const route =
      state === undefined ? undefined : yield* routes.findLookaheadPath(state, [production], token);
    return route
      ? this.sentence(route, action, token)
      : this.spines.reducing(routes.shortestTo(core), production);
  }

  private allows(sentences: Pair): boolean {
    this.checkSize(sentences, SENTENCE_ALLOWANCE);
    for (const sentence of sentences) this.searchSteps += leavesOf(sentence).length;
    return sentences.every((sentence) => isAllowedByPrecedence(this.tables, this.corners, sentence));
  }

  private checkSize(trees: Pair, allowance: number): void {
    const { exampleNodes } = this.limits;
    if (trees.some((tree) => hasMoreNodes(tree, exampleNodes * allowance)))
      throw new LimitExceeded('exampleNodes', exampleNodes);
  }

  private coreOf({ state }: Conflict): StateId {
    return this.tables.automaton.cores?.[state] ?? state;
  }
}

/** A key that is the same for every token that shifts against one reduction. */
function causeKey({ first, second }: Conflict): string {
  return [first, second].map((action) => (action.kind === 'reduce' ? action.production : 'shift')).join();
}

function pairKey(conflict: Conflict): string {
  const { first, second, token } = conflict;
  const classes = [first, second].map((action) =>
    action.kind === 'shift' && action.symbol !== token ? action.symbol : '',
  );
  return `${causeKey(conflict)} ${classes.join()}`;
}
