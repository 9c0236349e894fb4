import { groupBy, uniqueBy } from '../../collections/groups';
import { once } from '../../collections/memo';
import {
  productionPrecedence,
  type Grammar,
  type GrammarSymbol,
  type Precedence,
  type ProductionId,
  type SymbolId,
} from '../../grammar/grammar';
import { spellingOf } from '../../grammar/spelling';
import { diagnostic } from '../../text/diagnostic';
import type { CompiledAnalysis } from '../analysis';
import type { Pair } from '../pair/pair';
import { withCures, type Cure, type Mistake } from './mistake';
import { lex } from './plain-lexing';

/** The operators that nearly all languages order alike, each with the names that its token usually has. */
const MARKS = new Map(
  [
    '+ PLUS ADD',
    '- MINUS SUB',
    '* TIMES STAR MUL MULT MULTIPLY',
    '/ DIVIDE DIV SLASH',
    '% MOD',
    '** POW POWER',
    '< LT',
    '== EQ',
    '&&',
    '||',
    'AND',
    'OR',
    '&',
    '^',
  ]
    .map((line) => line.split(' '))
    .flatMap((names) => names.map((name) => [name, names[0]] as const)),
);

/** Two operators in a row, and the one that is applied first in nearly all languages. */
const USUAL: readonly (readonly [first: string, second: string, tighter: 'first' | 'second'])[] = [
  ['+', '*', 'second'],
  ['*', '+', 'first'],
  ['-', '*', 'second'],
  ['+', '/', 'second'],
  ['-', '/', 'second'],
  ['-', '-', 'first'],
  ['-', '+', 'first'],
  ['/', '/', 'first'],
  ['/', '*', 'first'],
  ['*', '**', 'second'],
  ['<', '+', 'second'],
  ['==', '+', 'second'],
  ['&&', '||', 'first'],
  ['AND', 'OR', 'first'],
];

/** A rule `e: e OP e`, or `e: OP e`. */
interface Operator {
  readonly production: ProductionId;
  readonly lhs: SymbolId;
  readonly token: SymbolId;
  readonly mark: string;
  readonly isPrefix: boolean;
  readonly ofRule: Precedence;
  readonly ofToken: Precedence;
}

/** The precedences that group well-known operators otherwise than people expect. */
export function operatorMistakes({ grammar, tables }: CompiledAnalysis, pair: Pair | undefined): Mistake[] {
  const lexed = once(() => (pair ? marksOfLexer(pair) : new Map<SymbolId, string>()));
  const operators: Operator[] = [];
  grammar.productions.forEach(({ lhs, rhs }, production) => {
    const isPrefix = rhs.length === 2;
    if (rhs[rhs.length - 1] !== lhs || (!isPrefix && (rhs.length !== 3 || rhs[0] !== lhs))) return;
    const token = rhs[rhs.length - 2];
    const ofToken = grammar.symbols[token].precedence;
    const ofRule = productionPrecedence(grammar, production);
    const mark = ofToken && (lexed().get(token) ?? markOf(grammar.symbols[token]));
    if (mark && ofRule && ofToken && tables.shape.useful[production])
      operators.push({ production, lhs, token, mark, isPrefix, ofRule, ofToken });
  });
  const found = [...groupBy(operators, ({ lhs }) => lhs).values()].flatMap((all) => {
    const infixes = all.filter(({ isPrefix }) => !isPrefix);
    const prefixes = all.filter(({ isPrefix }) => isPrefix);
    return [
      ...unusualOrder(grammar, infixes),
      ...prefixes.flatMap((prefix) => looseSign(grammar, prefix, infixes)),
    ];
  });
  return uniqueBy(found, ({ span }) => span.start);
}

/** A token for several marks, such as `ADDOP`, goes by the last. */
function marksOfLexer(pair: Pair): Map<SymbolId, string> {
  return new Map(
    '== < && || & ^ ** % / * + -'.split(' ').flatMap((mark) => {
      const read = lex(pair, mark);
      return read?.length === 1 ? [[read[0].token, mark] as const] : [];
    }),
  );
}

