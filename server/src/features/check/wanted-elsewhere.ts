import type { GrammarAnalysis } from '../../analysis/analysis';
import { namesInCode } from '../../analysis/names-in-code';
import { computingRules, type Pair } from '../../analysis/pair/pair';
import { derived } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import type { Diagnostic } from '../../text/diagnostic';
import type { SourceFile } from '../../text/source-file';
import { textOf } from '../../text/span';
import type { Partner } from '../../workspace/project';
import { codeParts } from './grammar-code';

// What looks unused in one file may serve the code or the partner.

/** The grammar is part of a program: it includes one of that program's headers, or belongs to a package. */
const IN_A_PROGRAM = /^[ \t]*(?:(?:%\w+[ \t]*\{[ \t]*)?#[ \t]*include[ \t]*"|package[ \t]+\w)/m;

/** An unused token stays a warning only if nothing else can need it. `rivals` are other lexers that may feed the grammar. */
export function judgeUnusedTokens(
  analysis: GrammarAnalysis,
  diagnostics: readonly Diagnostic[],
  pair: Pair | undefined,
  rivals: readonly SourceFile[],
): readonly Diagnostic[] {
  const unused = unusedTokensOf(analysis, diagnostics);
  const { symbols = [] } = analysis.grammar ?? {};
  if (unused.size === 0) return diagnostics;
  const named = namesInCode(
    analysis,
    [...unused.values()].map((token) => symbols[token].name),
  );
  const isLexerUnseen = !pair && IN_A_PROGRAM.test(codeParts(analysis.file)[0]);
  const computes = pair !== undefined && computingRules(pair).length > 0;
  function excuseOf(token: SymbolId): string | undefined {
    if (pair?.producers.has(token)) return 'The lexer returns it.';
    if (named.has(symbols[token].name)) return 'Code in this file names it.';
    if (pair && isNamedByLexer(pair, token)) return "The lexer's code names it.";
    if (isNamedByAny(rivals, symbols[token].name)) return 'Another lexer names it.';
    if (computes) return 'The lexer may compute it.';
    return isLexerUnseen ? 'Other files may need it.' : undefined;
  }
  return diagnostics.map((found) => {
    const token = unused.get(found);
    const excuse = token === undefined ? undefined : excuseOf(token);
    return excuse ? { ...found, severity: 'hint', message: `${found.message} ${excuse}` } : found;
  });
}

const wordsOf = derived(({ text }: SourceFile) => new Set(text.replaceAll('make_', '').match(/'.'|\w+/g)));

/** Goes by the lexers' texts, since they are not compiled. */
export function isNamedByAny(lexers: readonly SourceFile[], name: string): boolean {
  return lexers.some((lexer) => wordsOf(lexer).has(name));
}

/** Leaves out the start conditions that a grammar's code enters. */
export function withoutEnteredModes(
  text: string,
  diagnostics: readonly Diagnostic[],
  pairs: readonly Pair[],
): readonly Diagnostic[] {
  const entered = new Set(
    pairs.flatMap(({ modes, tokens }) => Array.from(modes, (mode) => tokens.lexer.modes[mode].name)),
  );
  return diagnostics.filter(
    ({ code, span }) => code !== 'unreachable-mode' || !entered.has(textOf(text, span)),
  );
}

/** The names that a grammar's check has looked for in its code. */
export function namesSought(analysis: GrammarAnalysis, partners: readonly Partner[]): string[] {
  const { symbols = [] } = analysis.grammar ?? {};
  const tokens = [...unusedTokensOf(analysis, analysis.diagnostics).values()];
  const modes = partners.flatMap(({ pair }) => pair?.tokens.lexer.modes.map(({ name }) => name) ?? []);
  return [...tokens.map((token) => symbols[token].name), ...modes];
}

function unusedTokensOf({ grammar }: GrammarAnalysis, diagnostics: readonly Diagnostic[]) {
  const warnings = diagnostics.filter(
    ({ code, severity }) => code === 'unused-token' && severity === 'warning',
  );
  const terminals = warnings.length > 0 && grammar ? grammar.symbols.slice(0, grammar.terminalCount) : [];
  const tokenAt = new Map(terminals.map(({ span }, token) => [span?.start, token]));
  return new Map(
    warnings.flatMap((found) => {
      const token = tokenAt.get(found.span.start);
      return token === undefined ? [] : [[found, token] as const];
    }),
  );
}

function isNamedByLexer({ tokens: { grammar, lexer, prefix } }: Pair, token: SymbolId): boolean {
  const { name, literal = '' } = grammar.symbols[token];
  if (name.startsWith("'")) return lexer.otherCode?.characters.has(literal.charCodeAt(0)) ?? false;
  return ['', prefix, 'make_'].some((start) => lexer.otherCode?.names.has(start + name));
}
