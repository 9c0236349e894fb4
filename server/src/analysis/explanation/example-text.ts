import { once, remembered } from '../../collections/memo';
import { cheapestTexts, cheapestTokens, type Cheapest } from '../../grammar/cheapest';
import { CHOICE, leavesOf, type Derivation } from '../../grammar/explain/derivation';
import type { Explanation } from '../../grammar/explain/explainer';
import { END_OF_INPUT, type SymbolId } from '../../grammar/grammar';
import { runGlr } from '../../grammar/run/glr-run';
import { isFailure } from '../../text/failure';
import { runToEnd, type Task } from '../../text/task';
import type { CompiledAnalysis } from '../analysis';
import type { Pair } from '../pair/pair';
import { tokenExamples } from '../pair/token-examples';
import { parseTableOf, runWithinLimits } from '../parse/sample-reader';
import { tokenNamesText } from '../parse/token-names';
import { tokenSpeller } from '../parse/token-spellings';
import { writeTokens } from '../parse/write-tokens';

const MAX_TOKENS = 120;
/** An example should not lean on a syntax error, or on a token that has no spelling. */
const ERROR_COST = 1000;
const UNSPELLED_COST = 1.5;
const AVOIDED_COST = 10;
const MAX_VARIANTS = 6;

/** Writes derivations out as text that a user could type. */
export class ExampleTexts {
  private readonly cheapest: Cheapest;
  /** By tokens. Many conflicts share an example. */
  private readonly texts = new Map<string, string>();
  /** By the tokens of a sentence. */
  private readonly fitted = new Map<string, ExampleTexts>();
  /** Slower than `spelling`, since it tries each text on the lexer. */
  private readonly triedSpelling = once(() => {
    const table = parseTableOf(this.analysis);
    return table ? tokenSpeller({ grammar: this.analysis, pair: this.pair }, table) : () => undefined;
  });

  constructor(
    private readonly analysis: CompiledAnalysis,
    private readonly pair?: Pair,
    private readonly avoided: readonly SymbolId[] = [],
  ) {
    this.cheapest = cheapestTexts(analysis.tables.shape, (token) => {
      if (analysis.grammar.symbols[token].role === 'error') return ERROR_COST;
      if (avoided.includes(token)) return AVOIDED_COST;
      return this.spelling(token) === undefined ? UNSPELLED_COST : 1;
    });
  }

  /**
   * Precedence may keep a nonterminal's shortest text from being reduced where it stands, and an ambiguous
   * example would then have one tree. This gives texts that avoid such tokens, if a few tries find some.
   */
  *fittedTo(explanation: Explanation | string): Task<ExampleTexts> {
    if (typeof explanation === 'string') return this;
    const { verdict, isAllowed } = explanation;
    const [sentence] = explanation.sentences;
    const { analysis, pair } = this;
    const hasPrecedence = analysis.grammar.symbols.some(({ precedence }) => precedence);
    if (verdict !== 'ambiguous' || !isAllowed || !hasPrecedence) return this;
    const key = this.tokensOf(sentence).join();
    const known = this.fitted.get(key);
    if (known) return known;
    const given = new Set(leavesOf(sentence).map(({ symbol }) => symbol));
    let variant: ExampleTexts | undefined;
    for (let count = 0; !(yield* (variant ?? this).hasTwoTrees(sentence)); count++) {
      const { avoided } = variant ?? this;
      const chosen: SymbolId[] = (variant ?? this)
        .tokensOf(sentence)
        .filter((token) => !given.has(token) && !avoided.includes(token));
      variant = undefined;
      if (chosen.length === 0 || count === MAX_VARIANTS) break;
      variant = new ExampleTexts(analysis, pair, [...avoided, ...chosen]);
    }
    this.fitted.set(key, variant ?? this);
    return variant ?? this;
  }

  /** The leaves, with each nonterminal replaced by its shortest text. */
  tokensOf(tree: Derivation): SymbolId[] {
    const symbols = leavesOf(tree).flatMap((node) =>
      node === CHOICE || node.symbol === END_OF_INPUT ? [] : [node.symbol],
    );
    return cheapestTokens(this.analysis.tables.shape, this.cheapest, symbols, MAX_TOKENS + 1).filter(
      // With several start symbols, a made-up first token tells them apart.
      (token, at) => at > 0 || this.analysis.grammar.symbols[token].role !== 'internal',
    );
  }

  /** A text that `parse` reads as the tree's tokens. Where none is found, it is their names in angle brackets. */
  textOf(tree: Derivation): string {
    return this.textOfTokens(this.tokensOf(tree));
  }

  textOfTokens(tokens: readonly SymbolId[]): string {
    return remembered(this.texts, tokens.join(), () => {
      const shown = tokens.slice(0, MAX_TOKENS);
      return this.write(shown) + (shown.length < tokens.length ? ' …' : '');
    });
  }

  private *hasTwoTrees(sentence: Derivation): Task<boolean> {
    const table = parseTableOf(this.analysis);
    const run = table && (yield* runWithinLimits(runGlr(table, Int32Array.from(this.tokensOf(sentence)))));
    if (!run || isFailure(run) || run.failures.length > 0) return false;
    return (yield* run.forest.count(run.roots[0])) !== 1n;
  }

  private write(tokens: readonly SymbolId[]): string {
    const { analysis, pair } = this;
    const language = { grammar: analysis, pair };
    return (
      runToEnd(writeTokens(language, tokens, (token) => this.spelling(token))) ??
      runToEnd(writeTokens(language, tokens, this.triedSpelling())) ??
      tokenNamesText(tokens.map((token) => analysis.grammar.symbols[token].name))
    );
  }

  private spelling(token: SymbolId): string | undefined {
    return (this.pair && tokenExamples(this.pair)(token)) ?? this.analysis.grammar.symbols[token].literal;
  }
}
