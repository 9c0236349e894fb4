import { Budget } from '../../text/budget';
import { LimitExceeded, runUnlessTooLarge, type Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { ProductionId, SymbolId } from '../grammar';
import { acceptedTree } from '../run/accepted-tree';
import type { ParseTable } from '../run/parse-table';
import { LEAF, type FlatTree } from '../run/tree';
import { InputSearch } from '../search/input-search';
import { Machine, type Letter } from '../search/machine';
import { unfollowedPart } from '../search/unfollowed';
import { coveringSentences } from '../sentences/covering';
import { Derivations } from '../sentences/derivations';
import { both, NEW, OLD, type Both, type SharedToken } from './alphabet';
import { Blame, type Edit } from './blame';
import { areInLockstep } from './lockstep';
import { Divergences } from './divergences';
import { matchRules, UNMATCHED, type RuleMatches } from './rule-matches';

/** In the order of a report: losses first. */
const DIFFERENCE_KINDS = ['now-rejected', 'regrouped', 'now-accepted'] as const;

export interface ParserDifference {
  readonly kind: (typeof DIFFERENCE_KINDS)[number];
  readonly input: readonly SharedToken[];
  /** Of the parsers that accept it. */
  readonly trees: Both<FlatTree | undefined>;
  readonly edit: Edit | undefined;
}

export interface ParserComparison {
  /** The shortest for each kind and edit. Both parsers were run on each. */
  readonly differences: readonly ParserDifference[];
  /** A limit stopped the search, after all inputs with fewer tokens than `length`. */
  readonly stopped?: { readonly error: LimitExceeded; readonly length: number };
  /** What the search cannot follow in a parser, so that finding no difference proves nothing. */
  readonly unfollowed?: string;
  readonly matches: RuleMatches;
}

/** The cost of a token. It leaves room to break ties between inputs of one length. */
export const TOKEN_COST = 4096;

/** How far apart two stacks are followed once their trees have crossed. */
const MAX_CROSSED_ENTRIES = 8;

/** Compares the inputs that two parsers accept without an error, and how they group them. */
export function* compareParsers(
  tables: Both<ParseTable>,
  tokens: readonly SharedToken[],
  limits: Limits,
): Task<ParserComparison> {
  const matches = matchRules([tables[OLD].grammar, tables[NEW].grammar], tokens);
  yield;
  const isReread = tokens.some(({ rereadText }) => rereadText !== undefined);
  if (!isReread && areAlike(tables, matches)) return { differences: [], matches };
  yield;
  const budget = Budget.of('inputSteps', limits);
  const blame = new Blame(tables, matches);
  const machines = both(
    (side) =>
      new Machine(
        tables[side],
        tokens.map(({ terminals }) => terminals[side]),
      ),
  );
  const divergences = new Divergences(machines, tokens, blame, budget);
  const costs = tokens.map(({ cost = TOKEN_COST }) => cost);
  const found = new Map<string, ParserDifference>();
  let unfollowed = unfollowedPart(tables[OLD]) ?? unfollowedPart(tables[NEW]);

  function* tryInput(letters: readonly Letter[], suspect: { side: number; production: ProductionId }) {
    const input = letters.map((letter) => tokens[letter]);
    const difference = yield* differenceOn(tables, input, blame, suspect);
    const key = difference && `${difference.kind} ${keyOf(tables, difference.edit)}`;
    if (key && input.length < (found.get(key)?.input.length ?? Infinity)) found.set(key, difference);
    return difference !== undefined;
  }

  const letterOf = both(
    (side) => new Map(machines[side].terminals.map((id, at) => [id, at] as const).reverse()),
  );
  const lettersOf = (side: number, sentence: readonly SymbolId[]) =>
    sentence.map((token) => letterOf[side].get(token) ?? 0);

  /** Most edits need no search: the shortest sentence around each edited production is the answer, if it holds. */
  function* derivesAll(): Task<boolean> {
    const isSimple = machines.every(
      ({ isPlain, table }) => isPlain && table.grammar.policy.variant !== 'goyacc',
    );
    if (isReread || unfollowed || !isSimple || !(yield* areInLockstep(tables, matches, budget))) return false;
    for (const side of [OLD, NEW]) {
      // A new nonterminal is reached only through a new production of an old one.
      const edited = [...tables[side].shape.lhs.entries()].filter(
        ([production, lhs]) =>
          matches.productions[side][production] === UNMATCHED && matches.symbols[side][lhs] !== UNMATCHED,
      );
      if (edited.length === 0) continue;
      const derivations = new Derivations(tables[side], (token) => costs[letterOf[side].get(token) ?? 0]);
      edited.sort(([a], [b]) => derivations.sentenceCost(a) - derivations.sentenceCost(b));
      for (const [production] of edited) {
        yield;
        if (derivations.sentenceCost(production) === Infinity) continue;
        const sentence = derivations.through(production);
        budget.spend(sentence?.length ?? 0);
        if (sentence && (yield* tryInput(lettersOf(side, sentence), { side, production }))) continue;
        found.clear();
        return false;
      }
    }
    return true;
  }

  /** The search leaves an input where its trees cross, but a longer one may be lost. This looks a little further. */
  function* followCrossings(): Task<void> {
    const goals = { ofLoneShift: divergences.ofLoneShift.bind(divergences), maxEntries: MAX_CROSSED_ENTRIES };
    const further = new InputSearch(machines, costs, goals, Budget.of('searchSteps', limits));
    for (let next; (next = yield* further.next());)
      yield* tryInput(next.letters, divergences.suspects[next.goal]);
  }

  let search: InputSearch | undefined;
  let stopped: ParserComparison['stopped'];
  try {
    if (!(yield* derivesAll())) search = new InputSearch(machines, costs, divergences, budget);
    for (let next; search && (next = yield* search.next());) {
      if (!(yield* tryInput(next.letters, divergences.suspects[next.goal])))
        unfollowed ??= 'an unforeseen move';
    }
    const isRegrouped = [...found.values()].some(({ kind }) => kind === 'regrouped');
    // In a larger grammar those steps would not reach the first crossing.
    if (isRegrouped && budget.steps < limits.searchSteps * 2) yield* runUnlessTooLarge(followCrossings());
    for (const side of unfollowed ? [OLD, NEW] : []) {
      const { sentences } = yield* coveringSentences(tables[side], limits);
      for (const sentence of sentences.toSorted((a, b) => a.length - b.length))
        yield* tryInput(lettersOf(side, sentence), { side, production: 0 });
    }
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const longest = costs.reduce((max, cost) => Math.max(max, cost));
    stopped = { error, length: Math.floor((search?.searchedCost ?? 0) / longest) };
  }
  const rank = ({ kind }: ParserDifference) => DIFFERENCE_KINDS.indexOf(kind);
  const differences = [...found.values()].sort(
    (a, b) => rank(a) - rank(b) || a.input.length - b.input.length,
  );
  return { differences, stopped, unfollowed, matches };
}

function* differenceOn(
  tables: Both<ParseTable>,
  input: readonly SharedToken[],
  blame: Blame,
  suspect: { side: number; production: ProductionId },
): Task<ParserDifference | undefined> {
  const inputs = both((side) => input.map(({ terminals }) => terminals[side]));
  const [old, next] = [
    yield* acceptedTree(tables[OLD], inputs[OLD]),
    yield* acceptedTree(tables[NEW], inputs[NEW]),
  ];
  const crossing = old && next && (crossingOf(old, next) ?? crossingOf(next, old));
  if (!old === !next && crossing === undefined) return undefined;
  const reread = input.find(({ rereadText }) => rereadText !== undefined);
  const isByNewRule = !old && next?.production.some((id) => id !== LEAF && blame.isEdited(NEW, id));
  const edit: Edit | undefined =
    reread?.rereadText !== undefined && !isByNewRule
      ? { kind: 'token', text: reread.rereadText, terminals: reread.terminals }
      : yield* blame.editBehind(inputs, [old, next], suspect, crossing);
  const kind = old ? (next ? 'regrouped' : 'now-rejected') : 'now-accepted';
  return { kind, input, trees: [old, next], edit };
}

/** Where a node of `right` starts inside a node of `left`, and ends after it. */
function crossingOf(left: FlatTree, right: FlatTree): number | undefined {
  const firstEndOver = new Map<number, number>();
  // In preorder the innermost node over a position comes last.
  left.from.forEach((from, node) => {
    for (let child = node + 1; child < left.after[node]; child = left.after[child])
      if (left.from[child] > from && left.from[child] < left.to[node])
        firstEndOver.set(left.from[child], left.to[node]);
  });
  return right.from.find((from, node) => (firstEndOver.get(from) ?? Infinity) < right.to[node]);
}

/** The tokens of one precedence declaration are one edit. */
function keyOf(tables: Both<ParseTable>, edit: Edit | undefined): string {
  if (edit?.kind !== 'precedence') return JSON.stringify(edit);
  return `${edit.side} ${tables[edit.side].grammar.symbols[edit.token].precedence?.level}`;
}

/** The grammars differ at most in names and in the code of actions, so the parsers are one. */
function areAlike(tables: Both<ParseTable>, { symbols }: RuleMatches): boolean {
  const [old, next] = tables.map(({ grammar, tables: { precedence } }) =>
    JSON.stringify([
      grammar.policy,
      grammar.wildcard,
      precedence,
      grammar.symbols.map(({ role, members, fallback }) => [role, members, fallback]),
      grammar.productions.map((rule) => [
        rule.lhs,
        rule.rhs,
        rule.dynamicPrecedence,
        !rule.merger,
        !rule.dropsLookahead,
      ]),
    ]),
  );
  const terminals = symbols[OLD].subarray(0, tables[OLD].grammar.terminalCount);
  return old === next && terminals.every((match, token) => match === token);
}
