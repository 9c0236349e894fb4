import { closureOf } from '../../collections/closure';
import { group } from '../../collections/groups';
import type { Verdict } from '../../grammar/explain/explainer';
import { isTerminal, type Grammar, type Production, type SymbolId } from '../../grammar/grammar';
import { actionItems } from '../../grammar/lr/conflict-causes';
import type { Conflict } from '../../grammar/lr/decision';
import type { Tables } from '../../grammar/lr/tables';
import { dotOf, rhsOf, type Shape } from '../../grammar/shape';
import { code, strong, type Inline } from '../../text/rich-text';

/** In the order in which they are tried. */
const RECOGNIZERS = {
  'mid-rule-action': midruleAction,
  'empty-rules': emptyRules,
  'list-separator': listSeparator,
  'operator-precedence': operatorPrecedence,
  'dangling-else': danglingElse,
};

export type UsualCauseName = keyof typeof RECOGNIZERS;

export interface UsualCause {
  readonly name: UsualCauseName;
  readonly description: readonly Inline[];
}

/** A production, and how many of its symbols have been read. */
interface Dotted extends Pick<Production, 'lhs' | 'rhs'> {
  readonly dot: number;
}

interface Situation {
  readonly grammar: Grammar;
  readonly token: SymbolId;
  readonly verdict: Verdict;
  readonly reduced: Production;
  /** The other production of a reduce/reduce conflict. */
  readonly rival: Production | undefined;
  /** The productions that shift the token. */
  readonly shifted: readonly Dotted[];
  /** The productions in progress in the conflict's state. */
  readonly inProgress: () => readonly Dotted[];
  /** The last symbol that was read can end in one of the constructs in progress. */
  readonly nests: () => boolean;
  readonly spell: (symbol: SymbolId) => Inline;
}

/** Nothing if the situation has another cause. */
type Description = Inline[] | undefined;

/** The conflict's cause in plain words, if it is one of the few that most conflicts have. */
export function usualCause(
  grammar: Grammar,
  tables: Tables,
  conflict: Conflict,
  verdict: Verdict,
): UsualCause | undefined {
  const { shape, automaton } = tables;
  const withDot = (item: number): Dotted => {
    const { lhs, rhs } = grammar.productions[shape.itemProduction[item]];
    return { lhs, rhs, dot: dotOf(shape, item) };
  };
  const actions = [conflict.first, conflict.second];
  const [reduced, rival] = actions.flatMap((action) =>
    action.kind === 'reduce' ? grammar.productions[action.production] : [],
  );
  if (verdict === 'lalr-only' || !reduced) return undefined;
  const situation: Situation = {
    grammar,
    token: conflict.token,
    verdict,
    reduced,
    rival,
    shifted: actions.flatMap((action) =>
      action.kind === 'shift' ? actionItems(tables, action).map(withDot) : [],
    ),
    inProgress: () => Array.from(group(automaton.kernels, conflict.state), withDot),
    nests: () => {
      const kernel = Array.from(group(automaton.kernels, conflict.state));
      const endings = rightCorners(shape, shape.itemSymbol[kernel[0] - 1]);
      return kernel.some(
        (item) => dotOf(shape, item) > 1 && endings.has(shape.lhs[shape.itemProduction[item]]),
      );
    },
    spell: (symbol) => code(grammar.symbols[symbol].name),
  };
  for (const name of Object.keys(RECOGNIZERS) as UsualCauseName[]) {
    const description = RECOGNIZERS[name](situation);
    if (description) return { name, description };
  }
  return undefined;
}

/** The symbols that a derivation of `symbol` can end in. */
function rightCorners(shape: Shape, symbol: SymbolId): Set<SymbolId> {
  return closureOf([symbol], (parent) =>
    Array.from(group(shape.productionsOf, parent)).flatMap((production) => {
      const rhs = Array.from(rhsOf(shape, production));
      return rhs.slice(
        Math.max(
          0,
          rhs.findLastIndex((each) => !shape.nullable[each]),
        ),
      );
    }),
  );
}

