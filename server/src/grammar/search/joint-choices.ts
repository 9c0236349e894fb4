import type { Budget } from '../../text/budget';
import type { StateId } from '../lr/automaton';
import { FAILS, LETTERS_PER_STEP, type Choice, type LetterSet, type Machine } from './machine';
import { UNDECIDED } from './segment';

interface JointChoice {
  /** By side. It is `UNDECIDED` for a parser that was not asked. */
  readonly nexts: readonly number[];
  readonly letters: LetterSet;
}

/** What two parsers do next, by the letters on which both do the same things. */
export class JointChoices {
  private readonly known = new Map<number, JointChoice[]>();
  private readonly width: number;

  constructor(
    private readonly machines: readonly Machine[],
    private readonly budget: Budget,
  ) {
    this.width = machines[0].table.tables.automaton.stateCount + 1;
  }

  /** A state of -1 leaves its parser out. */
  of(first: StateId, second: StateId): readonly JointChoice[] {
    const key = first + 1 + (second + 1) * this.width;
    let choices = this.known.get(key);
    if (!choices) this.known.set(key, (choices = this.combine(first, second)));
    return choices;
  }

  private combine(first: StateId, second: StateId): JointChoice[] {
    const [olds, news] = [this.choicesOf(0, first), this.choicesOf(1, second)];
    this.budget.spend(
      olds.length * news.length + Math.ceil(this.machines[0].terminals.length / LETTERS_PER_STEP),
    );
    const choices: JointChoice[] = [];
    for (const old of olds) {
      for (const next of news) {
        const letters = old.next === FAILS && next.next === FAILS ? 0n : old.letters & next.letters;
        if (letters !== 0n) choices.push({ nexts: [old.next, next.next], letters });
      }
    }
    return choices;
  }

  private choicesOf(side: number, state: StateId): readonly Choice[] {
    return state < 0
      ? [{ next: UNDECIDED, letters: this.machines[0].allLetters }]
      : this.machines[side].choicesIn(state);
  }
}
