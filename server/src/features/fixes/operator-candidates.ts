import { groupBy } from '../../collections/groups';
import type { LevelPlace } from '../../dialects/grammar-editor';
import type { Associativity, Grammar, GrammarSymbol, Production, SymbolId } from '../../grammar/grammar';
import { listed } from '../../text/wording';
import type { Candidate, FixContext } from './fix-context';
import { freshUnaryName } from './fresh-names';
import { beside, candidate, isDeclarable, isRanked, level, topPlace, type RankedToken } from './levels';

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
  yield* markedLevels(context, rules);
  // A rule with a mark does not take its operator's level, so no level of our choice would order it.
  const unmarked = rules.filter((rule) => !markOf(grammar, rule));
  const all = [...new Set(infixOperators(grammar, unmarked))];
  const names = all.filter(({ precedence }) => !precedence).map(({ name }) => name);
  if (names.length < 2) return;
  if (names.length === new Set(infixOperators(grammar, rules)).size)
    yield* usualPrecedence(context, nonterminal, all);
  const title = `Declare ${listed(names, 5)} left-associative, on one level`;
  yield* candidate(
    title,
    editor.addLevels([level('left', ...names)], placeOfOperators(grammar, nonterminal)),
  );
}

/** The token that a rule's mark names, if it has a level. */
function markOf({ symbols }: Grammar, rule: Production): RankedToken | undefined {
  const mark =
    rule.precedenceIsExplicit && rule.precedenceSymbol !== undefined
      ? symbols[rule.precedenceSymbol]
      : undefined;
  return isRanked(mark) ? mark : undefined;
}

/** Each operator without a level joins the one that its rule's mark names. */
function markedLevels({ grammar, editor }: FixContext, rules: readonly Production[]): Candidate[] {
  const marked = rules.flatMap((rule) => {
    const [[operator], mark] = [infixOperators(grammar, [rule]), markOf(grammar, rule)];
    return operator && !operator.precedence && mark ? { name: operator.name, mark } : [];
  });
  const levels = [...groupBy(marked, ({ mark }) => mark.precedence.level).values()].map((members) => ({
    mark: members[0].mark,
    names: members.map(({ name }) => name),
  }));
  if (levels.length === 0) return [];
  const places = levels.map(({ mark, names }) => `${names.join(' ')} on the level of ${mark.name}`);
  return candidate(
    `Put ${levels.length > 3 ? `${marked.length} operators on the levels that their rules name` : listed(places)}`,
    ...levels.map(({ mark, names }) => editor.joinLevel(mark.precedence.declaration, names)),
  );
}

/** Below the levels that the nonterminal's signs and suffixes already have, or else above all. */
function placeOfOperators(grammar: Grammar, nonterminal: SymbolId): LevelPlace | undefined {
  const { symbols, productions, terminalCount } = grammar;
  const [loosest] = productions
    .filter(({ lhs, rhs }) => lhs === nonterminal && rhs.length > 1)
    .flatMap((rule) => {
      const { rhs, precedenceSymbol } = rule;
      if (isSign(grammar, rule)) return precedenceSymbol ?? [];
      return rhs[0] === nonterminal && rhs[rhs.length - 1] < terminalCount ? rhs[1] : [];
    })
    .map((id) => symbols[id])
    .filter(isRanked)
    .sort((a, b) => a.precedence.level - b.precedence.level);
  return loosest ? beside(loosest, 'below') : topPlace(grammar);
}

/** `e: '-' e` */
function isSign({ symbols }: Grammar, { lhs, rhs }: Production): boolean {
  return rhs.length === 2 && rhs[1] === lhs && isAmong(SIGNS, operatorText(symbols[rhs[0]]));
}

function usualPrecedence(
  { grammar, editor, analysis }: FixContext,
  nonterminal: SymbolId,
  operators: GrammarSymbol[],
): Candidate[] {
  const ranks = [...groupBy(operators, ranking(operators))].sort(([a], [b]) => a - b);
  if (ranks.length < 2 || ranks[0][0] < 0) return [];
  const levels = ranks.map(([rank, tokens]) =>
    level(USUAL_LEVELS[rank][0], ...tokens.map(({ name }) => name)),
  );

  // A sign binds tighter than all but a power. Left alone, it would take the level of its infix twin.
  const signs = [...grammar.productions.entries()].filter(([, rule]) => {
    const isPlaced = rule.precedenceSymbol !== undefined && grammar.symbols[rule.precedenceSymbol].precedence;
    return rule.lhs === nonterminal && isSign(grammar, rule) && !isPlaced;
  });
  // A mark that names a token without a level gets one by that name.
  const marks = signs.flatMap(([, { precedenceIsExplicit, precedenceSymbol }]) =>
    precedenceIsExplicit && precedenceSymbol !== undefined ? grammar.symbols[precedenceSymbol] : [],
  );
  const unary =
    marks.find((mark) => !operators.includes(mark))?.name ?? freshUnaryName(grammar, analysis.file.text);
  const belowPower = ranks.filter(([rank]) => rank < POWER).length;
  if (signs.length > 0) levels.splice(belowPower, 0, level(editor.neutralAssociativity, unary));
  const order =
    levels.length > 4
      ? `for the ${operators.length} operators of ${grammar.symbols[nonterminal].name}`
      : levels.map(({ tokens }) => tokens.join(' ')).join(' < ');
  return candidate(
    `Declare the usual precedence ${order}`,
    editor.addLevels(levels, placeOfOperators(grammar, nonterminal)),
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
  const caret = operators.some((operator) => isAmong('| &', operatorText(operator))) ? 'XOR' : 'POW';
  return (operator) =>
    USUAL_LEVELS.findIndex(([, spellings]) =>
      isAmong(spellings, operatorText(operator).replace(/^\^$/, caret)),
    );
}

function operatorText({ name, literal }: GrammarSymbol): string {
  return (literal ?? name.replace(/^(?:T|TK|TOK|OP)_/, '')).toUpperCase();
}

function isAmong(spellings: string, spelling: string): boolean {
  return spellings.split(' ').includes(spelling);
}
