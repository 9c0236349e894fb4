import { lowestBit } from '../../collections/bit-matrix';
import { IntList } from '../../collections/int-list';
import { firstAtOrAfter } from '../../collections/last-at-or-before';
import { SetEquations, type StoredSet, type Variable } from '../../collections/set-equations';
import { STEPS_PER_SLICE } from '../../text/task';
import type { StateId } from '../ids';
import type { Lr0States } from './lr0';
import { NO_KERNEL } from './moves';
import { NO_PREDICTION, type PredictionId } from './predictions';
import type { Block, Prefix, RuleTrie } from './rule-trie';

/**
 * The LALR(1) lookaheads, as equations between sets. Each prefix of a state hands its lookaheads on to its children,
 * in the states that they are in. A predicted root gets the first tokens of what follows its nonterminal, and the
 * lookaheads of each prefix that can end with it. These are DeRemer and Pennello's "reads" and "includes" (1982).
 *
 * The variables are first each prefix's FIRST set, then the lookaheads of each state's kernel, and then two kinds
 * that save most of the work:
 * - A root whose moves no state overrides does the same in all states of a prediction, so they share one variable
 *   for the union of its lookaheads.
 * - The terminals of a block that are not contested lead to the same states from everywhere, so one variable
 *   collects the lookaheads for them all.
 */
export class LalrEquations {
  readonly sets: SetEquations;
  /** By reduction: the variable for its lookaheads. */
  readonly ofReduction: Int32Array;

  private readonly trie: RuleTrie;
  /** By place in `Predictions.roots`: the shared variable, or 0 until a state needs it. */
  private readonly shared: Int32Array;
  /** By block: the variable for all its terminals, and for the last part of them that was needed. */
  private readonly ofBlock: Int32Array;
  private readonly ofPart: Int32Array;
  private readonly partBits: Int32Array;
  /** By terminal: the set of the tokens that it matches. */
  private readonly terminalSets: Int32Array;

  /** For the state in hand: by root its variable, the roots whose variables are new, and its own contested terminals. */
  private readonly ofRoot: Int32Array;
  private readonly newRoots = new IntList();
  private readonly contested: Int32Array;
  /** By root: the last state that gave it a variable of its own. */
  private readonly ownIn: Int32Array;
  private readonly children = new IntList();
  private steps = 0;

  constructor(private readonly states: Lr0States) {
    const trie = (this.trie = states.trie);
    this.sets = new SetEquations(trie.shape.terminalCount, trie.count + states.prefixes.length);
    this.ofReduction = new Int32Array(states.reductions.length);
    this.shared = new Int32Array(states.predictions.roots.length);
    this.ofBlock = new Int32Array(trie.blockCount);
    this.ofPart = new Int32Array(trie.blockCount);
    this.partBits = new Int32Array(trie.blockCount);
    this.terminalSets = new Int32Array(trie.shape.terminalCount);
    this.ofRoot = new Int32Array(trie.rootCount);
    this.contested = new Int32Array(states.predictions.wordCount);
    this.ownIn = new Int32Array(trie.rootCount).fill(-1);
  }

  /** The variable for the lookaheads of a prefix in a state's kernel. */
  ofKernel(state: StateId, prefix: Prefix): Variable {
    const starts = this.states.prefixStarts.values;
    return (
      this.trie.count +
      firstAtOrAfter(this.states.prefixes.values, prefix, starts[state], starts[state + 1] - 1)
    );
  }

  /** Adds the equations for the FIRST sets of those prefixes that may need one. */
  addFirstSets(from: Prefix, to: Prefix): void {
    const { trie, sets } = this;
    const { symbols, childStarts, gotoStarts } = trie;
    const { terminalCount, nullable } = trie.shape;
    for (let prefix = from; prefix < to; prefix++) {
      if (symbols[prefix] < terminalCount) continue;
      if (childStarts[prefix] < gotoStarts[prefix]) sets.includeSet(prefix, this.terminalsAfter(prefix));
      for (let child = gotoStarts[prefix]; child < childStarts[prefix + 1]; child++) {
        sets.include(prefix, trie.rootOf(symbols[child]));
        if (nullable[symbols[child]]) this.includeFirst(prefix, child);
      }
    }
  }

