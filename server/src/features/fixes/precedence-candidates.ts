import type { Associativity, GrammarSymbol, Production, ProductionId } from '../../grammar/grammar';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import { spellingOf } from '../../grammar/spelling';
import type { Candidate, FixContext } from './fix-context';
import { freshTokenName } from './fresh-names';
import {
  ASSOCIATIVITY_WORDS,
  beside,
  candidate,
  isDeclarable,
  isRanked,
  joining,
  level,
  levelsOf,
  namesOf,
  spoken,
  topPlace,
  type RankedToken,
} from './levels';
import { newOperatorRoot, operatorPlaces } from './new-operator';
import { infixOperator, infixOperators, operatorCandidates, usualNeighbour } from './operator-candidates';

const SIDES = ['above', 'below'] as const;
type Side = (typeof SIDES)[number];
const BINDS = { above: 'tighter', below: 'looser' };

/** Changes of precedence that may settle a shift/reduce conflict, the likeliest first. */
export function* shiftReduceCandidates(context: FixContext, cause: ConflictCause): Generator<Candidate> {
  const { grammar } = context;
  const production = grammar.productions[cause.production];
  const tokens = cause.tokens
    .filter((token) => isDeclarable(grammar, token))
    .map((token) => grammar.symbols[token]);
  if (tokens.length === 0) return;
  const ownId =
    production.precedenceSymbol ?? production.rhs.findLast((symbol) => isDeclarable(grammar, symbol));
  const own = ownId !== undefined && isDeclarable(grammar, ownId) ? grammar.symbols[ownId] : undefined;
  const bare = tokens.filter((token) => !token.precedence);
  const ranked = tokens.filter(isRanked).sort((a, b) => a.precedence.level - b.precedence.level);

  if (isDangling(context, cause) && !isRanked(own) && ranked.length === 0)
    yield* danglingPair(context, cause, own, tokens);
  const isInfix = infixOperator(grammar, production) !== undefined;
  const root = newOperatorRoot(context, cause);
  if (root) {
    if (isInfix) yield* operatorCandidates(context, production.lhs);
    yield* operatorPlaces(context, root);
    if (!isInfix) yield* marks(context, cause.production, bare, ranked);
    return;
  }
  if (own && tokens.includes(own) && !own.precedence)
    yield* associativities(context, own, isInfix ? operatorCandidates(context, production.lhs) : []);
  else if (isInfix) yield* operatorCandidates(context, production.lhs);

  if (isRanked(own)) {
    if (own.precedence.associativity === 'none') yield* otherAssociativities(context, own);
    if (bare.length > 0) yield* placements(context, bare, own);
  } else if (own && ranked.length > 0) yield* placements(context, [own], ranked[0]);
  else if (own && !tokens.includes(own)) yield* pairs(context, own, tokens);
  // An infix rule takes its operator's level, and a mark would only hide that.
  if (!isInfix) yield* marks(context, cause.production, bare, ranked);
}

/** Lemon lets precedence choose between two reductions. */
export function* reduceReduceCandidates(
  { grammar, editor }: FixContext,
  { production, rival }: ConflictCause,
): Generator<Candidate> {
  const [low, high] = ['YIELDING', 'PREFERRED'].map((name) => freshTokenName(grammar, name));
  const levels = [low, high].map((name) => level(editor.neutralAssociativity, name));
  for (const [winner, loser] of [
    [production, rival],
    [rival, production],
  ]) {
    yield* candidate(
      `Give the rule for ${grammar.symbols[grammar.productions[winner].lhs].name} the higher precedence`,
      editor.addLevels(levels, topPlace(grammar)),
      editor.setRulePrecedence(winner, high),
      editor.setRulePrecedence(loser, low),
    );
  }
}

/** The rival is the same rule with a tail, and both end in a nonterminal. */
export function isDangling({ grammar }: FixContext, { production, rival, tokens }: ConflictCause): boolean {
  const [short, long]: Production[] = [grammar.productions[production], grammar.productions[rival]];
  return (
    short.rhs.length > 1 &&
    short.rhs[0] < grammar.terminalCount &&
    short.rhs[short.rhs.length - 1] > grammar.terminalCount &&
    short.rhs.every((symbol, index) => symbol === long.rhs[index]) &&
    tokens.includes(long.rhs[short.rhs.length])
  );
}

function* danglingPair(
  context: FixContext,
  cause: ConflictCause,
  own: GrammarSymbol | undefined,
  tokens: GrammarSymbol[],
): Generator<Candidate> {
  const { grammar, editor } = context;
  // A level on a mark such as ')' would reach every rule that ends in it.
  if (own && /^\w/.test(own.name) && !tokens.includes(own)) yield* pairs(context, own, tokens).slice(0, 1);
  const name = levelName(context, cause.production, 'below', tokens[0]);
  const levels = [[name], namesOf(tokens)].map((names) => level(editor.neutralAssociativity, ...names));
  yield* candidate(
    `Add ${editor.precedenceMark(name)}, looser than ${spoken(tokens)}`,
    editor.addLevels(levels, topPlace(grammar)),
    editor.setRulePrecedence(cause.production, name),
  );
}

