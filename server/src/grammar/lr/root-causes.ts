import { append } from '../../collections/append';
import { closureOf } from '../../collections/closure';
import { groupBy } from '../../collections/groups';
import { remembered } from '../../collections/memo';
import { mapEach, visitEach, type Task } from '../../text/task';
import { isTerminal, productionPrecedence, type Grammar, type ProductionId, type SymbolId } from '../grammar';
import { actionItems, type ConflictCause } from './conflict-causes';
import { patternOf } from './conflict-patterns';
import type { Tables } from './tables';

/** The causes that one edit would cure. They are all of one kind. */
export interface RootCause {
  /** The most telling first. */
  readonly causes: readonly ConflictCause[];
  /** The rule to change. */
  readonly production: ProductionId;
  /** The tokens whose lack of a precedence is the root, if that is so. */
  readonly unranked: readonly SymbolId[];
}

export function conflictCount(causes: readonly ConflictCause[]): number {
  return causes.reduce((sum, { conflicts }) => sum + conflicts.length, 0);
}

/** Each cause goes to one root: to a token without a precedence if it can, and else to a rule that it shares. */
export function* rootCauses(
  grammar: Grammar,
  tables: Tables,
  causes: readonly ConflictCause[],
): Task<RootCause[]> {
  const ofTokens: RootCause[] = [];
  for (const alike of groupBy(causes, ({ kind }) => kind).values())
    append(ofTokens, yield* tokenRoots(grammar, tables, alike));
  const taken = new Set(ofTokens.flatMap((root) => root.causes));
  const rest = causes.filter((cause) => !taken.has(cause));
  return [...ofTokens, ...(yield* ruleRoots(grammar, rest))];
}

/** A cause that precedence would settle, if these tokens had one. */
interface Unsettled {
  readonly cause: ConflictCause;
  readonly lacking: readonly SymbolId[];
  /** The rule to reduce has no precedence, and would take this token's. */
  readonly ofRule: SymbolId | undefined;
  readonly isOperator: boolean;
  /** The other side has a precedence. */
  readonly isHalfRanked: boolean;
}

function* tokenRoots(grammar: Grammar, tables: Tables, causes: readonly ConflictCause[]): Task<RootCause[]> {
  const all: Unsettled[] = [];
  const byToken = new Map<SymbolId, Unsettled[]>();
  yield* visitEach(causes, (cause) => {
    const each = unsettled(grammar, tables, cause);
    if (!each) return;
    all.push(each);
    for (const token of each.lacking) remembered(byToken, token, () => []).push(each);
  });

  // Precedence can silence any conflict, so a token is blamed only where the file shows that it needs one.
  const needsLevel = (token: SymbolId, own: readonly Unsettled[]) => {
    const ranked = own.filter(({ isHalfRanked, lacking }) => isHalfRanked && lacking.length === 1);
    const isMark = ({ cause, ofRule }: Unsettled) =>
      ofRule === token && grammar.productions[cause.production].precedenceIsExplicit;
    const open = ranked.filter(({ cause }) => grammar.productions[cause.production].rhs.at(-1) !== token);
    return (
      ranked.some((each) => each.isOperator || isMark(each)) ||
      new Set(open.map(({ cause }) => cause.production)).size > 1
    );
  };
  const roots: RootCause[] = [];
  const taken = new Set<Unsettled>();
  const left = (token: SymbolId) => (byToken.get(token) ?? []).filter((each) => !taken.has(each));
  const take = (tokens: readonly SymbolId[], members: readonly Unsettled[]) => {
    for (const each of members) taken.add(each);
    roots.push(tokenRoot(grammar, tables, tokens, members));
  };
  const mostLackedFirst = [...byToken].sort(([, a], [, b]) => b.length - a.length);
  yield* visitEach(mostLackedFirst, ([token]) => {
    const own = left(token);
    if (needsLevel(token, own)) take([token], own);
  });
  // Operators that meet only each other are declared together.
  const partners = (token: SymbolId) =>
    left(token).flatMap(({ isOperator, lacking }) => (isOperator ? lacking : []));
  yield* visitEach(all, (each) => {
    if (!each.isOperator || taken.has(each)) return;
    const tokens = closureOf(each.lacking, partners);
    const members = [...new Set([...tokens].flatMap(left))];
    take(
      [...tokens].sort((a, b) => a - b),
      members.filter(({ lacking }) => lacking.every((token) => tokens.has(token))),
    );
  });
  return roots;
}

