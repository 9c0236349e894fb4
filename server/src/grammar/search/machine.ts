import { END_OF_INPUT, type ProductionId, type SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import { blindSpotStart } from '../lr/blind-spot';
import {
  FAIL,
  forEachMove,
  productionOf,
  reduceBy,
  soleReduction,
  UNKNOWN_TOKEN,
  type Move,
} from '../run/moves';
import type { ParseTable } from '../run/parse-table';

/** An index into the alphabet of a search. Letter 0 is the end of input. */
export type Letter = number;
/** One bit for each letter. */
export type LetterSet = bigint;

/** What a parser does next, where that is not to reduce by a production. */
export const [SHIFTS, ACCEPTS, FAILS, SHIFTS_END] = [-1, -2, -3, -4];

/** A pass over this many letters counts as a step. */
export const LETTERS_PER_STEP = 64;

export interface Choice {
  /** A production, or one of the constants above. */
  readonly next: number;
  readonly letters: LetterSet;
}

/** A parser that reads letters, with each state's moves as sets. It accepts what the generated parser accepts. */
export class Machine {
  readonly allLetters: LetterSet;
  private readonly rows: (Int32Array | undefined)[];
  private readonly choices: (Choice[] | undefined)[];
  /** Default reductions only delay errors, so the slower packing of rows can be left out. */
  readonly isPlain: boolean;
  private readonly byTerminal: Int32Array;

  /** `terminals` has what each letter is to this parser, which may be `UNKNOWN_TOKEN`. */
  constructor(
    readonly table: ParseTable,
    readonly terminals: readonly SymbolId[],
  ) {
    const { grammar, shape, tables } = table;
    this.allLetters = (1n << BigInt(terminals.length)) - 1n;
    this.rows = new Array<undefined>(tables.automaton.stateCount).fill(undefined);
    this.choices = new Array<undefined>(tables.automaton.stateCount).fill(undefined);
    this.isPlain =
      grammar.policy.resolution === 'yacc' && blindSpotStart(shape, grammar.policy) === undefined;
    this.byTerminal = new Int32Array(shape.terminalCount + 1);
  }

  /** By letter. */
  moves(state: StateId): Int32Array {
    return (this.rows[state] ??= this.buildRow(state));
  }

  choicesIn(state: StateId): readonly Choice[] {
    return (this.choices[state] ??= this.buildChoices(state));
  }

  /** The production that the state reduces by on every letter, or -1. */
  soleReduction(state: StateId): ProductionId {
    if (this.isPlain) return soleReduction(this.table.tables, state);
    const row = this.table.row(state);
    return row.needsToken ? -1 : productionOf(row.move(UNKNOWN_TOKEN));
  }

  nextOf(move: Move, letter: Letter): number {
    if (move <= FAIL) return move === FAIL ? FAILS : productionOf(move);
    if (letter !== END_OF_INPUT) return SHIFTS;
    return this.table.row(move).isFinal ? ACCEPTS : SHIFTS_END;
  }

  private buildRow(state: StateId): Int32Array {
    const { table, terminals, byTerminal } = this;
    if (!this.isPlain) return Int32Array.from(terminals, (token) => table.row(state).move(token));
    const row = new Int32Array(terminals.length);
    const sole = this.soleReduction(state);
    if (sole >= 0) return row.fill(reduceBy(sole));
    byTerminal.fill(FAIL);
    forEachMove(table.tables, state, (token, move) => (byTerminal[token + 1] = move));
    for (let letter = 0; letter < row.length; letter++) row[letter] = byTerminal[terminals[letter] + 1];
    return row;
  }

  protected buildChoices(state: StateId): Choice[] {
    const sole = this.soleReduction(state);
    if (sole >= 0) return [{ next: sole, letters: this.allLetters }];
    const row = this.moves(state);
    const nexts: number[] = [];
    const sets: Uint32Array[] = [];
    for (let letter = 0, at = 0; letter < row.length; letter++) {
      const next = this.nextOf(row[letter], letter);
      if (nexts[at] !== next && (at = nexts.indexOf(next)) < 0) {
        at = nexts.push(next) - 1;
        sets.push(new Uint32Array((row.length + 31) >>> 5));
      }
      sets[at][letter >>> 5] |= 1 << letter;
    }
    return nexts.map((next, at) => ({
      next,
      letters: sets[at].reduceRight((set, word) => (set << 32n) | BigInt(word), 0n),
    }));
  }
}

export function lettersIn(set: LetterSet): Letter[] {
  const letters: Letter[] = [];
  const bits = set.toString(2);
  for (let at = bits.length; at > 0 && (at = bits.lastIndexOf('1', at - 1)) >= 0;)
    letters.push(bits.length - 1 - at);
  return letters;
}

export function onlyLetter(letter: Letter): LetterSet {
  return 1n << BigInt(letter);
}