/** A token that conflicts with its own rule. `wholesale` comes after the likeliest. */
function* associativities(
  context: FixContext,
  token: GrammarSymbol,
  wholesale: Iterable<Candidate>,
): Generator<Candidate> {
  const { grammar, editor } = context;
  const levels = levelsOf(grammar);
  const declare = (
    associativity: Associativity,
    side: Side,
    neighbour = levels.at(side === 'above' ? -1 : 0),
  ) => {
    const where = neighbour ? `, ${BINDS[side]} than ${spellingOf(neighbour)}` : '';
    return candidate(
      `Declare ${spellingOf(token)} ${ASSOCIATIVITY_WORDS[associativity]}${where}`,
      editor.addLevels([level(associativity, token.name)], neighbour && beside(neighbour, side)),
    );
  };
  const usual = usualNeighbour(grammar, token);
  if (usual?.side === 'beside') yield* joining(context, [token], usual.token);
  else if (usual) yield* declare(usual.associativity, usual.side, usual.token);
  yield* declare('left', 'above');
  yield* wholesale;
  yield* declare('right', 'above');
  if (levels.length > 0) yield* declare('left', 'below');
  for (const found of declare('nonassoc', 'below')) yield { ...found, mayReject: true };
  if (levels.length > 0) yield* declare('right', 'below');
}

function otherAssociativities({ editor }: FixContext, token: RankedToken): Candidate[] {
  return (['left', 'right'] as const).flatMap((associativity) =>
    candidate(
      `Make the level of ${spellingOf(token)} ${ASSOCIATIVITY_WORDS[associativity]}`,
      editor.setAssociativity?.(token.precedence.declaration, associativity),
    ),
  );
}

/** Tokens without a level, placed by one that has. */
function* placements(context: FixContext, tokens: GrammarSymbol[], known: RankedToken): Generator<Candidate> {
  const { editor } = context;
  const { associativity, words } = likelyAssociativity(context, tokens);
  for (const side of SIDES) {
    yield* candidate(
      `Declare ${spoken(tokens)} ${words && `${words}, `}${BINDS[side]} than ${spellingOf(known)}`,
      editor.addLevels([level(associativity, ...namesOf(tokens))], beside(known, side)),
    );
  }
  yield* joining(context, tokens, known);
}

/** Neither the rule's token nor the next one has a level. The first candidate shifts, the second reduces. */
function pairs(context: FixContext, own: GrammarSymbol, tokens: GrammarSymbol[]): Candidate[] {
  const { grammar, editor } = context;
  const { associativity, words } = likelyAssociativity(context, [own, ...tokens]);
  const declare = (looser: GrammarSymbol[], tighter: GrammarSymbol[]) =>
    candidate(
      `Declare ${spoken(tighter)} tighter than ${spoken(looser)}${words && `, each ${words}`}`,
      editor.addLevels(
        [looser, tighter].map((group) => level(associativity, ...namesOf(group))),
        topPlace(grammar),
      ),
    );
  return [...declare([own], tokens), ...declare(tokens, [own])];
}

/** A mark on the rule: a new level on either side of the tokens, or the level of one of them. */
function* marks(
  context: FixContext,
  production: ProductionId,
  bare: GrammarSymbol[],
  ranked: RankedToken[],
): Generator<Candidate> {
  const { grammar, editor } = context;
  const tokens = [...ranked, ...bare];
  for (const side of ['below', 'above'] as const) {
    const neighbour = ranked.at(side === 'above' ? -1 : 0);
    const name = levelName(context, production, side, neighbour ?? bare[0]);
    const levels = [level(editor.neutralAssociativity, name)];
    const bareLevel = level(likelyAssociativity(context, bare).associativity, ...namesOf(bare));
    if (bare.length > 0) levels.splice(side === 'above' ? 0 : 1, 0, bareLevel);
    yield* candidate(
      `Add ${editor.precedenceMark(name)}, ${BINDS[side]} than ${spoken(tokens)}`,
      editor.addLevels(levels, neighbour ? beside(neighbour, side) : topPlace(grammar)),
      editor.setRulePrecedence(production, name),
    );
    if (neighbour)
      yield* candidate(
        `Add ${editor.precedenceMark(neighbour.name)}`,
        editor.setRulePrecedence(production, neighbour.name),
      );
  }
}

/** Most infix operators are left-associative, and other tokens need no associativity. */
function likelyAssociativity(
  { grammar, editor }: FixContext,
  tokens: GrammarSymbol[],
): { associativity: Associativity; words: string } {
  return infixOperators(grammar).some((operator) => tokens.includes(operator))
    ? { associativity: 'left', words: ASSOCIATIVITY_WORDS.left }
    : { associativity: editor.neutralAssociativity, words: '' };
}

/** `BELOW_ELSE`, or `LOOSER_EXPR` after the rule where the token is no word. */
function levelName(
  { grammar }: FixContext,
  production: ProductionId,
  side: Side,
  { name, literal }: GrammarSymbol,
): string {
  const word = [name, literal].find((spelling) => spelling && /^[A-Za-z]\w*$/.test(spelling));
  const rule = grammar.symbols[grammar.productions[production].lhs];
  return freshTokenName(grammar, word ? `${side}_${word}` : `${BINDS[side]}_${rule.name}`);
}
