import { cheapestTexts, cheapestTokens, type Cheapest } from '../../grammar/cheapest';
import { CHOICE, leavesOf, type Derivation } from '../../grammar/explain/derivation';
import { END_OF_INPUT, type Grammar, type SymbolId } from '../../grammar/grammar';
import type { Shape } from '../../grammar/shape';

/** A text that the paired lexer reads as this token, if it knows one. */
export type TokenExample = (token: SymbolId) => string | undefined;

const MAX_TOKENS = 120;
/** An example should not lean on a syntax error, or on a token that has no spelling. */
const ERROR_COST = 1000;
const UNSPELLED_COST = 1.5;

/** Writes derivations out as text that a user could type. */
export class ExampleTexts {
  private readonly cheapest: Cheapest;

  constructor(
    private readonly grammar: Grammar,
    private readonly shape: Shape,
    private readonly fromLexer: TokenExample = () => undefined,
  ) {
    this.cheapest = cheapestTexts(shape, (token) => {
      if (grammar.symbols[token].role === 'error') return ERROR_COST;
      return this.spelling(token) === undefined ? UNSPELLED_COST : 1;
    });
  }

  /** The leaves, with each nonterminal replaced by its shortest text. */
  tokensOf(tree: Derivation): SymbolId[] {
    const symbols = leavesOf(tree).flatMap((node) =>
      node === CHOICE || node.symbol === END_OF_INPUT ? [] : [node.symbol],
    );
    return cheapestTokens(this.shape, this.cheapest, symbols, MAX_TOKENS + 1);
  }

  textOf(tree: Derivation): string {
    const words = this.tokensOf(tree).map(
      (token) => this.spelling(token) ?? this.grammar.symbols[token].name,
    );
    return (words.length > MAX_TOKENS ? words.with(MAX_TOKENS, '…') : words).join(' ');
  }

  private spelling(token: SymbolId): string | undefined {
    return this.fromLexer(token) ?? this.grammar.symbols[token].literal;
  }
}
