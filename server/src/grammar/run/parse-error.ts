import type { Task } from '../../text/task';
import type { ProductionId, SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import type { TokenRepair } from '../recovery/repair-search';

/** The parser as it stood before the token that it could not take. */
export interface Configuration {
  /** From the top of the stack down. */
  states(): Iterator<StateId, void>;
  /** The first of the last few positions that it can go back to. */
  readonly earliest: number;
  /** Whether it would shift all the tokens, or accept before their end, from here or from an earlier position. */
  takes(tokens: readonly SymbolId[], from?: number): Task<boolean>;
}

/** A syntax error, or a loop of reductions. */
export interface ParseError {
  /** The index of the token that cannot be taken. The end of input is one past the last. */
  readonly position: number;
  /** The state that found it. */
  readonly state: StateId;
  readonly expected: readonly SymbolId[];
  readonly parser: Configuration;
  /** Sought only in a run that has rules for repairs. */
  readonly repair?: TokenRepair;
  /** The productions that would be reduced for ever. */
  readonly loop?: readonly ProductionId[];
  /** The generated parser would have given up at an earlier error. */
  readonly isPastGenerator: boolean;
}
