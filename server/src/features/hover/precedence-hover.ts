import { isCompiled, type GrammarAnalysis } from '../../analysis/analysis';
import { asWritten } from '../../analysis/as-written';
import { decidingTokens, resolutionsBy, type TokenResolution } from '../../analysis/resolutions';
import { groupBy } from '../../collections/groups';
import type { Grammar, ProductionId, SymbolId } from '../../grammar/grammar';
import { productionText, symbolNames } from '../../grammar/spelling';
import {
  bulletList,
  code,
  codeList,
  paragraph,
  strong,
  type Block,
  type Hover,
  type Inline,
} from '../../text/rich-text';
import { spanOf, touches } from '../../text/span';
import { counted } from '../../text/wording';

const MAX_RULES = 12;
const MAX_TOKENS = 8;

/** On a token of a precedence declaration, what its level settles. Elsewhere in it, what the whole line does. */
export function precedenceHover(analysis: GrammarAnalysis, offset: number): Hover | undefined {
  if (!isCompiled(analysis)) return undefined;
  const [grammar, { tables }] = [asWritten(analysis), analysis];
  const declared = grammar.symbols.flatMap(({ precedence }, symbol) =>
    precedence && touches(precedence.declaration, offset) ? { symbol, ...precedence } : [],
  );
  if (declared.length === 0) return undefined;
  const pointed = declared.find(({ span }) => touches(span, offset));
  const tokens = (pointed ? [pointed] : declared).map(({ symbol }) => symbol);
  const span = spanOf(pointed?.span ?? declared[0].declaration);
  const named = (ids: SymbolId[]) => codeList(symbolNames(grammar, ids), MAX_TOKENS);
  const subject = ['The precedence of ', ...named(tokens)];
  const settled = resolutionsBy(grammar, tables, tokens);
  if (settled.length === 0)
    return { span, content: [paragraph(...subject, ' ', strong('settles no conflict'), '.')] };

  const byRule = [...groupBy(settled, ({ second }) => second.production)].sort(([a], [b]) => a - b);
  const content: Block[] = [
    paragraph(...subject, ' silently settles ', strong(counted(settled.length, 'conflict')), ':'),
    bulletList(
      byRule.slice(0, MAX_RULES).map(([production, choices]) => describeRule(grammar, production, choices)),
    ),
  ];
  if (byRule.length > MAX_RULES)
    content.push(paragraph(`And those of ${counted(byRule.length - MAX_RULES, 'more rule')}.`));
  const used = decidingTokens(grammar, tables);
  const idle = tokens.filter((token) => !used.has(token));
  if (idle.length > 0) content.push(paragraph('That of ', ...named(idle), ' ', strong('settles none'), '.'));
  return { span, content };
}

function describeRule(
  grammar: Grammar,
  production: ProductionId,
  choices: readonly TokenResolution[],
): Inline[] {
  const clauses = [...groupBy(choices, (choice) => verdict(grammar, choice))].flatMap(
    ([words, alike], index) => {
      const tokens = symbolNames(grammar, new Set(alike.map(({ token }) => token)));
      return [`${index ? '; ' : ': '}${words} `, ...codeList(tokens, MAX_TOKENS)];
    },
  );
  return ['After ', code(productionText(grammar, production)), ...clauses];
}

function verdict(grammar: Grammar, { first, second, winner }: TokenResolution): string {
  if (!winner) return 'rejects';
  if (first.kind === 'shift') return winner === first ? 'shifts' : 'reduces before';
  const rival = `“${productionText(grammar, first.production)}”`;
  return winner === second ? `reduces this, not ${rival}, before` : `reduces ${rival} instead before`;
}
