import type { Expansion } from '../../dialects/grammar-editor';
import type { ProductionId, SymbolId } from '../../grammar/grammar';
import { symbolNames } from '../../grammar/spelling';
import { failure, isFailure, type Failure } from '../../text/failure';
import { listed } from '../../text/wording';
import type { Candidate, FixContext } from './fix-context';

/** Past this, the grammar would be harder to read than the conflict. */
const MAX_ADDED_PRODUCTIONS = 32;

/** Replaces every use of the nonterminals by each of their alternatives, and removes their rules. */
export function planInlining(
  { grammar, editor }: FixContext,
  nonterminals: readonly SymbolId[],
): Candidate | Failure {
  const { productions, symbols, terminalCount } = grammar;
  const alternatives = new Map(nonterminals.map((symbol): [SymbolId, ProductionId[]] => [symbol, []]));
  productions.forEach(({ lhs }, id) => alternatives.get(lhs)?.push(id));
  if (nonterminals.some((symbol) => symbols[symbol].role || alternatives.get(symbol)?.length === 0))
    return failure('It has no rule of its own.');

  const copies = new Map<ProductionId, Expansion[]>();
  const origins: ProductionId[] = [];
  let added = 0;
  for (const [id, { lhs, rhs }] of productions.entries()) {
    if (!rhs.some((symbol) => alternatives.has(symbol))) {
      if (!alternatives.has(lhs)) origins.push(id);
      continue;
    }
    if (lhs === terminalCount) return failure('It is the start symbol.');
    if (alternatives.has(lhs)) return failure('It is recursive.');
    const choices = rhs.map((symbol): Expansion => alternatives.get(symbol) ?? [undefined]);
    added += choices.reduce((product, { length }) => product * length, 1) - 1;
    if (added > MAX_ADDED_PRODUCTIONS)
      return failure(`It would add more than ${MAX_ADDED_PRODUCTIONS} alternatives.`);
    const expansions = choices.reduce<Expansion[number][][]>(
      (heads, choice) => {
        if (choice.length > 1) return heads.flatMap((head) => choice.map((filling) => [...head, filling]));
        // In place, or a long rule would be copied for each of its symbols.
        for (const head of heads) head.push(choice[0]);
        return heads;
      },
      [[]],
    );
    copies.set(id, expansions);
    origins.push(...expansions.map(() => id));
  }
  if (!nonterminals.every((symbol) => productions.some(({ rhs }) => rhs.includes(symbol))))
    return failure('No rule uses it.');
  const edits = editor.inline(copies);
  if (isFailure(edits)) return edits;
  const names = symbolNames(grammar, nonterminals);
  const declarations = nonterminals.map((symbol) => symbols[symbol].name);
  const hosts = [...copies.keys()].map((id) => symbols[productions[id].lhs].name);
  const intent = { declarations, rules: [...declarations, ...hosts] };
  return { title: `Inline ${listed(names)}`, edits, origins, intent };
}
