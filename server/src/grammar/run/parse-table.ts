import { group } from '../../collections/groups';
import { once, type Owner } from '../../collections/memo';
import { DEFAULT_LIMITS } from '../../text/limits';
import { END_OF_INPUT, type Grammar, type SymbolId } from '../grammar';
import { successor, type StateId } from '../lr/automaton';
import { blindSpotStart } from '../lr/blind-spot';
import type { Tables } from '../lr/tables';
import { COMPLETE, type Shape } from '../shape';
import { packLikeBison, packLikeLemon, type PackedRow } from './default-reductions';
import { FAIL, forEachMove, moveOf, UNKNOWN_TOKEN, type Move } from './moves';

export interface Row {
  /** `UNKNOWN_TOKEN` has a move too. */
  move(token: SymbolId): Move;
  /** The terminals whose move may differ from that of `UNKNOWN_TOKEN`, ascending. */
  listedTokens(): SymbolId[];
  /** Only a default reduction applies, and an error is sure to follow. */
  isHopeless(token: SymbolId): boolean;
  /** The generated parser reads the next token before it moves. */
  readonly needsToken: boolean;
  /** Entering the state accepts the input. */
  readonly isFinal: boolean;
  /** By token: the moves that precedence left open, where there are several. The parser's own is first. */
  readonly conflicts: ReadonlyMap<SymbolId, readonly Move[]> | undefined;
}

/** A row is written out in full once it has been used this often for its length. */
const CELLS_PER_USE = 8;

/** The table that the generator would write. A row is built when a run first enters its state. */
export class ParseTable implements Owner {
  readonly results = new Map<unknown, unknown>();
  readonly shape: Shape;
  /** The terminals that a lexer can give. */
  readonly inputTokens: readonly SymbolId[];
  readonly startSymbol: SymbolId;
  /** With several start symbols, this is the state that reads the first. */
  readonly startState: StateId;
  /** Set when some rule uses it. */
  readonly errorToken: SymbolId | undefined;
  /** Every token that can follow a reduction is in its lookahead set. */
  private readonly trustsLookaheads: boolean;
  /** The terminals that can have a move which a row does not list for them. */
  private readonly indirectTokens: readonly SymbolId[];
  private readonly rows: (Row | undefined)[];

  constructor(
    readonly grammar: Grammar,
    readonly tables: Tables,
    readonly maxNodes = DEFAULT_LIMITS.parseNodes,
  ) {
    const { symbols, terminalCount, productions } = grammar;
    this.shape = tables.shape;
    this.trustsLookaheads =
      grammar.wildcard === undefined && blindSpotStart(this.shape, grammar.policy) === undefined;
    this.rows = new Array<Row | undefined>(tables.automaton.stateCount).fill(undefined);
    this.inputTokens = symbols
      .slice(0, terminalCount)
      .flatMap(({ role, members }, id) => (members || (role && role !== 'end') ? [] : id));
    const { rhs } = productions[0];
    this.startSymbol = rhs[rhs.length - 2];
    this.startState = rhs.length > 2 ? this.goto(0, rhs[0]) : 0;
    const error = symbols.findIndex(({ role }) => role === 'error');
    this.errorToken = this.shape.reachable[error] ? error : undefined;
    this.indirectTokens = [...Array(terminalCount).keys()].filter(
      (id) => id === error || grammar.wildcard !== undefined || symbols[id].fallback !== undefined,
    );
  }

  row(state: StateId): Row {
    return (this.rows[state] ??= this.buildRow(state));
  }

  goto(state: StateId, symbol: SymbolId): StateId {
    return successor(this.tables.automaton, state, symbol);
  }

  /** The state after `error`, or -1. */
  afterError(state: StateId): StateId {
    const { errorToken } = this;
    if (errorToken === undefined) return -1;
    if (this.shape.members[errorToken]) return this.goto(state, errorToken);
    const move = this.row(state).move(errorToken);
    return move > 0 ? move : -1;
  }

