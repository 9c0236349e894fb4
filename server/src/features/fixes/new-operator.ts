import { isConflictDiagnostic } from '../../analysis/diagnostics/conflicts';
import { groupBy } from '../../collections/groups';
import { derived } from '../../collections/memo';
import {
  productionPrecedence,
  type Associativity,
  type Grammar,
  type Precedence,
  type SymbolId,
} from '../../grammar/grammar';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import { patternOf } from '../../grammar/lr/conflict-patterns';
import type { RootCause } from '../../grammar/lr/root-causes';
import { spellingOf } from '../../grammar/spelling';
import type { Candidate, FixContext } from './fix-context';
import {
  ASSOCIATIVITY_WORDS,
  beside,
  candidate,
  isDeclarable,
  isRanked,
  joining,
  level,
  rankedTokens,
  type RankedToken,
} from './levels';
import { usualNeighbour } from './operator-candidates';

/** A menu's line holds about this much of a level. */
const MAX_LEVEL_CHARACTERS = 48;

/** The root of a cause, if that is one operator which lacks a precedence in a file that has levels. */
export function newOperatorRoot(context: FixContext, cause: ConflictCause): RootCause | undefined {
  return newOperatorRoots(context).get(cause);
}

const newOperatorRoots = derived(({ analysis, grammar, tables }: FixContext) => {
  const roots = analysis.diagnostics.filter(isConflictDiagnostic).flatMap(({ root }) => {
    const { unranked, causes } = root;
    const isOne = unranked.length === 1 && isDeclarable(grammar, unranked[0]);
    return isOne && patternOf(tables, causes[0].conflicts[0])?.name === 'operator' ? root : [];
  });
  const ofCauses = roots.flatMap((root) => root.causes.map((cause) => [cause, root] as const));
  return new Map(grammar.symbols.some(isRanked) ? ofCauses : []);
});

/** Every place for a new operator: the usual one, each level, and a new level next to each that it meets. */
export function* operatorPlaces(context: FixContext, root: RootCause): Generator<Candidate> {
  const { grammar, editor } = context;
  const [token] = root.unranked;
  const operator = grammar.symbols[token];
  const levels = groupBy(rankedTokens(grammar), ({ precedence }) => precedence.level);
  const shown = ({ precedence }: RankedToken) => {
    const names = (levels.get(precedence.level) ?? []).map(spellingOf);
    const fitting = names.filter(
      (_, at) =>
        at === 0 ||
        names.slice(0, Math.min(at + 1, MAX_LEVEL_CHARACTERS)).join(' ').length <= MAX_LEVEL_CHARACTERS,
    );
    return [...fitting, ...(fitting.length < names.length ? ['…'] : [])].join(' ');
  };
  /** A conflict between the operator and a level, which shows what their order means. */
  const meeting = ({ precedence }: RankedToken) =>
    root.causes.find(
      ({ production }) => productionPrecedence(grammar, production)?.level === precedence.level,
    ) ?? root.causes.find(({ tokens }) => grammar.symbols[tokens[0]].precedence?.level === precedence.level);
  const atPlace = (found: Candidate[], precedence: Precedence, example: ConflictCause | undefined) =>
    found.map((each) => ({
      ...each,
      mayReject: precedence.associativity === 'nonassoc',
      place: { root, example, grammar: () => withPrecedence(grammar, token, precedence) },
    }));
  const join = (neighbour: RankedToken) =>
    atPlace(
      joining(context, [operator], neighbour, shown(neighbour)),
      neighbour.precedence,
      meeting(neighbour),
    );
  // Associativity matters only to an operator that meets itself.
  const own = root.causes.find(
    ({ production, tokens }) => !productionPrecedence(grammar, production) && tokens.includes(token),
  );
  const usual = usualNeighbour(grammar, operator);
  const likely = own ? (usual?.associativity ?? 'left') : editor.neutralAssociativity;
  const add = (neighbour: RankedToken, side: 'above' | 'below', associativity: Associativity = likely) => {
    const words = own ? ` ${ASSOCIATIVITY_WORDS[associativity]},` : '';
    const title = `Declare ${spellingOf(operator)}${words} ${side === 'above' ? 'tighter' : 'looser'} than ${shown(neighbour)}`;
    const found = candidate(
      title,
      editor.addLevels([level(associativity, operator.name)], beside(neighbour, side)),
    );
    const between = neighbour.precedence.level + (side === 'above' ? 0.5 : -0.5);
    const example = associativity === likely ? meeting(neighbour) : own;
    return atPlace(found, { ...neighbour.precedence, level: between, associativity }, example);
  };

  const all = Array.from(levels.values(), ([first]) => first).reverse();
  const met = all.filter(meeting);
  const steps = met.length > 0 ? met : all.slice(0, 1);
  if (usual) yield* usual.side === 'beside' ? join(usual.token) : add(usual.token, usual.side);
  // On a level without associativity, the operator would still conflict with itself.
  for (const each of new Set([...met, ...all]))
    if (!own || each.precedence.associativity !== 'none') yield* join(each);
  for (const each of steps) yield* add(each, 'above');
  yield* add(steps[steps.length - 1], 'below');
  for (const associativity of own ? (['left', 'right', 'nonassoc'] as const) : [])
    yield* add(usual?.token ?? steps[0], usual?.side === 'below' ? 'below' : 'above', associativity);
}

function withPrecedence(grammar: Grammar, token: SymbolId, precedence: Precedence): Grammar {
  return { ...grammar, symbols: grammar.symbols.with(token, { ...grammar.symbols[token], precedence }) };
}
