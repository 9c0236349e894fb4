import type { Analysis, GrammarAnalysis, LexerAnalysis } from '../../analysis/analysis';
import { withoutComments } from '../../code/bare-code';
import { groupBy } from '../../collections/groups';
import { sameElements } from '../../collections/same';
import { ANNOTATION_PREFIX } from '../../dialects/annotations';
import { commentsAbove, type Intent } from '../../dialects/repair';
import type { GrammarSymbol, SymbolId } from '../../grammar/grammar';
import { holdsRule } from '../../lexer/lexer';
import { textOf } from '../../text/span';
import { mapEach, type Task } from '../../text/task';
import { isRanked } from './levels';

/** Whether two versions of a file have the same model, but for what the change says that it changes. */
export function* keepsToIntent(before: Analysis, after: Analysis, intent: Intent): Task<boolean> {
  if (intent.mendsSyntax) return true;
  return sameElements(yield* listFacts(before, intent), yield* listFacts(after, intent));
}

function* listFacts(analysis: Analysis, intent: Intent): Task<string[]> {
  if (analysis.kind === 'unknown') return [];
  const facts =
    analysis.kind === 'lexer' ? lexerFacts(analysis, intent) : yield* grammarFacts(analysis, intent);
  const { respells = [] } = intent;
  if (respells.length === 0) return facts;
  const words = respells.map((word) => word.replace(/[.+]/g, '\\$&')).join('|');
  const either = new RegExp(`(?<!\\w)(?:${words})(?!\\w)`, 'g');
  return yield* mapEach(facts, (fact) => fact.replace(either, '?'));
}

/** The named tokens that the generated header would lose. */
export function removedTokens(before: Analysis, after: Analysis): string[] {
  const [old, current] = [before, after].map((analysis) => {
    const grammar = analysis.kind === 'grammar' ? analysis.grammar : undefined;
    return new Set(grammar?.symbols.slice(0, grammar.terminalCount).map(({ name }) => name));
  });
  return [...old].filter((name) => /^\w/.test(name) && !current.has(name));
}

function* grammarFacts({ grammar, lowered }: GrammarAnalysis, intent: Intent): Task<string[]> {
  if (!grammar) return [];
  const { symbols, productions, terminalCount, policy } = grammar;
  const { declarations = [], rules = [], precedence = [], respells = [] } = intent;
  const isRespelt = ({ name, literal = name }: GrammarSymbol) =>
    respells.includes(name) || respells.includes(literal);
  const isStated = (symbol: GrammarSymbol) => declarations.includes(symbol.name) || isRespelt(symbol);
  // Mid-rule actions are numbered through the file, so each is known by its code.
  const code = lowered.code?.();
  const midrules = new Map(
    productions.flatMap(({ lhs }, id) => (symbols[lhs].role === 'midrule' ? [[lhs, code?.actions[id]]] : [])),
  );
  const spell = (id: SymbolId) =>
    midrules.has(id) ? midrules.get(id) : isRespelt(symbols[id]) ? '?' : symbols[id].name;
  const kept = [...productions.keys()].filter((id) => {
    const { lhs } = productions[id];
    return !midrules.has(lhs) && !rules.includes(symbols[lhs].name);
  });
  const ruleFacts = yield* mapEach(kept, (id) => {
    const { lhs, rhs, precedenceIsExplicit, precedenceSymbol } = productions[id];
    const mark = precedence !== 'any' && precedenceIsExplicit ? precedenceSymbol : undefined;
    return `${spell(lhs)}: ${rhs.map(spell).join(' ')} [${mark && spell(mark)}] ${code?.actions[id]}`;
  });
  const used = new Set(productions.flatMap(({ rhs }) => rhs));
  const symbolFacts = symbols.flatMap((symbol, id) => {
    const { name, role, type, alias, number } = symbol;
    // A bare literal comes and goes with its uses, and a token that no rule uses may be a level's name.
    const isIncidental =
      !type &&
      !alias &&
      (/^['"]/.test(name) || (precedence === 'any' && id < terminalCount && !used.has(id)));
    if (role || isIncidental || isStated(symbol)) return [];
    return `${id < terminalCount ? 'token' : 'nonterminal'} ${name} ${type} ${alias} ${number}`;
  });
  const ranked = symbols
    .filter(isRanked)
    .filter((token) => precedence !== 'any' && !precedence.includes(token.name) && !isStated(token));
  const levelFacts = [...groupBy(ranked, (token) => token.precedence.level)]
    .sort(([a], [b]) => a - b)
    .map(([, level]) =>
      [level[0].precedence.associativity, ...level.map(({ name }) => name).sort()].join(' '),
    );
  const settings = intent.settings ? [] : [JSON.stringify(policy), lowered.tokenPrefix];
  return [...ruleFacts, ...symbolFacts.sort(), ...levelFacts, ...settings, ...(code?.around ?? [])];
}

function lexerFacts({ lowered: { lexer, ruleSpans }, file: { text } }: LexerAnalysis, intent: Intent) {
  const { declarations = [], rules = [], order = [], respells = [] } = intent;
  const modes = lexer.modes.filter(({ name }) => !declarations.includes(name) && !respells.includes(name));
  const source = lexer.source;
  const ruleFacts = ruleSpans.flatMap((span, rule) => {
    const { name, needsLineStart = false } = lexer.rules[rule];
    if (rules.includes(name)) return [];
    const own = intent.modes
      ? []
      : modes.filter((mode) => mode.endRule === rule || holdsRule(mode.rules, rule));
    const meaning = source ? source.actions[rule] : textOf(text, span);
    // A heading rightly passes to the next rule when its first one goes. An annotation never does.
    const comments = text.slice(commentsAbove(text, span.start), span.start).match(/[\w@.]+/g) ?? [];
    const isBound = order.length > 0 || comments.some((word) => word.startsWith(ANNOTATION_PREFIX));
    const parts = [name, needsLineStart, own.map((mode) => mode.name), meaning, isBound ? comments : []];
    return { isMoved: order.includes(name), fact: parts.join('\n') };
  });
  const factsOf = (moved: boolean) =>
    ruleFacts.flatMap(({ isMoved, fact }) => (isMoved === moved ? fact : []));
  const code = source ? [source.definitions, source.entry, source.epilogue] : [];
  return [
    ...factsOf(false),
    ...factsOf(true).sort(),
    ...modes.map(({ name }) => name),
    ...code.map((pieces) => withoutComments(pieces.join('\n')).replace(/\s+/g, ' ').trim()),
  ];
}