  /**
   * Adds the equations of one slice of the states, and returns the first state that is still to do.
   * It demands the lookaheads of the states that have a choice.
   */
  addStatesFrom(first: StateId): StateId {
    let state = first;
    for (this.steps = 0; state < this.states.count && this.steps < STEPS_PER_SLICE;) this.addState(state++);
    return state;
  }

  private terminalsAfter(prefix: Prefix): StoredSet {
    const { symbols, childStarts, gotoStarts, shape } = this.trie;
    const first = childStarts[prefix];
    const isAlone = gotoStarts[prefix] === first + 1;
    if (isAlone && this.terminalSets[symbols[first]] !== 0) return this.terminalSets[symbols[first]];
    const set = this.sets.addSet();
    for (let child = first; child < gotoStarts[prefix]; child++) {
      const members = shape.members[symbols[child]];
      if (members) for (const member of members) this.sets.addMember(set, member);
      else this.sets.addMember(set, symbols[child]);
    }
    if (isAlone) this.terminalSets[symbols[first]] = set;
    return set;
  }

  private includeFirst(variable: Variable, prefix: Prefix): void {
    const { childStarts } = this.trie;
    if (childStarts[prefix] < childStarts[prefix + 1]) this.sets.include(variable, prefix);
  }

  private addState(state: StateId): void {
    const { trie, newRoots, contested } = this;
    const { prefixStarts, prefixes, moves, predictionOf } = this.states;
    const prediction = predictionOf.values[state];
    const first = prefixStarts.values[state];
    if (prediction === NO_PREDICTION && prefixStarts.values[state + 1] === first + 1)
      return this.handOn(state, prefixes.values[first], trie.count + first);
    const symbols = moves.symbols.values;
    const firstMove = moves.starts.values[state];
    const end = firstAtOrAfter(symbols, trie.shape.terminalCount, firstMove, moves.starts.values[state + 1]);
    for (let move = firstMove; move < end; move++) contested[symbols[move] >>> 5] |= 1 << symbols[move];

    newRoots.length = 0;
    if (prediction !== NO_PREDICTION) this.chooseRootVariables(state, prediction);
    for (let at = 0; at < newRoots.length; at++)
      this.handOn(state, newRoots.values[at], this.ofRoot[newRoots.values[at]]);
    for (let at = first; at < prefixStarts.values[state + 1]; at++) {
      const prefix = prefixes.values[at];
      this.handOn(state, prefix, trie.count + at);
      for (let child = trie.gotoStarts[prefix]; child < trie.childStarts[prefix + 1]; child++)
        this.includeFirst(this.ofRoot[trie.rootOf(trie.symbols[child])], child);
    }
    for (let move = firstMove; move < end; move++) contested[symbols[move] >>> 5] = 0;
  }

  /**
   * A root needs a variable of its own if the state overrides one of its moves or reduces by it, or if its
   * lookaheads go on to such a root.
   */
  private chooseRootVariables(state: StateId, prediction: PredictionId): void {
    const { trie, newRoots, children, shared, ofRoot, ownIn } = this;
    const { moves, kernels, predictions } = this.states;
    const { starts: completedStarts } = trie.completed;
    const roots = predictions.roots.values;
    const from = predictions.rootStarts.values[prediction];
    const to = predictions.rootStarts.values[prediction + 1];
    children.length = 0;
    for (let move = moves.starts.values[state]; move < moves.starts.values[state + 1]; move++)
      kernels.addPrefixesTo(children, moves.targets.values[move]);
    for (let at = 0; at < children.length; at++)
      this.giveOwnVariable(state, trie.parents[children.values[at]]);
    for (let at = from; at < to; at++)
      if (completedStarts[roots[at]] < completedStarts[roots[at] + 1]) this.giveOwnVariable(state, roots[at]);
    for (let next = 0; next < newRoots.length; next++) {
      this.readFirstTokens(prediction, newRoots.values[next]);
      for (let at = 0; at < children.length; at++)
        if (trie.canEnd[children.values[at]]) this.giveOwnVariable(state, trie.parents[children.values[at]]);
    }

    for (let at = from; at < to; at++) {
      const root = roots[at];
      if (ownIn[root] === state) continue;
      const isNew = shared[at] === 0;
      ofRoot[root] = isNew ? (shared[at] = this.sets.addVariable()) : shared[at];
      if (!isNew) continue;
      newRoots.push(root);
      this.readFirstTokens(prediction, root);
    }
    this.steps += 2 * (to - from);
  }

