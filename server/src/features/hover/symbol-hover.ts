import type { GrammarAnalysis } from '../../analysis/analysis';
import { asWritten } from '../../analysis/as-written';
import type { BitMatrix } from '../../collections/bit-matrix';
import { derived } from '../../collections/memo';
import { firstSets, followSets } from '../../grammar/first-follow';
import {
  isTerminal,
  type Grammar,
  type GrammarSymbol,
  type Precedence,
  type SymbolId,
} from '../../grammar/grammar';
import type { Shape } from '../../grammar/shape';
import { symbolNames } from '../../grammar/spelling';
import {
  bulletList,
  code,
  codeBlock,
  codeList,
  paragraph,
  strong,
  type Block,
  type Inline,
} from '../../text/rich-text';
import { textOf } from '../../text/span';

const MAX_ALTERNATIVES = 10;
const MAX_DECLARATION_LENGTH = 200;
const MAX_TOKENS = 20;

const ASSOCIATIVITY_WORDS = {
  left: 'left-associative',
  right: 'right-associative',
  nonassoc: 'non-associative',
  none: 'no associativity',
};

const setsOf = derived((shape: Shape) => {
  const first = firstSets(shape);
  return { first, follow: followSets(shape, first) };
});

export function describeSymbol(analysis: GrammarAnalysis, id: SymbolId): Block[] {
  const { grammar, shape } = analysis;
  if (!grammar || !shape) return [];
  const symbol = grammar.symbols[id];
  const isToken = isTerminal(grammar, id);
  const written = asWritten({ ...analysis, grammar });
  const { first, follow } = setsOf(shape);
  const tokens = (sets: BitMatrix) => {
    const names = symbolNames(written, sets.members(id));
    return names.length > 0 ? codeList(names, MAX_TOKENS) : ['none'];
  };
  const facts: Inline[][] = [];
  if (symbol.alias) facts.push(['Alias: ', code(symbol.alias)]);
  if (symbol.type) facts.push(['Type: ', code(symbol.type)]);
  if (symbol.precedence) facts.push([describePrecedence(grammar, symbol.precedence)]);
  if (!isToken) facts.push([`Can be empty: ${shape.nullable[id] ? 'yes' : 'no'}`]);
  if (!isToken || symbol.members) facts.push(['FIRST: ', ...tokens(first)]);
  facts.push(['FOLLOW: ', ...tokens(follow)]);

  const definition = isToken ? declarationText(analysis, symbol) : rulesText(written, id);
  const line = symbol.span ? `, line ${analysis.file.lines.lineAt(symbol.span.start) + 1}` : '';
  const isUndefined = analysis.diagnostics.some(
    ({ code, span }) => code === 'undefined-symbol' && span.start === symbol.span?.start,
  );
  const kind = isUndefined ? 'undefined' : `${isToken ? 'token' : 'nonterminal'}${line}`;
  return [
    paragraph(strong(symbol.name), ` (${kind})`),
    ...(definition ? [codeBlock(definition, 'bison')] : []),
    bulletList(facts),
  ];
}

function describePrecedence(grammar: Grammar, { level, associativity }: Precedence): string {
  const highest = grammar.symbols.reduce((max, { precedence }) => Math.max(max, precedence?.level ?? 0), 0);
  return `Precedence: level ${level} of ${highest} (higher binds tighter), ${ASSOCIATIVITY_WORDS[associativity]}`;
}

/** A list of hundreds of keywords says nothing of one of them, so only its line is shown. */
function declarationText({ file }: GrammarAnalysis, { definition, span }: GrammarSymbol): string | undefined {
  if (!definition || !span) return undefined;
  if (definition.end - definition.start <= MAX_DECLARATION_LENGTH) return textOf(file.text, definition);
  return file.lines.lineText(file.lines.lineAt(span.start)).trim().slice(0, MAX_DECLARATION_LENGTH);
}

function rulesText(grammar: Grammar, symbol: SymbolId): string | undefined {
  const alternatives = grammar.productions.filter(({ lhs }) => lhs === symbol);
  if (alternatives.length === 0) return undefined;
  const lines = alternatives
    .slice(0, MAX_ALTERNATIVES)
    .map(({ rhs }, index) => `  ${index ? '|' : ':'} ${symbolNames(grammar, rhs).join(' ') || '(empty)'}`);
  if (alternatives.length > MAX_ALTERNATIVES)
    lines.push(`  … and ${alternatives.length - MAX_ALTERNATIVES} more`);
  return [grammar.symbols[symbol].name, ...lines].join('\n');
}
