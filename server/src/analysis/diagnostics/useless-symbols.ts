import { group, groupBy } from '../../collections/groups';
import { zerosOf } from '../../collections/zeros';
import type { GrammarFault, LoweredGrammar } from '../../dialects/lowered';
import type { Grammar, SymbolId } from '../../grammar/grammar';
import { blindSpotStart } from '../../grammar/lr/blind-spot';
import type { Shape } from '../../grammar/shape';
import { symbolNames } from '../../grammar/spelling';
import { diagnostic, relatedTo, type Diagnostic, type DiagnosticDetails } from '../../text/diagnostic';
import { listed } from '../../text/wording';
import type { CompiledAnalysis } from '../analysis';

export function severityOfFault(lowered: LoweredGrammar, fault: GrammarFault): DiagnosticDetails {
  return lowered.fatalFaults.includes(fault) ? { severity: 'error' } : {};
}

/** Start symbols that derive no sentence. With one of these, everything else would be useless too. */
export function emptyLanguageDiagnostics(grammar: Grammar, shape: Shape): Diagnostic[] {
  const startRules = grammar.productions.slice(0, shape.lhs.lastIndexOf(grammar.terminalCount) + 1);
  return startRules.flatMap(({ rhs, span }) => {
    const start = rhs.find((symbol) => !shape.productive[symbol]);
    if (start === undefined) return [];
    const why = shape.lhs.includes(start) ? NEVER_ENDS : NO_RULES;
    const message = `The start symbol ${grammar.symbols[start].name} derives no sentence: ${why}.`;
    const severity = grammar.policy.keepsUnproductiveRules ? 'warning' : 'error';
    return [diagnostic('empty-language', span, message, { severity })];
  });
}

export function unusedTokens(grammar: Grammar, shape: Shape, lowered: LoweredGrammar): Diagnostic[] {
  const { symbols, productions, terminalCount } = grammar;
  const unreached = zerosOf(shape.reachable.subarray(0, terminalCount));
  const namedInPrec = new Set(
    productions.filter((each) => each.precedenceIsExplicit).map((each) => each.precedenceSymbol),
  );
  const isUsed = (symbol: SymbolId) => group(shape.uses, symbol).length > 0;
  const inUsedClass = new Set<SymbolId>();
  if (shape.hasClasses)
    shape.members.forEach(
      (members, symbol) => isUsed(symbol) && members?.forEach((each) => inUsedClass.add(each)),
    );
  return unreached.flatMap((token) => {
    const { name, span, role, members, number } = symbols[token];
    if (!span || role || members || namedInPrec.has(token)) return [];
    if (lowered.usedElsewhere?.has(token) || grammar.driver?.rewrites.has(token)) return [];
    const isInSomeRule = isUsed(token) || inUsedClass.has(token);
    const message = isInSomeRule
      ? `Only useless rules use the token ${name}.`
      : `No rule uses the token ${name}.`;
    // Useless rules have their own warning, and a number is given for other code to rely on.
    const isHint = isInSomeRule || number !== undefined || lowered.reservedTokens?.has(token);
    return diagnostic('unused-token', span, message, isHint ? { severity: 'hint' } : {});
  });
}

export function uselessNonterminals(grammar: Grammar, shape: Shape, lowered: LoweredGrammar): Diagnostic[] {
  if (![shape.reachable, shape.productive].some((flags) => flags.includes(0, grammar.terminalCount)))
    return [];
  const reportedAt = new Set(
    lowered.diagnostics.filter(({ code }) => code === 'undefined-symbol').map(({ span }) => span.start),
  );
  const withRules = new Set(shape.lhs);
  const [start] = grammar.productions[0].rhs;
  const unreachable = new Map<SymbolId, Diagnostic>();
  const others = grammar.symbols.flatMap(({ name, span, role }, symbol) => {
    if (
      symbol < grammar.terminalCount ||
      !span ||
      role ||
      (shape.reachable[symbol] && (shape.productive[symbol] || symbol === start)) ||
      (lowered.usedElsewhere?.has(symbol) && !withRules.has(symbol)) ||
      reportedAt.has(span.start)
    )
      return [];
    const isUnreachable = grammar.policy.keepsUnproductiveRules
      ? !shape.reachable[symbol] && withRules.has(symbol)
      : shape.productive[symbol];
    const [fault, why]: [GrammarFault, string] = isUnreachable
      ? ['unreachable-nonterminal', 'no sentence of the start symbol uses it']
      : ['unproductive-nonterminal', withRules.has(symbol) ? NEVER_ENDS : NO_RULES];
    const message = `${name} is useless: ${why}.`;
    const found = diagnostic('useless-nonterminal', span, message, severityOfFault(lowered, fault));
    if (!isUnreachable || found.severity === 'error') return found;
    unreachable.set(symbol, found);
    return [];
  });
  return [...others, ...oneForEachCause(grammar, unreachable)];
}

