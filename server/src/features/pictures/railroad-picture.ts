import type { GrammarAnalysis, LexerAnalysis } from '../../analysis/analysis';
import { groupBy } from '../../collections/groups';
import { MAX_PATTERN_PARTS, patternTrack } from '../../emit/railroad/pattern-track';
import { ruleTrack } from '../../emit/railroad/rule-track';
import { inSequence, type Railroad, type Track } from '../../emit/railroad/track';
import type { Grammar, Production, SymbolId } from '../../grammar/grammar';
import { symbolNames } from '../../grammar/spelling';
import type { Rule } from '../../lexer/lexer';
import { failure, isFailure, type Failure } from '../../text/failure';
import type { Span } from '../../text/span';
import { clipped } from '../../text/visible';
import { counted, withCommas } from '../../text/wording';
import { rulesOf, writtenRules } from './lexer-rules';
import { Links, noSuch, type Picture } from './picture';
import type { Subject } from './subject';

/** The diagram of one rule, or of every rule. Actions are left out. */
export function grammarRailroads(analysis: GrammarAnalysis, { name }: Subject): Picture | Failure {
  const { grammar } = analysis;
  if (!grammar) return failure('The file has no rule yet.');
  const { symbols } = grammar;
  const rules = groupBy(
    grammar.productions.filter(({ lhs }) => !symbols[lhs].role),
    ({ lhs }) => lhs,
  );
  const wanted = [...rules].filter(([lhs]) => name === undefined || symbols[lhs].name === name);
  if (name !== undefined && wanted.length === 0)
    return noSuch('rule', name, symbolNames(grammar, rules.keys()));

  const links = new Links(analysis.file);
  const occurrenceOf = (symbol: SymbolId, { span }: Production) => ({
    symbol,
    track: stationOf(grammar, symbol, rules.has(symbol), span, links),
  });
  const content = wanted.map(([lhs, productions]): Railroad => {
    const alternatives = productions.map((production) =>
      production.rhs
        .filter((symbol) => symbols[symbol].role !== 'midrule')
        .map((symbol) => occurrenceOf(symbol, production)),
    );
    return {
      name: symbols[lhs].name,
      link: links.add(symbols[lhs].span),
      track: ruleTrack(lhs, alternatives),
    };
  });
  return { title: titleOf(name, content), notes: [], content, links: links.all };
}

/** A nonterminal leads to its own rule, and a terminal to the production that names it. */
function stationOf({ symbols }: Grammar, symbol: SymbolId, hasRule: boolean, use: Span, links: Links): Track {
  const { name, alias, span } = symbols[symbol];
  return hasRule
    ? { kind: 'nonterminal', text: name, link: links.add(span, { opens: { view: 'railroad', name } }) }
    : { kind: 'terminal', text: alias ?? name, tooltip: name, link: links.add(use) };
}

/** The diagram of one token's pattern, or of every pattern. */
export function lexerRailroads(analysis: LexerAnalysis, subject: Subject): Picture | Failure {
  const { lexer } = analysis.compiled;
  const wanted = subject.name === undefined ? writtenRules(lexer) : rulesOf(lexer, subject);
  if (isFailure(wanted)) return wanted;
  const links = new Links(analysis.file);
  const content = wanted.flatMap((rule): Railroad[] => {
    const { name, span } = lexer.rules[rule];
    const link = links.add(span);
    const track = trackOfRule(lexer.rules[rule], lexer.readsBytes, link);
    return track ? [{ name, link, track }] : [];
  });
  const missing = wanted.length - content.length;
  const notes = missing
    ? [
        `Leaves out ${counted(missing, 'pattern')} with an error or more than ${withCommas(MAX_PATTERN_PARTS)} parts.`,
      ]
    : [];
  if (content.length === 0) return failure(notes[0] ?? 'The file has no pattern yet.');
  return { title: titleOf(subject.name, content), notes, content, links: links.all };
}

function trackOfRule(rule: Rule, readsBytes: boolean | undefined, link: number): Track | undefined {
  const { pattern, broken, needsLineStart, trailingContext } = rule;
  const condition = (text: string): Track => ({ kind: 'nonterminal', text, link });
  const parts = [
    ...(needsLineStart ? [condition('line start')] : []),
    patternTrack(trailingContext?.head ?? pattern, readsBytes, link),
    ...(trailingContext
      ? [condition('followed by'), patternTrack(trailingContext.tail, readsBytes, link)]
      : []),
  ];
  return !broken && parts.every((part) => part !== undefined) ? inSequence(parts) : undefined;
}

function titleOf(name: string | undefined, { length }: readonly Railroad[]): string {
  return name === undefined
    ? `The railroad diagrams of ${counted(length, 'rule')}`
    : `The railroad diagram of ${clipped(name, 60)}`;
}
