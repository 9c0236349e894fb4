import { basename } from 'node:path';
import { group } from '../../collections/groups';
import { derived, remembered } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import { successor, type StateId } from '../../grammar/lr/automaton';
import type { Tables } from '../../grammar/lr/tables';
import { shiftsAll, shortestStacks } from '../../grammar/lr/viable';
import { rhsOf } from '../../grammar/shape';
import { spellingOf } from '../../grammar/spelling';
import { diagnostic } from '../../text/diagnostic';
import type { CompiledAnalysis } from '../analysis';
import type { Pair } from '../pair/pair';
import { inTicks, lineOfRule } from './lexer-texts';
import { withCures, type Mistake } from './mistake';
import { lex } from './plain-lexing';

/** What people write without spaces: an operator between two operands, and two closing brackets. */
const ROWS = [
  ...['-', '+', '*', '/', '..', '...'].flatMap((mark) => [
    `9 ${mark} 4`,
    `x ${mark} 4`,
    `9 ${mark} y`,
    `x ${mark} y`,
  ]),
  ...['9.5 - 4.5', '9 % 4', '9 . 4', 'x . 4', '> >', '] ]', ') )', '} }'],
].map((row) => row.split(' '));
/** Nobody joins two numbers as texts without a space. */
const JOINS_TEXTS = /CAT\b|CONCAT/i;
const MAX_STACKS = 100;

/** The tokens that the grammar allows side by side, and that the lexer then reads as others which it rejects. */
export function mergedTokens(
  { grammar, tables, mentions }: CompiledAnalysis,
  pair: Pair | undefined,
): Mistake[] {
  const { shape } = tables;
  const { symbols, policy, wildcard, driver } = grammar;
  if (!pair) return [];
  // Each of these may let the parser take a token that the tables reject.
  if (policy.generalized || wildcard !== undefined || driver) return [];
  const found = new Map<number, Mistake>();
  for (const texts of ROWS) {
    const read = lex(pair, texts.join(''));
    const merged = read?.find(({ text }) => !texts.includes(text));
    if (!read || !merged || found.has(merged.rule)) continue;
    const meant = texts.flatMap((text) => (lex(pair, text)?.length === 1 ? (lex(pair, text) ?? []) : []));
    const [want, got] = [meant, read].map((all) => all.map(({ token }) => token));
    const isSpecial = (token: SymbolId) =>
      symbols[token].fallback !== undefined || symbols.some(({ members }) => members?.includes(token));
    if (meant.length < texts.length || got.some(isSpecial) || JOINS_TEXTS.test(symbols[want[1]].name))
      continue;
    // A dot between any two expressions is not meant for a number.
    if (
      texts[1] === '.' &&
      !group(shape.uses, want[1]).some((item) => shape.itemSymbol[item + 1] === want[2])
    )
      continue;
    const verdict = remembered(verdictsOf(tables), `${want.join()} ${got.join()}`, () =>
      judge(tables, want, got),
    );
    const operator = want[1];
    const span = mentions.find(({ symbol, role }) => symbol === operator && role === 'use')?.span;
    if (!verdict.isRejected || !span) continue;
    const names = (tokens: SymbolId[]) => tokens.map((token) => spellingOf(symbols[token])).join(' ');
    const message = `The grammar allows ${names(want)}, but ${inTicks(texts.join(''))} is read as ${names(got)} and rejected: the rule on line ${lineOfRule(pair.lexer, merged.rule)} of ${basename(pair.lexer.file.path)} takes ${inTicks(merged.text)}.`;
    // Without its sign, a number needs a rule of the grammar for that sign.
    const signs = [...'-+'].filter((sign) => {
      const tokens = [...(lex(pair, sign) ?? []).map(({ token }) => token), merged.token];
      return (
        tokens.length === 2 &&
        stacksBefore(tables, merged.token).every(
          (stack) => shiftsAll(tables, stack, tokens) || shiftsAll(tables, stack.slice(0, -1), tokens),
        )
      );
    });
    const cure =
      /^[-+]\d/.test(merged.text) &&
      ({ kind: 'drop-sign', rule: merged.rule, signs: signs.join('') } as const);
    found.set(merged.rule, withCures(diagnostic('merged-tokens', span, message), cure));
  }
  return [...found.values()];
}

/** By the two readings. An edit that keeps the tables keeps these. */
const verdictsOf = derived<Tables, [], Map<string, { isRejected: boolean }>>(() => new Map());

function judge(tables: Tables, want: readonly SymbolId[], got: readonly SymbolId[]) {
  if (!mayFollow(tables, want[want.length - 2], want[want.length - 1])) return { isRejected: false };
  const stacks = want.length === 2 ? nestedStacks(tables, want[0]) : stacksBefore(tables, want[0]);
  const places = stacks.filter((stack) => shiftsAll(tables, stack, want));
  return { isRejected: places.length > 0 && !places.some((stack) => shiftsAll(tables, stack, got)) };
}

/** A quick test that spares most grammars a search for stacks. */
function mayFollow({ automaton }: Tables, first: SymbolId, second: SymbolId): boolean {
  const { stateCount, reductions } = automaton;
  for (let state = 0; state < stateCount; state++) {
    const next = successor(automaton, state, first);
    if (next < 0) continue;
    if (successor(automaton, next, second) >= 0) return true;
    for (let at = reductions.starts[next]; at < reductions.starts[next + 1]; at++)
      if (automaton.reducesOn(at, second)) return true;
  }
  return false;
}

function stacksBefore(tables: Tables, token: SymbolId): StateId[][] {
  return shortestStacks(tables, (state) => successor(tables.automaton, state, token) >= 0, MAX_STACKS);
}

/** The stacks on which a rule that ends in `closer` waits for it, within the last symbol of the same rule. */
function nestedStacks(tables: Tables, closer: SymbolId): StateId[][] {
  const { shape, automaton } = tables;
  return [...group(shape.uses, closer)].slice(0, MAX_STACKS).flatMap((item) => {
    const rhs = [...rhsOf(shape, shape.itemProduction[item])];
    if (rhs.length < 3 || rhs.at(-1) !== closer) return [];
    const symbols = [...rhs.slice(0, -2), ...rhs.slice(0, -1)];
    const walk = (state: StateId) =>
      symbols.map((symbol) => (state = state < 0 ? state : successor(automaton, state, symbol)));
    const starts = (state: StateId) =>
      successor(automaton, state, symbols[0]) >= 0 && !walk(state).includes(-1);
    return shortestStacks(tables, starts, 1).map((stack) => [...stack, ...walk(stack[stack.length - 1])]);
  });
}