  /** Does nothing for a prefix of the kernel, such as the root of `$accept`. */
  private giveOwnVariable(state: StateId, prefix: Prefix): void {
    if (prefix === 0 || prefix >= this.trie.rootCount || this.ownIn[prefix] === state) return;
    this.ownIn[prefix] = state;
    this.ofRoot[prefix] = this.sets.addVariable();
    this.newRoots.push(prefix);
  }

  /** Gives a root the tokens that follow it in the prediction, and leaves the prefixes that they follow in `children`. */
  private readFirstTokens(prediction: PredictionId, root: Prefix): void {
    const { children } = this;
    const kernel = this.states.predictions.moves.find(prediction, this.trie.symbols[root]);
    children.length = 0;
    if (kernel !== NO_KERNEL) this.states.kernels.addPrefixesTo(children, kernel);
    for (let at = 0; at < children.length; at++) this.includeFirst(this.ofRoot[root], children.values[at]);
  }

  /** Passes the lookaheads of a prefix of the state to all that takes them. */
  private handOn(state: StateId, prefix: Prefix, lookaheads: Variable): void {
    const { trie, states } = this;
    const { completed, gotoStarts, childStarts, blockStarts, blockWords, blockBits } = trie;
    for (let at = completed.starts[prefix]; at < completed.starts[prefix + 1]; at++) {
      const starts = states.reductionStarts.values;
      const production = completed.values[at];
      const reduction = firstAtOrAfter(
        states.reductions.values,
        production,
        starts[state],
        starts[state + 1] - 1,
      );
      this.ofReduction[reduction] = lookaheads;
      if (states.choices.values[state] === 1) this.sets.demand(lookaheads);
    }
    for (let child = gotoStarts[prefix]; child < childStarts[prefix + 1]; child++) {
      this.handToListed(state, child, lookaheads);
      if (trie.canEnd[child]) this.sets.include(this.ofRoot[trie.rootOf(trie.symbols[child])], lookaheads);
    }
    const offset = states.predictionOf.values[state] * this.contested.length;
    for (let block = blockStarts[prefix]; block < blockStarts[prefix + 1]; block++) {
      const word = blockWords[block];
      const contested = this.contested[word] | states.predictions.contested.values[offset + word];
      for (let bits = blockBits[block] & contested; bits !== 0; bits &= bits - 1)
        this.handToListed(state, trie.childAt(block, lowestBit(bits)), lookaheads);
      const rest = blockBits[block] & ~contested;
      if (rest !== 0) this.sets.include(this.ofTerminals(block, rest), lookaheads);
    }
    this.steps += 4 * (1 + blockStarts[prefix + 1] - blockStarts[prefix]);
  }

  private handToListed(state: StateId, child: Prefix, lookaheads: Variable): void {
    const target = this.states.listedSuccessor(state, this.trie.symbols[child]);
    this.sets.include(this.ofKernel(target, child), lookaheads);
    this.steps += 4;
  }

  /** A variable whose lookaheads go to the children for those bits, each in the state that it has to itself. */
  private ofTerminals(block: Block, bits: number): Variable {
    const isWhole = bits === this.trie.blockBits[block];
    if (isWhole) return (this.ofBlock[block] ||= this.addFanOut(block, bits));
    if (this.partBits[block] !== bits) this.ofPart[block] = this.addFanOut(block, bits);
    this.partBits[block] = bits;
    return this.ofPart[block];
  }

  private addFanOut(block: Block, bits: number): Variable {
    if ((bits & (bits - 1)) === 0) return this.ofLoneChild(block, bits);
    const variable = this.sets.addVariable();
    for (let rest = bits; rest !== 0; rest &= rest - 1)
      this.sets.include(this.ofLoneChild(block, rest), variable);
    this.steps += 64;
    return variable;
  }

  /** The variable of the child for the lowest of the bits, in the state whose whole kernel it is. */
  private ofLoneChild(block: Block, bits: number): Variable {
    const { stateOfKernel, prefixStarts } = this.states;
    return (
      this.trie.count + prefixStarts.values[stateOfKernel.values[this.trie.childAt(block, lowestBit(bits))]]
    );
  }
}
