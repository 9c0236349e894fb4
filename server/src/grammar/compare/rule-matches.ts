import { groupBy } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import type { Grammar, Production, ProductionId, SymbolId } from '../grammar';
import { both, NEW, OLD, type Both, type SharedToken } from './alphabet';

export const UNMATCHED = -1;

/** What each symbol and production is in the other version, or `UNMATCHED`. It says what was edited. */
export interface RuleMatches {
  readonly symbols: Both<Int32Array>;
  readonly productions: Both<Int32Array>;
  /** Unmatched productions that have their tokens in the same places as one of the other version. */
  readonly lookalikes: Both<ReadonlySet<ProductionId>>;
}

/** A spelling that more nonterminals share says little about which one was renamed. */
const MAX_NAMESAKES = 16;

/** Nonterminals match by name, and the rest by how many of their productions look alike. */
export function matchRules(grammars: Both<Grammar>, tokens: readonly SharedToken[]): RuleMatches {
  const symbols = both((side) => new Int32Array(grammars[side].symbols.length).fill(UNMATCHED));
  const link = (old: SymbolId, next: SymbolId | undefined) => {
    if (next === undefined || symbols[OLD][old] !== UNMATCHED || symbols[NEW][next] !== UNMATCHED) return;
    [symbols[OLD][old], symbols[NEW][next]] = [next, old];
  };
  for (const { terminals, rereadText } of tokens)
    if (rereadText === undefined && Math.min(...terminals) >= 0) link(...terminals);
  const named = new Map(grammars[NEW].symbols.map(({ name }, id) => [name, id]));
  grammars[OLD].symbols.forEach(({ name, role }, id) => {
    const namesake = named.get(name);
    const isTerminal = id < grammars[OLD].terminalCount;
    if (role !== 'midrule' && isTerminal === (namesake ?? 0) < grammars[NEW].terminalCount)
      link(id, namesake);
  });

  const isAction = (side: number, symbol: SymbolId) => grammars[side].symbols[symbol].role === 'midrule';
  const spell = (side: number, { lhs, rhs }: Production, unknown: string) =>
    [lhs, ...rhs]
      .filter((symbol) => !isAction(side, symbol))
      .map((symbol) => {
        if (symbols[side][symbol] === UNMATCHED) return unknown;
        return side === OLD ? symbol : symbols[NEW][symbol];
      })
      .join();
  const renamed = both((side) =>
    groupBy(
      grammars[side].productions.filter(
        ({ lhs }) => symbols[side][lhs] === UNMATCHED && !isAction(side, lhs),
      ),
      (production) => spell(side, production, '?'),
    ),
  );
  const votes = new Map<string, { old: SymbolId; next: SymbolId; count: number }>();
  for (const [spelling, olds] of renamed[OLD]) {
    for (const { lhs: old } of olds.slice(0, MAX_NAMESAKES))
      for (const { lhs: next } of renamed[NEW].get(spelling)?.slice(0, MAX_NAMESAKES) ?? [])
        remembered(votes, `${old} ${next}`, () => ({ old, next, count: 0 })).count++;
  }
  for (const { old, next } of [...votes.values()].sort((a, b) => b.count - a.count)) link(old, next);

  const productions = both((side) => new Int32Array(grammars[side].productions.length).fill(UNMATCHED));
  const candidates = groupBy(grammars[NEW].productions.keys(), (id) =>
    spell(NEW, grammars[NEW].productions[id], 'new'),
  );
  grammars[OLD].productions.forEach((production, id) => {
    const match = candidates.get(spell(OLD, production, 'old'))?.shift();
    if (match !== undefined) [productions[OLD][id], productions[NEW][match]] = [match, id];
  });
  const outlines = both((side) =>
    groupBy(
      [...productions[side].keys()].filter((id) => productions[side][id] === UNMATCHED),
      (id) =>
        grammars[side].productions[id].rhs
          .map((symbol) => (symbol < grammars[side].terminalCount ? grammars[side].symbols[symbol].name : ''))
          .join(),
    ),
  );
  const lookalikes = both(
    (side) =>
      new Set([...outlines[side]].flatMap(([outline, ids]) => (outlines[1 - side].has(outline) ? ids : []))),
  );
  return { symbols, productions, lookalikes };
}
