import { group } from '../../collections/groups';
import { Budget } from '../../text/budget';
import type { Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { SymbolId } from '../grammar';
import { acceptedTree } from '../run/accepted-tree';
import type { ParseTable } from '../run/parse-table';
import { Derivations, MAX_SYMBOLS, type Chooser, type TokenCost } from './derivations';

/** How far a sentence may grow beyond the shortest. Each draws its own bound up to this. */
const MAX_GROWTH = 60;
/** A derivation that only goes round empty or unit rules ends after this many choices. */
const MAX_CHOICES = 2000;
/** Tries for one sentence, and how many of them to spend on one that is not a repeat. */
const [MAX_TRIES, MAX_REPEATS] = [200, 20];

/** Draws sentences that the parser accepts. The same seed gives the same ones, on every machine. */
export class RandomSentences {
  private readonly derivations: Derivations;
  private readonly drawn = new Set<string>();

  constructor(
    private readonly table: ParseTable,
    private seed: number,
    private readonly limits: Limits,
    tokenCost: TokenCost,
  ) {
    this.derivations = new Derivations(table, tokenCost);
  }

  /** Undefined if the parser rejects all that it tries. Throws `LimitExceeded`. */
  *next(): Task<SymbolId[] | undefined> {
    const { table, derivations } = this;
    const shortest = derivations.cheapest.cost[table.startSymbol];
    const budget = Budget.of('inputSteps', this.limits);
    let repeated: SymbolId[] | undefined;
    for (let tries = 0; shortest < Infinity && tries < MAX_TRIES; tries++) {
      // Where conflicts lose sentences, short ones are likelier to survive.
      const growth = this.below(Math.ceil(MAX_GROWTH * (1 - tries / MAX_TRIES)) + 1);
      const tokens = derivations.expand([table.startSymbol], this.chooser(shortest + growth));
      if (budget.isDueAfter(tokens?.length ?? MAX_SYMBOLS)) yield;
      if (!tokens || !(yield* acceptedTree(table, tokens))) continue;
      if (!this.drawn.has(tokens.join())) {
        this.drawn.add(tokens.join());
        return tokens;
      }
      repeated = tokens;
      if (tries > MAX_REPEATS) break;
    }
    return repeated;
  }

  private chooser(maxCost: number): Chooser {
    const { derivations, table } = this;
    let choices = 0;
    return (symbol, cost) => {
      if (choices++ > MAX_CHOICES) return undefined;
      const room = maxCost - cost + derivations.cheapest.cost[symbol];
      const fitting = group(table.shape.productionsOf, symbol).filter(
        (id) => derivations.textCost(id) <= room,
      );
      return fitting.at(this.below(fitting.length));
    };
  }

  /** A counter, mixed by the last step of MurmurHash3. */
  private below(bound: number): number {
    let bits = (this.seed = (this.seed + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * bound);
  }
}
