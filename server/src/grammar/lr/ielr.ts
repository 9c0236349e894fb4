import type { BitMatrix } from '../../collections/bit-matrix';
import type { Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { Automaton, StateId } from './automaton';
import type { PrecedenceTable } from './decision';
import { annotate, outcomeWith, type Annotation } from './ielr-annotations';
import { withLalrLookaheads } from './lalr';
import type { LookaheadFlow } from './lookahead-flow';
import { SplitStates } from './split-states';

/**
 * IELR(1), by Denny and Malloy (2010). It splits an LR(0) state only where merging would change what the
 * parser does at some contest, so it acts like canonical LR(1) at about the size of LALR(1). Which states
 * merge depends on the order of visits, which is the paper's and so Bison's.
 */
export function* buildIelr(
  flow: LookaheadFlow,
  precedence: PrecedenceTable,
  limits: Limits,
): Task<Automaton> {
  const states = yield* new IelrSplitter(flow, precedence, limits).split();
  return {
    ...(yield* withLalrLookaheads(flow.shape, states.toGraph())),
    cores: Int32Array.from(states.cores),
  };
}

class IelrSplitter {
  private readonly states: SplitStates;
  private readonly annotations: Annotation[][];
  /** By LR(0) state: the lookaheads that some annotation asks about. No others are tracked. */
  private readonly relevant: BitMatrix[];
  /** By LR(0) state: it and its copies, as a ring. */
  private readonly copies: StateId[][];

  constructor(
    flow: LookaheadFlow,
    private readonly precedence: PrecedenceTable,
    limits: Limits,
  ) {
    this.states = new SplitStates(flow, limits);
    this.annotations = annotate(flow, precedence, limits);
    this.copies = this.states.cores.map((core) => [core]);
    this.relevant = this.annotations.map((annotations, core) => {
      const relevant = this.states.noLookaheads(core);
      for (const { contest, supplies } of annotations) {
        for (const supply of supplies)
          if (supply !== 'always') for (const row of supply) relevant.add(row, contest.token);
      }
      return relevant;
    });
  }

  *split(): Task<SplitStates> {
    const { cores, targets } = this.states;
    for (let state = 0; state < cores.length; state++) {
      if (this.states.isPauseDue(state)) yield;
      for (let at = 0; at < targets[state].length; at++) {
        if (this.route(state, at)) this.spreadFrom(targets[state][at]);
      }
    }
    return this.states;
  }

  /** Hands a state's new lookaheads on, depth first, to the successors that were already reached. */
  private spreadFrom(grown: StateId): void {
    const { targets, lookaheads } = this.states;
    const stack = [{ state: grown, next: 0 }];
    for (let top; (top = stack.at(-1));) {
      const at = top.next++;
      if (at === targets[top.state].length || !lookaheads[targets[top.state][at]]) stack.pop();
      else if (this.route(top.state, at)) stack.push({ state: targets[top.state][at], next: 0 });
    }
  }

  /** Points a transition at a copy of its target that fits. Returns whether that copy's lookaheads grew. */
  private route(state: StateId, at: number): boolean {
    const { states } = this;
    const current = states.targets[state][at];
    const core = states.cores[current];
    const annotations = this.annotations[core];
    if (annotations.length === 0) {
      states.lookaheads[core] ??= this.relevant[core];
      return false;
    }
    const handed = states.handedOn(state, core);
    this.relevant[core].words.forEach((word, index) => (handed.words[index] &= word));
    if (!states.lookaheads[current]) {
      states.lookaheads[current] = handed;
      return false;
    }

    const outcomes = annotations.map((annotation) => outcomeWith(annotation, handed, this.precedence));
    const fits = (copy: StateId) =>
      annotations.every((annotation, index) => {
        const own = outcomes[index] && outcomeWith(annotation, states.lookaheadsOf(copy), this.precedence);
        return !own || own === outcomes[index];
      });
    const ring = this.copies[core];
    const position = ring.indexOf(current);
    const fitting = [...ring.slice(position), ...ring.slice(0, position)].find(fits);
    if (fitting === undefined) {
      states.targets[state][at] = states.copy(current, handed);
      ring.splice(position, 0, states.targets[state][at]);
      return false;
    }
    states.targets[state][at] = fitting;
    let grew = false;
    for (let row = 0; row < handed.rows; row++)
      grew = states.lookaheadsOf(fitting).unite(row, handed, row) || grew;
    return grew;
  }
}