function markOf({ name, literal }: GrammarSymbol): string | undefined {
  return MARKS.get(
    (literal ?? name.replace(/^(?:T|TK|TOK|TOKEN|OP)_|^t(?=[A-Z])|_(?:OP|TOKEN)$/, '')).toUpperCase(),
  );
}

/** Which of two operators in a row the parser applies first. Nothing if that is an error or a conflict. */
function appliedFirst({ ofRule }: Operator, { ofToken }: Operator): 'first' | 'second' | undefined {
  if (ofRule.level !== ofToken.level) return ofRule.level > ofToken.level ? 'first' : 'second';
  return ofToken.associativity === 'left'
    ? 'first'
    : ofToken.associativity === 'right'
      ? 'second'
      : undefined;
}

/** Only the first, since one misplaced level upsets many pairs. */
function unusualOrder({ symbols }: Grammar, infixes: readonly Operator[]): Mistake[] {
  const byMark = new Map(infixes.map((operator) => [operator.mark, operator]));
  // Without arithmetic, these marks may be those of patterns, types or paths.
  const isArithmetic = [...'+-*'].filter((mark) => byMark.has(mark)).length > 1;
  for (const [a, b, usual] of USUAL) {
    const [first, second] = [byMark.get(a), byMark.get(b)];
    const actual = first && second && appliedFirst(first, second);
    if (!first || !second || !actual || actual === usual) continue;
    const isLogic = a === '&&' || a === 'AND';
    const isOneLevel = first.ofRule.level === second.ofToken.level;
    // A shell has && and || on one level.
    if (isLogic ? isOneLevel : !isArithmetic && a !== b) continue;
    const [x, y, z] = isLogic ? 'abc' : '842';
    const grouped = (side: typeof usual) =>
      side === 'first' ? `(${x} ${a} ${y}) ${b} ${z}` : `${x} ${a} (${y} ${b} ${z})`;
    const [looser, tighter] = (actual === 'first' ? [second, first] : [first, second]).map(({ token }) =>
      spellingOf(symbols[token]),
    );
    const cause = !isOneLevel
      ? `${tighter} binds tighter than ${looser}`
      : usual === 'first' && (a === b || !/[*]/.test(a))
        ? `${tighter} is right-associative`
        : `${looser} and ${tighter} share a level`;
    const message = `${cause}, so ${x} ${a} ${y} ${b} ${z} is read as ${grouped(actual)}. Most languages read ${grouped(usual)}.`;
    const cure: Cure = isOneLevel
      ? { kind: 'left-associative', token: second.token }
      : { kind: 'swap-levels', tokens: [first.token, second.token] };
    return [withCures(diagnostic('unusual-precedence', second.ofToken.span, message), cure)];
  }
  return [];
}

function looseSign(
  { symbols, productions }: Grammar,
  prefix: Operator,
  infixes: readonly Operator[],
): Mistake[] {
  const { production, token, mark } = prefix;
  if (productions[production].precedenceIsExplicit || !infixes.some((twin) => twin.token === token))
    return [];
  // A power may well bind tighter than a sign.
  const tighter = infixes.filter(
    (infix) => /^[-+*/%]$/.test(infix.mark) && infix.ofToken.level > prefix.ofRule.level,
  );
  if (tighter.length === 0) return [];
  const after = (tighter.find((infix) => infix.mark === '*') ?? tighter[0]).mark;
  const before = /^[-+]$/.test(mark) && tighter.some((infix) => infix.mark === '/') ? '8 / ' : '';
  const [x, y] = /^[-+]$/.test(mark) ? '22' : 'ab';
  const message = `This prefix rule has the level of the binary ${spellingOf(symbols[token])}, so ${before}${mark}${x} ${after} ${y} is read as ${before}${mark}(${x} ${after} ${y}).`;
  const [top] = tighter.toSorted((a, b) => b.ofToken.level - a.ofToken.level);
  return [
    withCures(diagnostic('prefix-precedence', productions[production].span, message), {
      kind: 'raise',
      production,
      above: top.token,
    }),
  ];
}
