import type { GrammarSketch, LexerSketch } from '../../dialects/sketch';

/** How well the tokens of a lexer and a grammar agree. */
export interface Fit {
  /** The grammar's tokens that the lexer has. */
  readonly shared: number;
  /** The share of the grammar's named tokens that the lexer has, or 1 without any. */
  readonly ofGrammar: number;
  /** The share of the names that the lexer returns which the grammar has, or 1 without any. */
  readonly ofLexer: number;
}

export function fitOf(grammar: GrammarSketch, lexer: LexerSketch): Fit {
  const spellings = (name: string) =>
    lexer.declaresTokens ? [name.toLowerCase()] : [name, grammar.prefix + name];
  const names = [...grammar.names].map(spellings);
  const named = names.filter((all) => all.some((name) => lexer.words.has(name))).length;
  const returned = names.filter((all) => all.some((name) => lexer.returned.has(name))).length;
  const literals = [...lexer.literals].filter((text) => grammar.literals.has(text)).length;
  // A Legs kind may stand for a token by its text alone.
  const byText = lexer.declaresTokens ? literals : 0;
  return {
    shared: named + literals,
    ofGrammar: share(named + byText, names.length),
    ofLexer: share(returned + byText, lexer.returned.size),
  };
}

function share(part: number, whole: number): number {
  return whole === 0 ? 1 : Math.min(part / whole, 1);
}
