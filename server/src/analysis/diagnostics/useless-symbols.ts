import type { GrammarFault, LoweredGrammar } from '../../dialects/lowered';
import type { Grammar } from '../../grammar/grammar';
import { blindSpotStart } from '../../grammar/lr/blind-spot';
import { COMPLETE, type Shape } from '../../grammar/shape';
import { diagnostic, relatedTo, type Diagnostic, type DiagnosticDetails } from '../../text/diagnostic';
import type { CompiledAnalysis } from '../analysis';

export function severityOfFault(lowered: LoweredGrammar, fault: GrammarFault): DiagnosticDetails {
  return lowered.fatalFaults.includes(fault) ? { severity: 'error' } : {};
}

/** Start symbols that derive no sentence. With one of these, everything else would be useless too. */
export function emptyLanguageDiagnostics(grammar: Grammar, shape: Shape): Diagnostic[] {
  const startRules = grammar.productions.filter(({ lhs }) => lhs === grammar.terminalCount);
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
  const namedInPrec = new Set(
    grammar.productions.map((each) => each.precedenceIsExplicit && each.precedenceSymbol),
  );
  const inSomeRule = new Uint8Array(shape.symbolCount);
  for (const symbol of shape.itemSymbol) if (symbol !== COMPLETE) inSomeRule[symbol] = 1;
  shape.members.forEach((members, symbol) => {
    if (inSomeRule[symbol]) members?.forEach((member) => (inSomeRule[member] = 1));
  });
  return grammar.symbols.slice(0, grammar.terminalCount).flatMap(({ name, span, role, members }, token) => {
    if (!span || role || members || shape.reachable[token] || namedInPrec.has(token)) return [];
    if (lowered.usedElsewhere?.has(token) || grammar.driver?.rewrites.has(token)) return [];
    const message = inSomeRule[token]
      ? `Only useless rules use the token ${name}.`
      : `No rule uses the token ${name}.`;
    const isReserved = lowered.reservedTokens?.has(token);
    return diagnostic('unused-token', span, message, isReserved ? { severity: 'hint' } : {});
  });
}

export function uselessNonterminals(grammar: Grammar, shape: Shape, lowered: LoweredGrammar): Diagnostic[] {
  const reportedAt = new Set(
    lowered.diagnostics.filter(({ code }) => code === 'undefined-symbol').map(({ span }) => span.start),
  );
  const withRules = new Set(shape.lhs);
  const [start] = grammar.productions[0].rhs;
  return grammar.symbols.flatMap(({ name, span, role }, symbol) => {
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
    return diagnostic('useless-nonterminal', span, message, severityOfFault(lowered, fault));
  });
}

/** The rules of a useless nonterminal need no report of their own. */
export function uselessRules(grammar: Grammar, shape: Shape): Diagnostic[] {
  if (!shape.useful.includes(0)) return [];
  return grammar.productions.flatMap(({ lhs, rhs, span }, production) => {
    if (shape.useful[production] || !shape.reachable[lhs]) return [];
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
    followed[production] ||= automaton.lookaheads.members(reduction).length > 0 ? 1 : 0;
  });
  return grammar.productions.flatMap(({ lhs, span }, production) => {
    if (followed[production] || !shape.useful[production] || lhs === grammar.terminalCount) return [];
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
