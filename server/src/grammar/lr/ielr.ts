import type { BitMatrix } from '../../collections/bit-matrix';
import { remembered } from '../../collections/memo';
import type { Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { Automaton, StateId } from './automaton';
import type { PrecedenceTable } from './decision';
import { annotate, outcomeWith, type Annotation, type Annotations } from './ielr-annotations';
import { withFullLookaheads } from './ielr-lookaheads';
import type { LookaheadFlow } from './lookahead-flow';
import { SplitStates } from './split-states';

/**
 * IELR(1), by Denny and Malloy (2010). It splits an LR(0) state only where merging would change what the
 * parser does at some inadequacy, so it acts like canonical LR(1) at about the size of LALR(1). Which states
 * merge depends on the order of visits, which is the paper's and so Bison's.
 *
 * `flow` decides the splits, and may have Bison's blind spot. `trueFlow` gives the lookaheads.
 */
export function* buildIelr(
  flow: LookaheadFlow,
  trueFlow: LookaheadFlow,
  precedence: PrecedenceTable,
  limits: Limits,
): Task<Automaton> {
  const annotations = yield* annotate(flow, precedence, limits);
  const states = yield* SplitStates.build(flow, limits);
  yield* new IelrSplitter(states, annotations, precedence).split();
  return yield* withFullLookaheads(states, trueFlow);
}

class IelrSplitter {
  /** By LR(0) state: the lookaheads that some annotation asks about. No others are tracked. */
  private readonly relevant = new Map<StateId, BitMatrix>();
  /** By LR(0) state: it and its copies, as a ring. */
  private readonly isocores = new Map<StateId, StateId[]>();
  /** The states whose transitions are being routed, each with its next. All but the first had their lookaheads grow. */
  private readonly stack: { readonly state: StateId; next: number }[] = [];
  private nextState: StateId = 0;

  constructor(
    private readonly states: SplitStates,
    private readonly annotations: Annotations,
    private readonly precedence: PrecedenceTable,
  ) {}

  *split(): Task<void> {
    while (this.routeSome()) yield;
  }

  /**
   * Routes each state's transitions in turn. New lookaheads are handed on at once, depth first, to the successors
   * that were already reached. Returns whether any work is left.
   */
  private routeSome(): boolean {
    const { stack } = this;
    const { targets, lookaheads, pace } = this.states;
    for (let steps = 1; !pace.isDueAfter(steps);) {
      if (stack.length === 0) {
        if (this.nextState === targets.length) return false;
        stack.push({ state: this.nextState++, next: 0 });
      }
      const top = stack[stack.length - 1];
      const own = targets[top.state];
      const first = top.next;
      let grew = false;
      const isLeft = () => top.next < own.length && (stack.length === 1 || lookaheads[own[top.next]]);
      while (!grew && isLeft()) grew = this.route(top.state, top.next++);
      if (grew) stack.push({ state: own[top.next - 1], next: 0 });
      else stack.pop();
      steps = 1 + ((top.next - first) >> 3);
    }
    return true;
  }

  private relevantTo(core: StateId, annotations: readonly Annotation[]): BitMatrix {
    return remembered(this.relevant, core, () => {
      const relevant = this.states.newLookaheads(core);
      for (const { inadequacy, contributions } of annotations) {
        for (const contribution of contributions)
          if (contribution !== 'always') for (const row of contribution) relevant.add(row, inadequacy.token);
      }
      return relevant;
    });
  }

  /** Points a transition at a copy of its target that fits. Returns whether that copy's lookaheads grew. */
  private route(state: StateId, at: number): boolean {
    const { states } = this;
    const core = states.cores[states.targets[state][at]];
    const annotations = this.annotations[core];
    if (annotations) return this.routeAnnotated(state, at, annotations);
    states.lookaheads[core] ??= states.none;
    return false;
  }

  private routeAnnotated(state: StateId, at: number, annotations: readonly Annotation[]): boolean {
    const { states } = this;
    const current = states.targets[state][at];
    const core = states.cores[current];
    const propagated = states.newLookaheads(core);
    states.propagate(state, core, propagated);
    this.relevantTo(core, annotations).words.forEach((word, index) => (propagated.words[index] &= word));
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
    const ring = remembered(this.isocores, core, () => [core]);
    states.pace.spend(4 + annotations.length * ring.length);
    const position = ring.indexOf(current);
    const compatible = [...ring.slice(position), ...ring.slice(0, position)].find(isCompatible);
    if (compatible === undefined) {
      states.targets[state][at] = states.copy(current, propagated);
      ring.splice(position, 0, states.targets[state][at]);
      return false;
    }
    states.targets[state][at] = compatible;
    return states.lookaheadsOf(compatible).uniteRows(propagated);
  }
}