function midruleAction({ grammar, reduced, rival = reduced, verdict, token, spell }: Situation): Description {
  if (verdict === 'ambiguous' || ![reduced, rival].some(({ lhs }) => grammar.symbols[lhs].role === 'midrule'))
    return undefined;
  return [
    strong('A mid-rule action forces an early choice.'),
    ' To run it the parser must know its rule, but it has seen only up to ',
    spell(token),
    ', which fits another rule too. Move the action later.',
  ];
}

function emptyRules({ reduced, rival, token, spell }: Situation): Description {
  if (!rival || reduced.rhs.length > 0 || rival.rhs.length > 0) return undefined;
  const [first, second] = [reduced.lhs, rival.lhs];
  const which =
    first === second
      ? [spell(first), ' is empty in two ways']
      : ['Both ', spell(first), ' and ', spell(second), ' can be empty'];
  return [strong('Two empty rules.'), ' ', ...which, ' before ', spell(token), '. Let only one be.'];
}

function listSeparator({ grammar, reduced, shifted, token, verdict, spell }: Situation): Description {
  const { name, literal } = grammar.symbols[token];
  // An ambiguous `sum '+' term` has the shape of a list too, but is better told as an operator.
  if (verdict === 'ambiguous' && !/^[,;.:]$/.test(literal ?? '') && !/comma|semi|sep/i.test(name))
    return undefined;
  const list = shifted.find(({ lhs, rhs, dot }) => {
    const [first, last] = [rhs[0], rhs.at(-1)];
    if (dot === 0 || dot === rhs.length - 1 || first === last) return false;
    const leftRecursive = first === lhs && dot === 1 && reduced.lhs !== lhs;
    const rightRecursive = last === lhs && reduced.lhs === lhs && dot === rhs.length - 2;
    return leftRecursive || (rightRecursive && (!isTerminal(grammar, first) || dot === 1));
  });
  if (!list) return undefined;
  return [
    strong('A list whose separator also follows it.'),
    ' At ',
    spell(token),
    ' the parser cannot tell whether ',
    spell(list.lhs),
    ' goes on or has ended.',
  ];
}

function operatorPrecedence({ grammar, reduced, shifted, token, verdict, spell }: Situation): Description {
  const operand = reduced.rhs.at(-1);
  if (verdict !== 'ambiguous' || operand === undefined || reduced.rhs.length < 2) return undefined;
  if (isTerminal(grammar, operand) || !shifted.some(({ dot }) => dot === 1)) return undefined;
  const operator = reduced.rhs.findLast((symbol) => isTerminal(grammar, symbol));
  const question =
    operator === token
      ? [' groups to the left or to the right.']
      : [' binds tighter than ', operator === undefined ? 'this rule' : spell(operator), '.'];
  return [strong('An operator without precedence.'), ' Nothing says whether ', spell(token), ...question];
}

function danglingElse({
  grammar,
  reduced,
  shifted,
  inProgress,
  nests,
  token,
  verdict,
  spell,
}: Situation): Description {
  if (verdict !== 'ambiguous') return undefined;
  const endsInBody = (rhs: readonly SymbolId[], dot: number) => dot > 1 && !isTerminal(grammar, rhs[dot - 1]);
  const asTwoRules = shifted.some(({ rhs, dot }) => dot === reduced.rhs.length && endsInBody(rhs, dot));
  const asOptionalPart =
    reduced.rhs.length === 0 &&
    shifted.some(({ lhs }) => lhs === reduced.lhs) &&
    inProgress().some(
      ({ rhs, dot }) => rhs[dot] === reduced.lhs && dot === rhs.length - 1 && endsInBody(rhs, dot),
    );
  if ((!asTwoRules && !asOptionalPart) || !nests()) return undefined;
  return [
    strong('Dangling else.'),
    ' When one such construct ends another, ',
    spell(token),
    ' can belong to either. Shifting gives it to the inner one.',
  ];
}
