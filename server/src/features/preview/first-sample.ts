import { indentationTerminals, indentedText } from '../../analysis/parse/indented-text';
import { parseSample } from '../../analysis/parse/parse-sample';
import { parseTableOf, type Language } from '../../analysis/parse/sample-reader';
import { tokenSpeller } from '../../analysis/parse/token-spellings';
import { append } from '../../collections/append';
import { group } from '../../collections/groups';
import { cheapestTexts, cheapestTokens, type Cheapest } from '../../grammar/cheapest';
import { END_OF_INPUT, type ProductionId, type SymbolId } from '../../grammar/grammar';
import type { ParseTable } from '../../grammar/run/parse-table';
import { withoutSent } from '../../grammar/run/token-rewriter';
import { rhsOf } from '../../grammar/shape';
import { isFailure } from '../../text/failure';
import type { Task } from '../../text/task';

export interface FirstSample {
  readonly text: string;
  /** False when no text was found that the lexer and the resolved conflicts let through. */
  readonly accepted: boolean;
}

/** How many tokens each attempt may add to the shortest sentence. */
const ALLOWANCES = [14, 14, 14, 14, 10, 10, 10, 10, 6, 6, 6, 6, 3, 3, 3, 3, 1, 1, 0];
/** More than any allowance, so such a token is used only where there is no other way. */
const MADE_UP_COST = 20;
const MAX_TOKENS = 2000;
const MAX_EXPANSIONS = 20_000;

type Layout = (words: readonly string[]) => string;

/** Ways to join the words, the most readable first. The last suits a lexer that skips no spaces. */
const LAYOUTS: readonly Layout[] = [
  spacedWhere((before, word) => !/^[\n,;)\]]$/.test(word) && !/^[\n([]$/.test(before)),
  (words) => words.join(' '),
  spacedWhere((before, word) => /\w$/.test(before) && /^\w/.test(word)),
  (words) => words.join(''),
];

/** A short text that shows several of the grammar's rules, checked by parsing it. The same files give the same text. */
export function* findFirstSample(language: Language): Task<FirstSample | undefined> {
  const table = parseTableOf(language.grammar);
  if (!table) return undefined;
  const { shape, startSymbol, grammar } = table;
  const spellings = yield* spellTokens(language, table);
  // No rule gives it, and its name is no word, so code is more likely to make it up than to look it up.
  const isMadeUp = (token: SymbolId) =>
    language.pair?.producers.has(token) === false && /[^_]_[^_]/.test(spellings.get(token) ?? '');
  const sent = [...(grammar.driver?.first ?? []), ...(grammar.driver?.last ?? []).map(({ token }) => token)];
  const ofIndentation = indentationTerminals(language.pair);
  const cheapest = cheapestTexts(shape, (symbol) => {
    if (sent.includes(symbol) || ofIndentation.includes(symbol)) return 1;
    const isSpelled = (shape.members[symbol] ?? [symbol]).some((token) => spellings.has(token));
    if (isSpelled && isMadeUp(symbol)) return MADE_UP_COST;
    return isSpelled || symbol === END_OF_INPUT ? 1 : Infinity;
  });
  const wordOf = (token: SymbolId) => spellings.get(token) ?? grammar.symbols[token].name;
  const textOf = (tokens: SymbolId[], layout: Layout) =>
    indentedText(language.pair, withoutSent(grammar.driver, tokens), (line) => layout(line.map(wordOf)));
  let best: { text: string; rules: number } | undefined;
  for (const [attempt, allowance] of cheapest.cost[startSymbol] <= MAX_TOKENS ? ALLOWANCES.entries() : []) {
    const symbols = sentence(table, cheapest, allowance, attempt);
    const tokens = symbols.map(
      (symbol) => shape.members[symbol]?.find((token) => spellings.has(token)) ?? symbol,
    );
    for (const text of new Set(LAYOUTS.map((layout) => textOf(tokens, layout)))) {
      yield;
      const parse = yield* parseSample(language, text, { maxTrees: 1 });
      if (isFailure(parse) || !parse.accepted) continue;
      const rules = text.trim() ? parse.reduced.length : 0;
      if (!best || rules > best.rules) best = { text, rules };
      break;
    }
  }
  if (best) return { text: best.text, accepted: true };
  const byName = cheapestTexts(shape, (token) => (grammar.symbols[token].role === 'error' ? MAX_TOKENS : 1));
  const shortest =
    byName.production[startSymbol] < 0 ? [] : cheapestTokens(shape, byName, [startSymbol], MAX_TOKENS);
  return { text: textOf(shortest, (words) => words.join(' ')), accepted: false };
}

/** The tokens that have a text. */
function* spellTokens(language: Language, table: ParseTable): Task<Map<SymbolId, string>> {
  const spellingOf = tokenSpeller(language, table);
  const spellings = new Map<SymbolId, string>();
  for (const token of table.inputTokens) {
    const spelling = spellingOf(token);
    if (spelling !== undefined) spellings.set(token, spelling);
    yield;
  }
  return spellings;
}

function spacedWhere(needsSpace: (before: string, word: string) => boolean): Layout {
  return (words) =>
    words.map((word, at) => (at > 0 && needsSpace(words[at - 1], word) ? ` ${word}` : word)).join('');
}

/** Expands from the left, by a production not yet used while the allowance lasts, and then by the cheapest. */
function sentence(
  { shape, startSymbol }: ParseTable,
  cheapest: Cheapest,
  allowance: number,
  seed: number,
): SymbolId[] {
  const { cost } = cheapest;
  const extraCost = (id: ProductionId) =>
    rhsOf(shape, id).reduce((sum, part) => sum + Math.min(cost[part], 1e6), 0) - cost[shape.lhs[id]];
  const used = new Set<ProductionId>();
  const tokens: SymbolId[] = [];
  const pending = [startSymbol];
  let random = seed + 1;
  for (let symbol, count = 0; (symbol = pending.pop()) !== undefined && count < MAX_EXPANSIONS; count++) {
    if (symbol < shape.terminalCount) {
      tokens.push(symbol);
      continue;
    }
    const fresh = group(shape.productionsOf, symbol).filter(
      (id) => !used.has(id) && extraCost(id) <= allowance,
    );
    const growing = fresh.filter((id) => extraCost(id) > 0);
    random = (random * 48271) % 0x7fffffff;
    const pool = growing.length > 0 && random % 3 > 0 ? growing : fresh;
    const production = pool.length > 0 ? pool[(random >> 4) % pool.length] : cheapest.production[symbol];
    used.add(production);
    allowance -= extraCost(production);
    append(pending, rhsOf(shape, production).toReversed());
  }
  return tokens;
}