  private buildRow(state: StateId): Row {
    const { grammar, tables, shape } = this;
    // Most states only reduce, and need no list of the hundreds of tokens that may follow.
    const resolved = once(() => {
      const all = new Map<SymbolId, Move>();
      forEachMove(tables, state, (token, move) => all.set(token, move));
      return all;
    });
    const pack = grammar.policy.defaultReductions === 'lemon' ? packLikeLemon : packLikeBison;
    const packed = pack(grammar, tables, state, resolved);
    const open = new Map<SymbolId, Move[]>();
    for (const { token, taken, open: actions } of tables.decisions.get(state) ?? []) {
      // Bison's GLR parser tries conflicting reductions even on a token that `%nonassoc` made an error,
      // if its row lists that error, as it does only beside a default reduction.
      if (actions.length > 1 && (taken || (grammar.policy.generalized && packed.otherwise !== FAIL)))
        open.set(token, [...new Set([taken ?? actions[0], ...actions].map(moveOf))]);
    }
    const conflicts = new Map<SymbolId, Move[]>();
    for (let token = 0; open.size > 0 && token < grammar.terminalCount; token++) {
      const rivals = open.get(this.listedAs(packed, token));
      if (rivals && rivals.length > 1) conflicts.set(token, rivals);
    }
    let [uses, moves]: [number, Int32Array | undefined] = [0, undefined];
    return {
      move: (token) => {
        if (moves) return moves[token + 1];
        // A full row for every state that a run touches would be quadratic in the tokens.
        if (++uses * CELLS_PER_USE > grammar.terminalCount) moves = this.fullRow(state, packed);
        return this.lookUp(state, packed, token);
      },
      listedTokens: () =>
        [...new Set([...packed.listed.keys(), ...this.indirectTokens])].sort((a, b) => a - b),
      isHopeless: (token) =>
        token !== UNKNOWN_TOKEN &&
        token !== this.errorToken &&
        this.trustsLookaheads &&
        !resolved().has(token) &&
        grammar.symbols[token].fallback === undefined,
      needsToken: packed.listed.size > 0 || (grammar.policy.generalized && conflicts.size > 0),
      isFinal: group(tables.automaton.kernels, state).some(
        (item) =>
          shape.itemSymbol[item] === COMPLETE &&
          shape.lhs[shape.itemProduction[item]] === shape.terminalCount,
      ),
      conflicts: conflicts.size > 0 ? conflicts : undefined,
    };
  }

  private lookUp(state: StateId, packed: PackedRow, token: SymbolId): Move {
    if (token === UNKNOWN_TOKEN) return packed.otherwise;
    // Lemon's `error` has no column, but a sample of token names may hold it.
    if (token === this.errorToken && this.shape.members[token] && this.goto(state, token) >= 0)
      return this.goto(state, token);
    return packed.listed.get(this.listedAs(packed, token)) ?? packed.otherwise;
  }

  /** By token, from `UNKNOWN_TOKEN` on. */
  private fullRow(state: StateId, packed: PackedRow): Int32Array {
    const moves = new Int32Array(this.grammar.terminalCount + 1).fill(packed.otherwise);
    packed.listed.forEach((move, token) => (moves[token + 1] = move));
    for (const token of this.indirectTokens) moves[token + 1] = this.lookUp(state, packed, token);
    return moves;
  }

  /** The token itself, unless only its fallback or the wildcard is listed. */
  private listedAs({ listed }: PackedRow, token: SymbolId): SymbolId {
    const { symbols, wildcard, terminalCount } = this.grammar;
    let tried: SymbolId | undefined = token;
    // The count ends a cycle of fallbacks.
    for (let hops = 0; tried !== undefined && hops < terminalCount; hops++) {
      if (listed.has(tried)) return tried;
      tried = symbols[tried].fallback;
    }
    return wildcard !== undefined && token !== END_OF_INPUT && listed.has(wildcard) ? wildcard : token;
  }
}