/** More separate causes than this mean that the file is a collection of rules for other grammars. */
const MAX_UNREACHABLE_ROOTS = 10;

/** A nonterminal that another unreachable one leads to is only a hint: one use of that other would cure both. */
function oneForEachCause(grammar: Grammar, unreachable: ReadonlyMap<SymbolId, Diagnostic>): Diagnostic[] {
  if (unreachable.size < 2) return [...unreachable.values()];
  const rulesOf = groupBy(grammar.productions, ({ lhs }) => lhs);
  const usedBy = (symbol: SymbolId) =>
    (rulesOf.get(symbol) ?? []).flatMap(({ rhs }) => rhs.filter((used) => unreachable.has(used)));
  const roots = new Set<SymbolId>();
  const seen = new Set<SymbolId>();
  for (const root of unreachable.keys()) {
    if (seen.has(root)) continue;
    const reached = new Set([root]);
    for (const symbol of reached) {
      seen.add(symbol);
      for (const used of usedBy(symbol)) {
        roots.delete(used);
        if (!seen.has(used)) reached.add(used);
      }
    }
    roots.add(root);
  }
  if (roots.size <= MAX_UNREACHABLE_ROOTS)
    return Array.from(unreachable, ([symbol, found]) =>
      roots.has(symbol) ? found : { ...found, severity: 'hint' },
    );
  const [first, ...related] = unreachable.values();
  const names = listed(symbolNames(grammar, unreachable.keys()), 3);
  const message = `${names} are useless: no sentence of the start symbol uses them. Unless other grammars share these rules, check the start symbol.`;
  return [
    diagnostic('useless-nonterminal', first.span, message, {
      related: related.map(({ span, message }) => ({ span, message })),
    }),
  ];
}

/** The rules of a useless nonterminal need no report of their own. */
export function uselessRules(grammar: Grammar, shape: Shape): Diagnostic[] {
  return zerosOf(shape.useful).flatMap((production) => {
    const { lhs, rhs, span } = grammar.productions[production];
    if (!shape.reachable[lhs]) return [];
    const culprit = grammar.symbols[rhs.find((symbol) => !shape.productive[symbol]) ?? lhs];
    const why = `${culprit.name} derives no text.`;
    return diagnostic('useless-rule', span, `This rule is useless: ${why}`, relatedTo(culprit.span, why));
  });
}

/** Rules with no lookahead in any state. Only a generator that keeps unproductive rules can have them. */
export function unfollowedRuleDiagnostics({ grammar, tables, lowered }: CompiledAnalysis): Diagnostic[] {
  const { shape, automaton } = tables;
  if (!grammar.policy.keepsUnproductiveRules) return [];
  const followed = new Uint8Array(shape.productionCount);
  automaton.reductions.values.forEach((production, reduction) => {
    followed[production] ||= automaton.reducesOnSomeToken(reduction) ? 1 : 0;
  });
  return zerosOf(followed).flatMap((production) => {
    const { lhs, span } = grammar.productions[production];
    if (!shape.useful[production] || lhs === grammar.terminalCount) return [];
    const message = `The parser never reduces this rule: no token can follow ${grammar.symbols[lhs].name}, only error or a symbol that derives no text.`;
    return [diagnostic('useless-rule', span, message, severityOfFault(lowered, 'never-reduced'))];
  });
}

const NO_RULES = 'it has no rule';
const NEVER_ENDS = 'each of its rules needs a symbol that never ends in tokens';

/** Useless rules that can mislead Bison. Legwork's counts follow Bison's, but the parser may be wrong. */
export function blindSpotDiagnostics(grammar: Grammar, shape: Shape): Diagnostic[] {
  if (blindSpotStart(shape, grammar.policy) === undefined) return [];
  const message =
    `With lr.type ${grammar.policy.lrType}, a useless rule before useful ones can make Bison 3.8 crash or ` +
    'build a parser that rejects valid input. Remove the useless rules, or move them to the end.';
  const { span } = grammar.productions[shape.useful.indexOf(0)];
  return [diagnostic('not-portable', span, message, { severity: 'warning' })];
}
