import { difference, hasChar, intersection, sizeOf, type CharSet } from '../../lexer/charset/charset';
import type { TokenDfa } from '../../lexer/dfa/dfa';
import { NO_RULE, type Lexer } from '../../lexer/lexer';
import type { Doubts } from './doubts';
import { bestOutcome, effectOf, type Effect } from './effects';
import { charsOf, closure, explore, LINE_FEED, NO_STATE, pairedMoves, type Graph } from './graph';
import type { Scopes, TokenScope } from './scopes';
import { afterSpill, type AfterSpill } from './spills';
import { TokenMachine, type Win } from './token-machine';

const MOST_OPEN_TOKENS = 200;
const LOWER_CASE: CharSet = [0x61, 0x7b];

export type Step =
  { readonly kind: 'stay' | 'pop' } | { readonly kind: 'jump' | 'push'; readonly to: Context };

/** All the text on one line that gets one scope and leads to one place. It becomes one pattern. */
export interface Edge {
  readonly scope: TokenScope;
  readonly step: Step;
  readonly cut: Effect['cut'];
  readonly rules: Set<number>;
  /** It takes no text. */
  readonly isEmpty: boolean;
}

/** Where the lexer can stand between two TextMate matches: in a mode, or inside a token of that mode. */
export interface Context {
  readonly id: number;
  readonly name: string;
  readonly mode: number;
  readonly popOn: number;
  /** The machine's node inside the token. */
  readonly node?: number;
  readonly edges: Edge[];
  /** Reads up to the end of a line, from state 0 or `lineStart`. The last label passed is the match. */
  line: Graph<Edge>;
  lineStart: number;
  /** The states that `\n` leads to. */
  readonly lineEnds: Set<number>;
}

/** A node of the machine, and whether the character that led to it was `\n`. */
type LineState = readonly [node: number, isAtEnd: boolean];

/** Cuts a lexer's tokens into pieces that lie on one line each. */
export class Contexts {
  readonly start: Context;
  readonly all: Context[] = [];
  readonly machines: readonly TokenMachine[];
  private readonly byKey = new Map<string, Context>();
  private readonly spills = new Map<string, AfterSpill | undefined>();
  private openTokens = 0;

  constructor(
    readonly lexer: Lexer,
    readonly dfas: readonly TokenDfa[],
    private readonly scopes: Scopes,
    readonly doubts: Doubts,
  ) {
    const byDfa = new Map(
      dfas.map((dfa) => [dfa, new TokenMachine(lexer, dfa, (rule) => scopes.groupsOf(rule))]),
    );
    this.machines = dfas.flatMap((dfa) => byDfa.get(dfa) ?? []);
    this.start = this.contextAt(lexer.startMode, NO_RULE);
    for (const context of this.all) this.fill(context);
  }

  private contextAt(mode: number, popOn: number, node?: number, name = this.lexer.modes[mode].name): Context {
    const key = [mode, popOn, node].join();
    let context = this.byKey.get(key);
    if (!context) {
      const line = { moves: [], labels: [] };
      context = {
        id: this.all.length,
        name,
        mode,
        popOn,
        node,
        edges: [],
        line,
        lineStart: 0,
        lineEnds: new Set(),
      };
      this.byKey.set(key, context);
      this.all.push(context);
      if (node !== undefined) this.openTokens++;
    }
    return context;
  }

  private fill(context: Context): void {
    const machine = this.machines[context.mode];
    const firsts = context.node === undefined ? [machine.start, machine.lineStart] : [context.node];
    // An open token's own node can come again, so its first visit is marked.
    const starts = firsts.map((node): LineState => [-1 - node, false]);
    const { states, moves } = explore(starts, ([node, isAtEnd]) =>
      (isAtEnd ? [] : machine.moves(node < 0 ? -1 - node : node)).flatMap(({ chars, to }) => {
        if (!hasChar(chars, 10)) return [[chars, [to, false]] as const];
        const others = difference(chars, LINE_FEED);
        return [
          [LINE_FEED, [to, true]] as const,
          ...(others.length > 0 ? [[others, [to, false]] as const] : []),
        ];
      }),
    );

    const edges = new Map<string, Edge>();
    const intern = (edge: Edge | undefined) => {
      if (!edge) return undefined;
      const key = `${edgeKey(edge)} ${edge.cut ? [...edge.rules].join() : ''}`;
      const known = edges.get(key) ?? edge;
      for (const rule of edge.rules) known.rules.add(rule);
      return edges.set(key, known).get(key);
    };
    const labels = states.map(([node, isAtEnd]) => {
      if (node < 0)
        return intern(context.node === undefined ? undefined : this.endOfOpenToken(context, context.node));
      const win = machine.win(node);
      return intern(isAtEnd ? this.atLineEnd(context, node) : win && this.edgeOf(context, win));
    });
    states.forEach(([, isAtEnd], state) => isAtEnd && context.lineEnds.add(state));
    context.line = { moves, labels };
    context.lineStart = new Set(firsts).size - 1;
    context.edges.push(...edges.values());
  }

