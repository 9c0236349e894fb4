import type { Task } from '../../text/task';
import { cheapestTexts, cheapestTokens, type Cheapest } from '../cheapest';
import { END_OF_INPUT, type SymbolId } from '../grammar';
import type { Automaton } from '../lr/automaton';
import type { Configuration, ParseError } from '../run/parse-error';
import { Insertions, type Insertion } from './insertions';
import type { RecoveryCosts } from './recovery-costs';
import type { RepairRules } from './repair-search';

/** Deletes tokens from the faulty one on, and inserts others in their place. */
export interface Repair extends Insertion {
  readonly deleted: number;
  /** `symbols`, with the shortest text of each nonterminal in its place. */
  readonly tokens: readonly SymbolId[];
}

/** The best repair so far, and how many tokens parse after it. */
interface Best {
  repair?: Repair;
  reach: number;
}

const DELETION_COST = 1;
const MAX_DELETED = 20;
const MAX_TRIED_INSERTIONS = 16;
/** Of equally cheap repairs, the one wins after which more of this many tokens parse. */
const TOKENS_AHEAD = 8;
const MAX_STAND_IN_LENGTH = 1000;

/** Repairs that follow the grammar's rules, and so may be long or have any costs. They look only a little way ahead. */
export class Repairer {
  private readonly insertions: Insertions;
  private shortest: Cheapest | undefined;

  constructor(
    private readonly costs: RecoveryCosts,
    automaton: Automaton,
  ) {
    this.insertions = new Insertions(costs, automaton);
  }

  /** The cheapest repair after which the parser takes the next token. At the end of the input, it finishes it. */
  *repair(
    { parser, position, expected }: ParseError,
    input: Int32Array,
    rules: Pick<RepairRules, 'canType' | 'canDelete'>,
  ): Task<Repair | undefined> {
    const best: Best = { reach: 0 };
    for (let deleted = 0; deleted <= Math.min(MAX_DELETED, input.length - position); deleted++) {
      const isTooDear = (cost: number) =>
        cost + deleted * DELETION_COST > (best.repair?.cost ?? Number.MAX_VALUE);
      if (isTooDear(0) || (deleted > 0 && !rules.canDelete(position + deleted - 1))) break;
      const from = position + deleted;
      const ahead = [...input.subarray(from, from + TOKENS_AHEAD), END_OF_INPUT].slice(0, TOKENS_AHEAD);
      if (ahead[0] < 0) continue;
      const isTaken = (insertion: Insertion) =>
        this.offer(best, parser, { ...insertion, deleted }, ahead, rules.canType);
      if (deleted > 0 && (yield* isTaken({ cost: 0, symbols: [] }))) continue;
      let [tried, refused] = [0, 0];
      for (const insertion of this.insertions.findBefore(parser.states(), ahead[0])) {
        if (!insertion) yield;
        else if (isTooDear(insertion.cost) || ++tried > MAX_TRIED_INSERTIONS) break;
        else if (!(yield* isTaken(insertion))) refused++;
      }
      // Where resolved conflicts part the tables from the grammar, a single token may still do.
      for (const token of refused > 0 ? expected : []) {
        const cost = this.costs.cost[token];
        if (!isTooDear(cost)) yield* isTaken({ cost, symbols: [token] });
      }
      yield;
    }
    return best.repair;
  }

  /** Whether the parser goes on after the change. If so, and it beats `best`, it takes its place. */
  private *offer(
    best: Best,
    parser: Configuration,
    { cost, symbols, deleted }: Omit<Repair, 'tokens'>,
    ahead: readonly SymbolId[],
    canType: (token: SymbolId) => boolean,
  ): Task<boolean> {
    const tokens = symbols.flatMap((symbol) => this.tokensFor(symbol));
    if (tokens.some((token) => this.costs.grammar.symbols[token].role || !canType(token))) return false;
    let reach = 0;
    while (reach < ahead.length && (yield* parser.takes([...tokens, ...ahead.slice(0, reach + 1)]))) reach++;
    if (reach === 0 || deleted + tokens.length === 0) return false;
    if (reach === ahead.length) reach = TOKENS_AHEAD;
    const repair = { cost: cost + deleted * DELETION_COST, symbols, tokens, deleted };
    if (!best.repair || repair.cost < best.repair.cost || reach > best.reach)
      [best.repair, best.reach] = [repair, reach];
    return true;
  }

  /** For a nonterminal without a short text, a token that cannot be inserted. */
  private tokensFor(symbol: SymbolId): SymbolId[] {
    const { shape, grammar } = this.costs;
    if (symbol < shape.terminalCount) return [symbol];
    this.shortest ??= cheapestTexts(shape, (token) => (grammar.symbols[token].role ? Infinity : 1));
    return this.shortest.cost[symbol] > MAX_STAND_IN_LENGTH
      ? [END_OF_INPUT]
      : cheapestTokens(shape, this.shortest, [symbol], MAX_STAND_IN_LENGTH);
  }
}
