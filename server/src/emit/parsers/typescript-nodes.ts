import { END_OF_INPUT, type SymbolId } from '../../grammar/grammar';
import type { ParseTable } from '../../grammar/run/parse-table';
import { productionText } from '../../grammar/spelling';
import { filled } from '../lexers/listing';
import { quoted } from './literals';
import type { FieldNames } from './tables';

/** The types that tell a grammar's nodes apart. Its names are only ever strings, so none can be a reserved word. */
export function nodeTypes(table: ParseTable, fields: FieldNames): string {
  const { grammar, inputTokens, errorToken } = table;
  const { symbols, productions, terminalCount } = grammar;
  const nameOf = (symbol: SymbolId) => quoted(symbols[symbol].name);
  const union = (names: readonly string[]) =>
    names.length === 0
      ? ' never'
      : `\n${filled(
          names.map((name) => `| ${name}`),
          '  ',
        ).trimEnd()}`;

  const aliases = new Map<SymbolId, string>();
  const slotOf = (symbol: SymbolId) => (aliases.has(symbol) ? `TokensFor${symbol}` : nameOf(symbol));
  for (let terminal = 0; terminal < terminalCount; terminal++) {
    const tokens = terminal === errorToken ? [terminal] : tokensTakenFor(table, terminal);
    if (tokens.length !== 1 || tokens[0] !== terminal) aliases.set(terminal, union(tokens.map(nameOf)));
  }
  const nonterminals = [...symbols.keys()].slice(terminalCount + 1);
  const productionsByLhs = symbols.map((): number[] => []);
  productions.forEach(({ lhs }, id) => productionsByLhs[lhs].push(id));
  const rulesOf = (symbol: SymbolId) => productionsByLhs[symbol];
  const used = new Set(nonterminals.flatMap(rulesOf).flatMap((id) => productions[id].rhs));

  const ruleNode = (id: number) => {
    const { lhs, rhs } = productions[id];
    const places = fields[id].flatMap((name, at) => (name === undefined ? [] : `${quoted(name)}: ${at}`));
    const parts = [nameOf(lhs), quoted(productionText(grammar, id)), `[${rhs.map(slotOf).join(', ')}]`];
    return `RuleNode<${parts.join(', ')}, {${places.join(', ')}}>`;
  };
  const leaves = [...inputTokens, ...(errorToken === undefined ? [] : [errorToken])];
  const nodes = [
    ...leaves.map((token) => `  ${nameOf(token)}: TokenNode<${nameOf(token)}>;\n`),
    ...nonterminals.map((symbol) => {
      const kinds = rulesOf(symbol).map(ruleNode);
      if (symbols[symbol].errorCapture) kinds.push(`TokenNode<${nameOf(symbol)}>`);
      return `  ${nameOf(symbol)}:${kinds.map((kind) => `\n    | ${kind}`).join('') || ' never'};\n`;
    }),
  ];
  const fieldNames = nonterminals.map((symbol) => {
    const names = new Set(rulesOf(symbol).flatMap((id) => fields[id].flatMap((name) => name ?? [])));
    return `  ${nameOf(symbol)}: ${[...names].map(quoted).join(' | ') || 'never'};\n`;
  });
  return `\
/** The tokens that a lexer can give. */
export type Terminal =${union(inputTokens.map(nameOf))};

type Start = ${nameOf(table.startSymbol)};
${[...aliases].map(([terminal, tokens]) => (used.has(terminal) ? `type ${slotOf(terminal)} =${tokens};\n` : '')).join('')}
/** The nodes of each symbol. For a rule: its symbol, its text, its children, and the child that each field is. */
export interface Nodes {
${nodes.join('')}}

interface FieldNames {
${fieldNames.join('')}}
`;
}

/** What may stand where a rule has this terminal: itself or its members, and all that fall back to those. */
function tokensTakenFor({ grammar, inputTokens }: ParseTable, terminal: SymbolId): SymbolId[] {
  const { symbols, wildcard } = grammar;
  const wanted = symbols[terminal].members ?? [terminal];
  return inputTokens.filter((token) => {
    if (wildcard !== undefined && token !== END_OF_INPUT && wanted.includes(wildcard)) return true;
    // The count ends a cycle of fallbacks.
    for (
      let tried: SymbolId | undefined = token, hops = 0;
      tried !== undefined && hops < symbols.length;
      hops++
    ) {
      if (wanted.includes(tried)) return true;
      tried = symbols[tried].fallback;
    }
    return false;
  });
}
