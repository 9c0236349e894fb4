import { groupBy } from '../../collections/groups';
import type { Associativity, Grammar, GrammarSymbol, Production, SymbolId } from '../../grammar/grammar';
import { listed } from '../../text/wording';
import type { Candidate, FixContext } from './fix-context';
import {
  candidate,
  freshTokenName,
  isDeclarable,
  isRanked,
  level,
  topPlace,
  type RankedToken,
} from './levels';

/** Loosest first, by their text or by the names that tokens for them usually have. */
const USUAL_LEVELS: readonly (readonly [Associativity, string])[] = [
  ['right', '= := += -= *= /= ASSIGN'],
  ['left', '|| OR'],
  ['left', '&& AND'],
  ['left', '|'],
  ['left', 'XOR'],
  ['left', '&'],
  ['left', '== != <> EQ NE NEQ'],
  ['left', '< > <= >= LT GT LE GE'],
  ['left', '<< >> SHL SHR LSHIFT RSHIFT'],
  ['left', '+ - PLUS MINUS ADD SUB'],
  ['left', '* / % TIMES STAR MUL MULT DIVIDE DIV SLASH MOD'],
  ['right', '** POW POWER'],
];
const POWER = USUAL_LEVELS.length - 1;
const SIGNS = '- + ! ~ MINUS PLUS SUB ADD';

/** `e: e OP e` */
export function infixOperator(grammar: Grammar, { lhs, rhs }: Production): SymbolId | undefined {
  return rhs.length === 3 && rhs[0] === lhs && rhs[2] === lhs && isDeclarable(grammar, rhs[1])
    ? rhs[1]
    : undefined;
}

/** The operator of each of the productions that is `e: e OP e`. */
export function infixOperators(grammar: Grammar, productions = grammar.productions): GrammarSymbol[] {
  return productions.flatMap((rule) => infixOperator(grammar, rule) ?? []).map((id) => grammar.symbols[id]);
}

/** Declarations for all the infix operators of a nonterminal that have no precedence. */
export function* operatorCandidates(context: FixContext, nonterminal: SymbolId): Generator<Candidate> {
  const { grammar, editor } = context;
  const rules = grammar.productions.filter(({ lhs }) => lhs === nonterminal);
  const all = [...new Set(infixOperators(grammar, rules))];
  const names = all.filter(({ precedence }) => !precedence).map(({ name }) => name);
  if (names.length < 2) return;
  if (names.length === all.length) yield* usualPrecedence(context, nonterminal, all);
  const title = `Declare ${listed(names, 5)} left-associative, on one level`;
  yield* candidate(title, editor.addLevels([level('left', ...names)], topPlace(grammar)));
}

function usualPrecedence(
  { grammar, editor }: FixContext,
  nonterminal: SymbolId,
  operators: GrammarSymbol[],
): Candidate[] {
  const ranks = [...groupBy(operators, ranking(operators))].sort(([a], [b]) => a - b);
  if (ranks.length < 2 || ranks[0][0] < 0) return [];
  const levels = ranks.map(([rank, tokens]) =>
    level(USUAL_LEVELS[rank][0], ...tokens.map(({ name }) => name)),
  );

  // A sign binds tighter than all but a power. Left alone, it would take the level of its infix twin.
  const signs = [...grammar.productions.entries()].filter(
    ([, { lhs, rhs, precedenceIsExplicit }]) =>
      lhs === nonterminal &&
      rhs.length === 2 &&
      rhs[1] === lhs &&
      !precedenceIsExplicit &&
      isAmong(SIGNS, spellingOf(grammar.symbols[rhs[0]])),
  );
  const unary = freshTokenName(grammar, 'UNARY');
  const belowPower = ranks.filter(([rank]) => rank < POWER).length;
  if (signs.length > 0) levels.splice(belowPower, 0, level(editor.neutralAssociativity, unary));
  const order =
    levels.length > 4
      ? `for the ${operators.length} operators of ${grammar.symbols[nonterminal].name}`
      : levels.map(({ tokens }) => tokens.join(' ')).join(' < ');
  return candidate(
    `Declare the usual precedence ${order}`,
    editor.addLevels(levels, topPlace(grammar)),
    ...signs.map(([id]) => editor.setRulePrecedence(id, unary)),
  );
}

/** Where an operator usually stands among those that already have a level. */
export function usualNeighbour(
  grammar: Grammar,
  operator: GrammarSymbol,
): { side: 'above' | 'below' | 'beside'; token: RankedToken; associativity: Associativity } | undefined {
  const operators = infixOperators(grammar);
  const rankOf = ranking(operators);
  const rank = rankOf(operator);
  const known = operators
    .filter(isRanked)
    .filter((other) => rankOf(other) >= 0)
    .sort((a, b) => rankOf(a) - rankOf(b));
  const token = known.findLast((other) => rankOf(other) <= rank) ?? known.at(0);
  if (rank < 0 || !token) return undefined;
  const side = rankOf(token) === rank ? 'beside' : rankOf(token) < rank ? 'above' : 'below';
  return { side, token, associativity: USUAL_LEVELS[rank][0] };
}

/** Gives an operator's index in `USUAL_LEVELS`, or -1. `^` is a power unless there are other operators on bits. */
function ranking(operators: readonly GrammarSymbol[]): (operator: GrammarSymbol) => number {
  const caret = operators.some((operator) => isAmong('| &', spellingOf(operator))) ? 'XOR' : 'POW';
  return (operator) =>
    USUAL_LEVELS.findIndex(([, spellings]) =>
      isAmong(spellings, spellingOf(operator).replace(/^\^$/, caret)),
    );
}

function spellingOf({ name, literal }: GrammarSymbol): string {
  return (literal ?? name.replace(/^(?:T|TK|TOK|OP)_/, '')).toUpperCase();
}

function isAmong(spellings: string, spelling: string): boolean {
  return spellings.split(' ').includes(spelling);
}
