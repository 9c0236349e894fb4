import type { ProductionId } from '../grammar';
import type { StateId } from '../lr/automaton';
import type { Letter } from './machine';

/** Names an event that an input is wanted for. */
export type Goal = number;
export const NO_GOAL: Goal = -1;

/** The events of a search. An input meets a goal if it has the event, and the parser on `side` accepts it. */
export interface Goals {
  /** This parser shifts a letter that the other one fails on. */
  ofLoneShift?(side: number, state: StateId, letter: Letter): Goal;
  /** The parser on `reducing` makes a node that crosses a node of the other, which is by `rival` if that is known. */
  ofCrossing?(side: number, reducing: number, production: ProductionId, rival?: ProductionId): Goal;
  /** Without `ofCrossing`: crossings are followed, but no run whose stacks differ over more stretches of text than this. */
  readonly maxEntries?: number;
  /** For a search with one parser. */
  ofReduction?(production: ProductionId): Goal;
}