  private edgeOf(context: Context, { rule, first, spill }: Win): Edge {
    const { lexer, doubts } = this;
    const effect = effectOf(lexer, context.mode, rule);
    const operation = rule === context.popOn ? ({ kind: 'pop' } as const) : effect.operation;
    if (effect.isRough) doubts.add(rule, 'stack-change');

    let { cut } = effect;
    const takesNothing = cut?.kind === 'head-length' && cut.length === 0;
    if (cut && (context.node !== undefined || (takesNothing && !operation))) {
      doubts.add(rule, 'given-back');
      cut = undefined;
    }
    let step: Step;
    if (operation?.kind === 'pop' || operation?.kind === 'push') {
      const modes = operation.kind === 'pop' ? [...lexer.modes.keys()] : [operation.mode];
      if (spill && !modes.every((mode) => this.ignoresSpill(mode, spill)))
        doubts.add(rule, 'split-character');
      step =
        operation.kind === 'pop'
          ? operation
          : { kind: 'push', to: this.contextAt(operation.mode, operation.popOn) };
      // The frame would return into the token that opened it.
      if (step.kind === 'push' && context.node !== undefined) doubts.add(rule, 'stack-change');
    } else {
      const mode = operation?.mode ?? context.mode;
      const after = spill && !cut ? this.afterSpill(mode, spill) : { mode };
      if (!after) doubts.add(rule, 'split-character');
      const node = after?.state === undefined ? undefined : this.machines[after.mode].nodeAt(after.state);
      const name = node === undefined ? undefined : 'split-character';
      step = stepTo(context, this.contextAt(after?.mode ?? mode, context.popOn, node, name));
    }
    const scope = this.scopes.of(context.mode, rule, first);
    return { scope, step, cut, rules: new Set([rule]), isEmpty: takesNothing && cut !== undefined };
  }

  private afterSpill(mode: number, spill: number): AfterSpill | undefined {
    const key = `${mode} ${spill}`;
    if (!this.spills.has(key)) this.spills.set(key, afterSpill(this.lexer, this.dfas, mode, spill));
    return this.spills.get(key);
  }

  /** Whether the later bytes of a split character leave a mode as they found it. */
  ignoresSpill(mode: number, spill: number): boolean {
    const after = this.afterSpill(mode, spill);
    return after?.mode === mode && after.state === undefined;
  }

  /** The token gets no more text. */
  private endOfOpenToken(context: Context, node: number): Edge {
    const win = this.machines[context.mode].win(node);
    if (win) return { ...this.edgeOf(context, win), isEmpty: true };
    const step = stepTo(context, this.contextAt(context.mode, context.popOn));
    const rule = this.winsFrom(context.mode, node)[0].rule;
    return {
      scope: this.scopes.of(context.mode, rule),
      step,
      cut: undefined,
      rules: new Set(),
      isEmpty: true,
    };
  }

  /** The nearest come first. */
  private winsFrom(mode: number, node: number): Win[] {
    const machine = this.machines[mode];
    const nodes = closure([node], (from) => machine.moves(from).map(({ to }) => to));
    return [...nodes].flatMap((other) => machine.win(other) ?? []);
  }

  /** A token has read `\n`. It ends here, stays open, or is given up for a shorter match. */
  private atLineEnd(context: Context, node: number): Edge | undefined {
    const { mode, popOn } = context;
    const machine = this.machines[mode];
    const win = machine.win(node);
    const moves = machine.moves(node);
    if (moves.length === 0) return win && this.edgeOf(context, win);

    const wins = this.winsFrom(mode, node);
    const guess = wins.find(({ rule }) => rule >= 0) ?? wins.at(0);
    if (!guess) return undefined;
    const scope = this.scopes.of(mode, guess.rule, guess.first);
    const rules = new Set(wins.map(({ rule }) => rule));
    const effect = effectOf(this.lexer, mode, guess.rule);
    const changesStack = guess.rule === popOn || (effect.operation && effect.operation.kind !== 'jump');
    const isSettled =
      win !== undefined &&
      [...rules].every(
        (rule) => this.scopes.of(mode, rule).name === scope.name && !effectOf(this.lexer, mode, rule).cut,
      );
    const restartsAlike =
      win === guess &&
      !changesStack &&
      !effect.operation &&
      !bestOutcome(this.lexer, guess.rule).more &&
      pairedMoves(moves, machine.moves(machine.lineStart)).every(([, a, b]) => a === NO_STATE || a === b);
    // A comment or a string takes nearly any text, so it is likely to be finished. `GROUP\nBY` is not.
    const isLikely = win !== undefined || sizeOf(intersection(charsOf(moves), LOWER_CASE)) > 20;
    const mayStayOpen = isLikely && !effect.cut && !changesStack && this.openTokens < MOST_OPEN_TOKENS;

    if (!isSettled || !(restartsAlike || mayStayOpen)) {
      for (const rule of rules) if (rule >= 0 || guess.rule < 0) this.doubts.add(rule, 'later-line');
    }
    if (restartsAlike || !mayStayOpen) return win && this.edgeOf(context, win);
    const step = stepTo(context, this.contextAt(mode, popOn, node, scope.kind));
    return { scope, step, cut: undefined, rules: new Set([guess.rule]), isEmpty: false };
  }
}

function stepTo(from: Context, to: Context): Step {
  return from === to ? { kind: 'stay' } : { kind: 'jump', to };
}

/** Equal for edges that do the same with the same text. */
export function edgeKey({ scope, step, cut, isEmpty }: Edge): string {
  return [scope.name, step.kind, 'to' in step && step.to.id, JSON.stringify(cut), isEmpty].join(' ');
}
