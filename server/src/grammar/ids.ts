/** An index into `Grammar.symbols`. Terminals come first. */
export type SymbolId = number;
/** An index into `Grammar.productions`. */
export type ProductionId = number;
/** An index into an automaton's states. */
export type StateId = number;

export type Associativity = 'left' | 'right' | 'nonassoc' | 'none';
