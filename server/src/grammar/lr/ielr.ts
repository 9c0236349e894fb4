import type { BitMatrix } from '../../collections/bit-matrix';
import type { Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { Automaton, StateId } from './automaton';
import type { PrecedenceTable } from './decision';
import { annotate, outcomeWith, type Annotation } from './ielr-annotations';
import { addLalrLookaheads } from './lalr';
import type { LookaheadFlow } from './lookahead-flow';
import { SplitStates } from './split-states';

/**
 * IELR(1), by Denny and Malloy (2010). It splits an LR(0) state only where merging would change what the
 * parser does at some inadequacy, so it acts like canonical LR(1) at about the size of LALR(1). Which states
 * merge depends on the order of visits, which is the paper's and so Bison's.
 */
export function* buildIelr(
  flow: LookaheadFlow,
  precedence: PrecedenceTable,
  limits: Limits,
): Task<Automaton> {
  const states = yield* new IelrSplitter(flow, precedence, limits).split();
  const automaton = yield* addLalrLookaheads(flow.shape, states.toGraph());
  return { ...automaton, cores: Int32Array.from(states.cores) };
}

class IelrSplitter {
  private readonly states: SplitStates;
  private readonly annotations: Annotation[][];
  /** By LR(0) state: the lookaheads that some annotation asks about. No others are tracked. */
  private readonly relevant: BitMatrix[];
  /** By LR(0) state: it and its copies, as a ring. */
  private readonly isocores: StateId[][];

  constructor(
    flow: LookaheadFlow,
    private readonly precedence: PrecedenceTable,
    limits: Limits,
  ) {
    this.states = new SplitStates(flow, limits);
    this.annotations = annotate(flow, precedence, limits);
    this.isocores = this.states.cores.map((core) => [core]);
    this.relevant = this.annotations.map((annotations, core) => {
      const relevant = this.states.noLookaheads(core);
      for (const { inadequacy, contributions } of annotations) {
        for (const contribution of contributions)
          if (contribution !== 'always') for (const row of contribution) relevant.add(row, inadequacy.token);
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
    const propagated = states.propagate(state, core);
    this.relevant[core].words.forEach((word, index) => (propagated.words[index] &= word));
    if (!states.lookaheads[current]) {
      states.lookaheads[current] = propagated;
      return false;
    }

    const outcomes = annotations.map((annotation) => outcomeWith(annotation, propagated, this.precedence));
    const isCompatible = (copy: StateId) =>
      annotations.every((annotation, index) => {
        const own = outcomes[index] && outcomeWith(annotation, states.lookaheadsOf(copy), this.precedence);
        return !own || own === outcomes[index];
      });
    const ring = this.isocores[core];
    const position = ring.indexOf(current);
    const compatible = [...ring.slice(position), ...ring.slice(0, position)].find(isCompatible);
    if (compatible === undefined) {
      states.targets[state][at] = states.copy(current, propagated);
      ring.splice(position, 0, states.targets[state][at]);
      return false;
    }
    states.targets[state][at] = compatible;
    let grew = false;
    for (let row = 0; row < propagated.rows; row++)
      grew = states.lookaheadsOf(compatible).unite(row, propagated, row) || grew;
    return grew;
  }
}