function unsettled(grammar: Grammar, tables: Tables, cause: ConflictCause): Unsettled | undefined {
  const { kind, production, rival, tokens, conflicts } = cause;
  const isRanked = (id: ProductionId) => productionPrecedence(grammar, id) !== undefined;
  if (
    kind === 'reduce-reduce' &&
    grammar.policy.resolution !== 'yacc' &&
    isRanked(production) !== isRanked(rival)
  ) {
    const token = levelGiver(grammar, isRanked(production) ? rival : production);
    if (token === undefined) return undefined;
    return { cause, lacking: [token], ofRule: token, isOperator: false, isHalfRanked: true };
  }
  if (kind !== 'shift-reduce') return undefined;
  const ofRule = isRanked(production) ? undefined : levelGiver(grammar, production);
  if (ofRule === undefined && !isRanked(production)) return undefined;
  const bare = tokens.filter((token) => !grammar.symbols[token].precedence);
  const lacking = [...new Set(ofRule === undefined ? bare : [ofRule, ...bare])];
  if (lacking.length === 0) return undefined;
  const isOperator = patternOf(tables, conflicts[0])?.name === 'operator';
  return {
    cause,
    lacking,
    ofRule,
    isOperator,
    isHalfRanked: isRanked(production) || bare.length < tokens.length,
  };
}

/** The token whose precedence a rule would take. Lemon takes the first that has one, and so names none until then. */
function levelGiver(grammar: Grammar, production: ProductionId): SymbolId | undefined {
  const { precedenceSymbol, rhs } = grammar.productions[production];
  if (precedenceSymbol !== undefined || grammar.policy.resolution === 'yacc') return precedenceSymbol;
  const first = rhs.find((symbol) => isTerminal(grammar, symbol));
  return first === undefined ? undefined : (grammar.symbols[first].members?.[0] ?? first);
}

/** The root is shown on a rule that the token gives its precedence to, or else on one that shifts it. */
function tokenRoot(
  grammar: Grammar,
  tables: Tables,
  unranked: readonly SymbolId[],
  members: readonly Unsettled[],
): RootCause {
  const blamed = new Set<SymbolId | undefined>(unranked);
  const weight = ({ cause, ofRule, isOperator }: Unsettled) =>
    4 * Number(blamed.has(ofRule)) + 2 * Number(isOperator) + Number(cause.production === cause.rival);
  const sorted = members.toSorted((a, b) => weight(b) - weight(a) || a.cause.production - b.cause.production);
  const [{ cause, ofRule }] = sorted;
  const causes = sorted.map((each) => each.cause);
  const isOwn =
    blamed.has(ofRule) && (cause.kind === 'shift-reduce' || !productionPrecedence(grammar, cause.production));
  const other = tables.shape.itemProduction[actionItems(tables, cause.conflicts[0].first)[0]];
  const rival = cause.kind === 'shift-reduce' ? other : cause.rival;
  return { causes, unranked, production: isOwn || !isWritten(grammar, rival) ? cause.production : rival };
}

/** The rule, or pair of nonterminals, that is in the most causes takes them first. */
function* ruleRoots(grammar: Grammar, causes: readonly ConflictCause[]): Task<RootCause[]> {
  const lhsOf = (id: ProductionId) => grammar.productions[id].lhs;
  const sharers = new Map<string, { production: ProductionId; causes: ConflictCause[] }>();
  const share = (key: string, production: ProductionId, cause: ConflictCause) =>
    remembered(sharers, `${cause.kind} ${key}`, () => ({ production, causes: [] })).causes.push(cause);
  yield* visitEach(causes, (cause) => share(`reduces ${cause.production}`, cause.production, cause));
  yield* visitEach(causes, (cause) => {
    const { kind, production, rival, tokens } = cause;
    if (rival === production || !isWritten(grammar, rival)) return;
    if (kind !== 'reduce-reduce') share(`shifts ${rival} ${tokens.join()}`, rival, cause);
    else {
      share(`reduces ${rival}`, rival, cause);
      share(`between ${lhsOf(production)} ${lhsOf(rival)}`, production, cause);
    }
  });
  const taken = new Set<ConflictCause>();
  const largestFirst = [...sharers.values()].sort((a, b) => b.causes.length - a.causes.length);
  const roots = yield* mapEach(largestFirst, ({ production, causes: all }) => {
    const left = all.filter((cause) => !taken.has(cause));
    if (left.length === 0) return [];
    for (const cause of left) taken.add(cause);
    const isShared =
      left.length > 1 && left.every((cause) => [cause.production, cause.rival].includes(production));
    const isOwn = (cause: ConflictCause) => Number(cause.production === cause.rival);
    left.sort((a, b) => isOwn(b) - isOwn(a));
    return { causes: left, production: isShared ? production : left[0].production, unranked: [] };
  });
  return roots.flat();
}

/** The start rule is not in the file. */
export function isWritten(grammar: Grammar, production: ProductionId): boolean {
  return grammar.productions[production].lhs !== grammar.terminalCount;
}
