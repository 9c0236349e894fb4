import { append } from '../../collections/append';
import { closureOf } from '../../collections/closure';
import { once, remembered } from '../../collections/memo';
import { hasChar, intersection, sizeOf, type CharSet } from '../../lexer/charset/charset';
import type { TokenDfa } from '../../lexer/dfa/dfa';
import { charsOf, explore, NO_STATE, pairedMoves, type Move } from '../../lexer/graph/graph';
import type { Lexer } from '../../lexer/lexer';
import type { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import { BOTTOM, edgeKey, type Context, type Edge, type OpenToken, type Step } from './context';
import { Doubts } from './doubts';
import { bestOutcome, effectOf, findCallingModes, fixedLength, type Effect, type Match } from './effects';
import { GraphRegexes } from './graph-regex';
import type { Scopes } from './scopes';
import { afterSpill, distinctContinuations, type AfterSpill } from './spills';
import { TokenMachine, type Win } from './token-machine';

const MAX_OPEN_CONTEXTS = 200;
const STEPS_PER_EDGE = 32;
const STEPS_PER_CASE_EDGE = 20;
const CASES_PER_STEP = 4;
const STEPS_PER_SPLIT = 32;
const LINE_FEED: CharSet = [10, 11];
const LOWER_CASE: CharSet = [0x61, 0x7b];

/** The tokens that are still being read, and how much of the line they have taken. */
interface LineState {
  readonly tokens: readonly OpenToken[];
  readonly read: 'nothing' | 'text' | 'line' | 'only-line-end';
}

/** Cuts a lexer's tokens into pieces that lie on one line each. */
export class Contexts {
  readonly start: Context;
  readonly all: Context[] = [];
  readonly doubts = new Doubts();
  readonly regexes: GraphRegexes;
  private readonly byKey = new Map<string, Context>();
  private readonly spills = new Map<string, AfterSpill | undefined>();
  /** The contexts that a token which is open at a line's end leads to. */
  private readonly lineStarts = new Set<Context>();
  private openContexts = 0;
  private readonly machines = new Map<TokenDfa, TokenMachine>();
  private readonly continuations = once(() => distinctContinuations(this.dfas));

  static *build(budget: Budget, lexer: Lexer, dfas: readonly TokenDfa[], scopes: Scopes): Task<Contexts> {
    const callers = yield* findCallingModes(budget, lexer, dfas);
    const contexts = new Contexts(budget, lexer, dfas, scopes, callers);
    for (const context of contexts.all) yield* contexts.fill(context);
    for (const context of contexts.all) if (context.open.length > 0) contexts.planReturn(context);
    return contexts;
  }

  private constructor(
    readonly budget: Budget,
    readonly lexer: Lexer,
    readonly dfas: readonly TokenDfa[],
    readonly scopes: Scopes,
    /** The modes that a pop may return to. */
    readonly callers: readonly number[],
  ) {
    this.regexes = new GraphRegexes(budget);
    this.start = this.contextAt(lexer.startMode, BOTTOM);
  }

  machineOf(mode: number): TokenMachine {
    const { budget, lexer, dfas, scopes } = this;
    return remembered(this.machines, dfas[mode], () => new TokenMachine(budget, lexer, dfas[mode], scopes));
  }

  /** The context of the same mode and frame in which no token is open. */
  between({ mode, popOn }: Context): Context {
    return this.contextAt(mode, popOn);
  }

  /** Whether the later bytes of a split character leave a mode as they found it. */
  ignoresSpill(mode: number, spill: number): boolean {
    this.budget.spend(1);
    const after = this.afterSpill(mode, spill);
    return after?.mode === mode && after.attempts.length === 0;
  }

  private afterSpill(mode: number, spill: number, isBottom = false): AfterSpill | undefined {
    const key = `${mode} ${spill} ${isBottom}`;
    const where = { mode, spill, isBottom };
    if (!this.spills.has(key))
      this.spills.set(key, afterSpill(this.lexer, this.dfas, this.continuations(), where));
    return this.spills.get(key);
  }

  private contextAt(mode: number, popOn: number, open: readonly OpenToken[] = [], kind?: string): Context {
    const key = `${mode} ${popOn} ${tokensKey(open)}`;
    const known = this.byKey.get(key);
    if (known) return known;
    const name = open.length > 0 && kind ? kind : this.lexer.modes[mode].name;
    const unfilled = {
      edges: [],
      line: { moves: [], labels: [] },
      lineStart: 0,
      lineEnds: new Set<number>(),
    };
    const context: Context = { id: this.all.length, name, mode, popOn, open, ...unfilled };
    this.byKey.set(key, context);
    this.all.push(context);
    if (open.length > 0) {
      this.openContexts++;
      this.between(context);
    }
    return context;
  }

  private *fill(context: Context): Task<void> {
    const { mode, open } = context;
    const { start, lineStart } = this.machineOf(mode);
    const firsts =
      open.length > 0 ? [open] : [...new Set([start, lineStart])].map((node) => [{ mode, node }]);
    const { states, moves } = yield* explore<LineState>(
      this.budget,
      firsts.map((tokens) => ({ tokens, read: 'nothing' })),
      (state) => this.lineMoves(state),
      ({ tokens, read }) =>
        read === 'text' && tokens.length === 1 && tokens[0].mode === mode
          ? tokens[0].node
          : `${read} ${tokensKey(tokens)}`,
    );

    const edges = new Map<string, Edge>();
    const labelAt = (state: LineState) => {
      const edge = this.edgeAt(context, state);
      if (!edge) return undefined;
      // Each look at what an action does goes through its cases, and each case gets a scope of its own.
      const cases = this.lexer.rules[[...edge.rules][0]]?.action?.stated?.length ?? 0;
      this.budget.spend(STEPS_PER_EDGE + (cases > 0 ? STEPS_PER_CASE_EDGE : 0) + cases / CASES_PER_STEP);
      const known = remembered(
        edges,
        `${edgeKey(edge)} ${edge.cut ? [...edge.rules].join() : ''}`,
        () => edge,
      );
      for (const rule of edge.rules) known.rules.add(rule);
      return known;
    };
    // Most states differ only in how far they are into a word.
    const labelsByRule = new Map<number, Edge | undefined>();
    const labels: (Edge | undefined)[] = [];
    for (const [number, state] of states.entries()) {
      if (state.read === 'line' || state.read === 'only-line-end') context.lineEnds.add(number);
      const rule = this.plainRuleAt(mode, state);
      labels.push(rule === undefined ? labelAt(state) : remembered(labelsByRule, rule, () => labelAt(state)));
      if (this.budget.isDueAfter(4)) yield;
    }
    context.line = { moves, labels };
    context.lineStart = firsts.length - 1;
    append(context.edges, edges.values());
  }

  /** The rule that has just matched, if nothing else bears on the state's edge. */
  private plainRuleAt(mode: number, { tokens, read }: LineState): number | undefined {
    const last = tokens[tokens.length - 1];
    const win = read === 'text' && last.mode === mode ? this.winOf(last) : undefined;
    return win?.first === undefined && !win?.spill && win?.text === undefined ? win?.rule : undefined;
  }

  private planReturn(context: Context): void {
    const { mode, open, edges } = context;
    const pushes = edges.filter(({ step }) => step.kind === 'push');
    if (pushes.length === 0) return;
    const isOnlyBegun =
      !this.lineStarts.has(context) &&
      open.every((token) => token.mode === mode) &&
      edges.every(({ step }) => step.kind !== 'stay');
    if (isOnlyBegun) {
      const step = stepTo(context, this.between(context));
      edges.push((context.afterReturn = { scope: pushes[0].scope, step, rules: new Set(), isEmpty: true }));
    } else {
      for (const rule of pushes.flatMap(({ rules }) => [...rules])) this.doubts.add(rule, 'stack-change');
    }
  }

  private lineMoves({ tokens, read }: LineState): Move<LineState>[] {
    if (read === 'line' || read === 'only-line-end') return [];
    if (tokens.length === 1) {
      const [{ mode, node }] = tokens;
      const moves = this.machineOf(mode).moves(node);
      if (!moves.some(({ chars }) => hasChar(chars, 10)))
        return moves.map(({ chars, to }) => ({ chars, to: { tokens: [{ mode, node: to }], read: 'text' } }));
    }
    // Each token in turn splits the characters further.
    let ways: { chars: CharSet; tokens: OpenToken[] }[] = [
      { chars: [0, 10, 11, 0x110000], tokens: [] },
      { chars: LINE_FEED, tokens: [] },
    ];
    for (const { mode, node } of tokens) {
      const before = ways;
      this.budget.spend(STEPS_PER_SPLIT);
      ways = pairedMoves(
        before.map(({ chars }, to) => ({ chars, to })),
        this.machineOf(mode).moves(node),
      ).map(([chars, way, to]) => {
        const earlier = before[way].tokens;
        const isOut = to === NO_STATE || earlier.some((token) => this.winOf(token));
        return { chars, tokens: isOut ? earlier : [...earlier, { mode, node: to }] };
      });
    }
    const atLineEnd = read === 'nothing' ? 'only-line-end' : 'line';
    return ways
      .filter((way) => way.tokens.length > 0)
      .map(({ chars, tokens }) => ({ chars, to: { tokens, read: chars[0] === 10 ? atLineEnd : 'text' } }));
  }

  private winOf({ mode, node }: OpenToken): Win | undefined {
    return this.machineOf(mode).win(node);
  }

  private edgeAt(context: Context, { tokens, read }: LineState): Edge | undefined {
    if (read === 'line' || read === 'only-line-end') {
      // Only one token can stay open, so the others count as guesses.
      for (const token of tokens.length > 1 ? tokens : []) {
        if (this.machineOf(token.mode).moves(token.node).length > 0) this.doubtAll(this.winsFrom(token));
      }
      return tokens.map((token) => this.atLineEnd(context, token, read === 'line')).find((edge) => edge);
    }
    if (read === 'nothing' && context.open.length === 0) return undefined;
    const last = tokens[tokens.length - 1];
    const win = this.winOf(last);
    const edge = win && this.edgeOf(context, last.mode, win);
    if (read === 'text') return edge;
    if (edge?.cut) this.doubts.add([...edge.rules][0], 'given-back');
    // No open token gets more text.
    const step = edge?.step ?? stepTo(context, this.between(context));
    const scope = this.scopes.of(last.mode, this.winsFrom(last).at(0)?.rule ?? this.lexer.defaultRule ?? 0);
    return { scope, step, rules: edge?.rules ?? new Set(), isEmpty: true };
  }

  private effectIn({ popOn }: Context, mode: number, match: Match): Effect {
    const effect = effectOf(this.lexer, mode, match, popOn === BOTTOM);
    return match.rule === popOn ? { operation: { kind: 'pop' } } : effect;
  }

  private edgeOf(context: Context, mode: number, win: Win): Edge {
    const { rule, spill } = win;
    const { doubts } = this;
    const effect = this.effectIn(context, mode, win);
    const { operation } = effect;
    const isOpen = context.open.length > 0;
    if (effect.isRough) doubts.add(rule, 'stack-change');
    const cut = this.cutOf(rule, effect, isOpen, spill ?? 0);
    const left = cut ? 0 : (spill ?? 0);

    let step: Step;
    if (operation?.kind === 'pop') {
      if (left > 0 && !this.callers.every((next) => this.ignoresSpill(next, left)))
        doubts.add(rule, 'split-character');
      step = operation;
    } else {
      const next = operation?.mode ?? mode;
      const popOn = operation?.kind === 'push' ? operation.popOn : context.popOn;
      const after = this.afterSpill(next, left, popOn === BOTTOM);
      if (!after) doubts.add(rule, 'split-character');
      const open = after?.attempts.map(({ mode, state }) => ({
        mode,
        node: this.machineOf(mode).nodeAt(state),
      }));
      const to = this.contextAt(after?.mode ?? next, popOn, open, 'split-character');
      step = operation?.kind === 'push' ? { kind: 'push', to } : stepTo(context, to);
    }
    const isEmpty = cut !== undefined && (isOpen || (cut.kind === 'head-length' && cut.length === 0));
    const scope = this.scopes.of(mode, rule, win.first, win.text);
    return { scope, step, cut, rules: new Set([rule]), isEmpty };
  }

  /** The cut as a pattern can make it, counted up to the end of the match's last character. */
  private cutOf(rule: number, { cut, operation }: Effect, isOpen: boolean, spill: number): Effect['cut'] {
    if (!cut) return undefined;
    const context = this.lexer.rules[rule].trailingContext;
    // An open token's start is out of sight.
    const tailLength = isOpen && cut === context?.cut ? fixedLength(context.tail) : undefined;
    const length = cut.kind === 'tail-length' ? cut.length : tailLength;
    if (length !== undefined)
      return length === 0 ? undefined : { kind: 'tail-length', length: length + spill };
    const standsStill = cut.kind === 'head-length' && cut.length === 0 && !operation;
    if (!isOpen && !standsStill) return cut;
    this.doubts.add(rule, 'given-back');
    return undefined;
  }

  /** The rules that have a token which starts with `text`. */
  rulesBegunBy(mode: number, text: string): number[] {
    const machine = this.machineOf(mode);
    let node: number | undefined = machine.start;
    for (const char of text) {
      node = machine.moves(node).find(({ chars }) => hasChar(chars, char.codePointAt(0) ?? 0))?.to;
      if (node === undefined) return [];
    }
    return this.winsFrom({ mode, node }).map(({ rule }) => rule);
  }

  /** The nearest come first. */
  private winsFrom({ mode, node }: OpenToken): Win[] {
    const machine = this.machineOf(mode);
    const nodes = closureOf([node], (from) => machine.moves(from).map(({ to }) => to));
    this.budget.spend(4 * nodes.size);
    return [...nodes].flatMap((other) => machine.win(other) ?? []);
  }

  private doubtAll(wins: readonly Win[]): void {
    const real = wins.filter(({ rule }) => rule >= 0);
    for (const { rule } of real.length > 0 ? real : wins) this.doubts.add(rule, 'later-line');
  }

  /** A token has read `\n`. It ends here, stays open, or is given up for a shorter match. */
  private atLineEnd(context: Context, token: OpenToken, isVisible: boolean): Edge | undefined {
    const { mode, node } = token;
    const machine = this.machineOf(mode);
    const win = machine.win(node);
    const moves = machine.moves(node);
    if (moves.length === 0) return win && this.edgeOf(context, mode, win);

    const wins = this.winsFrom(token);
    const guess = wins.find(({ rule }) => rule >= 0) ?? wins.at(0);
    if (!guess) return undefined;
    const scope = this.scopes.of(mode, guess.rule, guess.first, guess.text);
    const { cut, operation } = this.effectIn(context, mode, guess);
    const changesStack = operation && operation.kind !== 'jump';
    const isSettled =
      win !== undefined &&
      wins.every(
        (other) =>
          !effectOf(this.lexer, mode, other).cut &&
          (!isVisible || this.scopes.of(mode, other.rule, undefined, other.text).name === scope.name),
      );
    const restartsAlike =
      win === guess &&
      !operation &&
      !bestOutcome(this.lexer, guess.rule).more &&
      pairedMoves(moves, machine.moves(machine.lineStart)).every(([, a, b]) => a === NO_STATE || a === b);
    // A comment or a string takes nearly any text, so it is likely to be finished. `GROUP\nBY` is not.
    const isLikely = win !== undefined || sizeOf(intersection(charsOf(moves), LOWER_CASE)) > 20;
    const mayStayOpen = isLikely && !cut && !changesStack && this.openContexts < MAX_OPEN_CONTEXTS;

    if (!isSettled || !(restartsAlike || mayStayOpen)) this.doubtAll(wins);
    if (restartsAlike || !mayStayOpen) return win && this.edgeOf(context, mode, win);
    const next = this.contextAt(mode, context.popOn, [token], scope.kind);
    this.lineStarts.add(next);
    return { scope, step: stepTo(context, next), rules: new Set([guess.rule]) };
  }
}

function stepTo(from: Context, to: Context): Step {
  return from === to ? { kind: 'stay' } : { kind: 'jump', to };
}

function tokensKey(tokens: readonly OpenToken[]): string {
  return tokens.map(({ mode, node }) => `${mode}:${node}`).join();
}
