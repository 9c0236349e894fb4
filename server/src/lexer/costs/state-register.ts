import { remembered } from '../../collections/memo';
import { SequenceInterner } from '../../collections/sequence-interner';
import type { Budget } from '../../text/budget';
import { runToEnd } from '../../text/task';
import { DEAD, type MatchDfa, type TokenDfa } from '../dfa/dfa';
import { minimize } from '../dfa/minimal-dfa';
import { NO_RULE } from '../lexer';

export const UNSETTLED = -2;

/**
 * Numbers the ways in which a state can behave: which rule wins after each text. It is a minimal DFA
 * that grows, and it starts as a mode's own. Row `n` is behaviour `n`'s winner, then its successors.
 */
export class StateRegister {
  private readonly rows = new SequenceInterner();
  private readonly byWinner = new Map<number, number[]>();
  private readonly row: Int32Array;
  private readonly width: number;

  /** The caller changes `winners` and `numbers`, which are by state of `matches`. A step is a cell looked at. */
  constructor(
    private readonly budget: Budget,
    dfa: TokenDfa,
    private readonly matches: MatchDfa,
    private readonly winners: Int32Array,
    private readonly numbers: Int32Array,
  ) {
    const width = (this.width = dfa.classes.count);
    this.row = new Int32Array(width + 1);
    for (let state = 0; state < dfa.stateCount; state++) {
      this.row[0] = dfa.winners[state];
      this.row.set(dfa.transitions.subarray(state * width, (state + 1) * width), 1);
      this.internRow();
    }
  }

  get count(): number {
    return this.rows.count;
  }

  /** Numbers a state that is on no cycle. Its successors have their numbers. */
  settleState(state: number): void {
    const isAlive = this.fillRow(state);
    // A start is a state even when it leads nowhere.
    this.numbers[state] = isAlive || state <= this.matches.lineStart ? this.internRow() : DEAD;
  }

  /** Numbers `UNSETTLED` states that all reach one another. Either all their behaviours are known, or none. */
  settleCycle(states: Int32Array): void {
    const { numbers } = this;
    if (!states.some((state) => this.fillRow(state))) {
      for (const state of states) numbers[state] = DEAD;
      return;
    }
    const first = states[0];
    if (this.byWinner.get(this.winners[first])?.some((known) => this.settleAs(first, known))) return;
    const added = this.count;
    this.addCycle(states);
    this.settleAs(first, added);
  }

  /** Whether the state wins a text, or leaves its cycle for a state that does. */
  private fillRow(state: number): boolean {
    const { row, width, numbers } = this;
    const { transitions } = this.matches;
    let isAlive = (row[0] = this.winners[state]) !== NO_RULE;
    for (let column = 1, cell = state * width; column <= width; column++, cell++) {
      row[column] = transitions[cell] === DEAD ? DEAD : numbers[transitions[cell]];
      if (row[column] >= 0) isAlive = true;
    }
    this.budget.spend(width);
    return isAlive;
  }

  private internRow(): number {
    const { count, row } = this;
    const number = this.rows.intern(row, 0, row.length);
    if (number >= count) remembered(this.byWinner, row[0], () => []).push(number);
    return number;
  }

  /** Walks the cycle and the known behaviours side by side, and undoes its guesses at the first difference. */
  private settleAs(first: number, behaviour: number): boolean {
    const { width, numbers, winners } = this;
    const { transitions } = this.matches;
    const cells = this.rows.elements.values;
    const guessed = [first];
    numbers[first] = behaviour;
    for (let next = 0; next < guessed.length; next++) {
      const state = guessed[next];
      const row = numbers[state] * (width + 1);
      let isSame = cells[row] === winners[state];
      let column = 0;
      for (; isSame && column < width; column++) {
        const target = transitions[state * width + column];
        const wanted = cells[row + 1 + column];
        if (target !== DEAD && wanted !== DEAD && numbers[target] === UNSETTLED) {
          numbers[target] = wanted;
          guessed.push(target);
        } else isSame = wanted === (target === DEAD ? DEAD : numbers[target]);
      }
      this.budget.spend(column);
      if (isSame) continue;
      for (const wrong of guessed) numbers[wrong] = UNSETTLED;
      return false;
    }
    return true;
  }

  /** Minimizes the cycle alone, with each state's winner and ways out as its label. */
  private addCycle(states: Int32Array): void {
    const { width, row, matches } = this;
    const places = new Map(Array.from(states, (state, place) => [state, place]));
    const labels = new SequenceInterner();
    const transitions = new Int32Array(states.length * width).fill(DEAD);
    const winners = states.map((state, place) => {
      this.fillRow(state);
      for (let column = 0; column < width; column++) {
        if (row[column + 1] === UNSETTLED)
          transitions[place * width + column] =
            places.get(matches.transitions[state * width + column]) ?? DEAD;
      }
      return labels.intern(row, 0, row.length);
    });
    const { classes } = matches;
    const cycle = runToEnd(
      minimize({ classes, stateCount: states.length, lineStart: 0, transitions, winners }),
    );
    const first = this.count;
    for (let state = 0; state < cycle.stateCount; state++) {
      row.set(labels.sequence(cycle.winners[state]));
      for (let column = 0; column < width; column++)
        if (row[column + 1] === UNSETTLED)
          row[column + 1] = first + cycle.transitions[state * width + column];
      this.internRow();
    }
    this.budget.spend(8 * transitions.length);
  }
}
