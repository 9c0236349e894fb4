import { basename } from 'node:path';
import { lineOfRule } from '../../analysis/mistakes/lexer-texts';
import { computingRules, type Pair } from '../../analysis/pair/pair';
import { group } from '../../collections/groups';
import type { Grammar, SymbolId } from '../../grammar/grammar';
import { drivenTokens } from '../../grammar/run/token-rewriter';
import { COMPLETE, dotOf, type Shape } from '../../grammar/shape';
import { spellingOf } from '../../grammar/spelling';
import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import type { SourceFile } from '../../text/source-file';
import { FILE_START, type Span } from '../../text/span';
import { listed, nearestName } from '../../text/wording';
import { readGrammarCode } from './grammar-code';
import { isNamedByAny } from './wanted-elsewhere';

/** More doubtful tokens than this come from a keyword table, and share one hint. */
const MAX_HINTS = 20;

/** As in START_EXPR, MODE_TYPE_NAME, PARSING_DEFSYM and tokStartFile. */
const START_TOKEN = /(?:^|_)(?:start|mode|parse|parsing|entry|input)_|_(?:start|mode|entry)$/i;

/** `rivals` are other lexers that may feed the grammar. */
export function neverProducedDiagnostics(pair: Pair, rivals: readonly SourceFile[] = []): Diagnostic[] {
  const { symbols } = pair.tokens.grammar;
  const { shape } = pair.grammar;
  const unreturned = shape ? missingTerminals(pair, shape, rivals) : [];
  if (!shape || unreturned.length === 0) return [];
  const leading = leadingTokens(shape);
  const isStartToken = (terminal: SymbolId) =>
    leading.includes(terminal) &&
    START_TOKEN.test(symbols[terminal].name.replace(/([a-z])([A-Z])/g, '$1_$2'));
  const missing = unreturned.filter((terminal) => !isStartToken(terminal));
  // One forgotten keyword is a fault. If the lexer has none of them, something else chooses.
  const mayBeSent = leading.length > 1 && leading.every((terminal) => unreturned.includes(terminal));
  const lexerName = basename(pair.lexer.file.path);
  const computing = computingRules(pair);
  const lines = computing.map((rule) => String(lineOfRule(pair.lexer, rule)));
  const actions = `${lines.length > 1 ? 'actions on lines' : 'action on line'} ${listed(lines, 4)}`;
  // The rules may use an alias, but the lexer has to return the name.
  const spelled = (terminal: SymbolId) => {
    const [written, { name }] = [spellingOf(symbols[terminal]), symbols[terminal]];
    return written === name ? name : `${written} (${name})`;
  };
  const hint = (terminals: readonly SymbolId[]) => {
    const names = listed(terminals.map(spelled), 6, 'or');
    const message = `No rule of ${lexerName} plainly returns ${names}, but the ${actions} may compute ${terminals.length > 1 ? 'them' : 'it'}.`;
    return diagnostic('token-never-produced', placeOf(pair, terminals[0]), message, { severity: 'hint' });
  };
  if (computing.length > 0)
    return missing.length > MAX_HINTS ? [hint(missing)] : missing.map((terminal) => hint([terminal]));

  return missing.map((terminal) => {
    const dead = pair.producers.get(terminal)?.at(0);
    const cause =
      dead === undefined
        ? `.${lookalike(pair, terminal)}`
        : `: its rule on line ${lineOfRule(pair.lexer, dead)} can never match.`;
    const message = `The rules use ${spelled(terminal)}, but ${lexerName} never produces it${cause}`;
    const isDoubtful = mayBeSent && dead === undefined && leading.includes(terminal);
    return diagnostic(
      'token-never-produced',
      placeOf(pair, terminal),
      message,
      isDoubtful ? { severity: 'hint' } : {},
    );
  });
}

function missingTerminals(pair: Pair, shape: Shape, rivals: readonly SourceFile[]): SymbolId[] {
  const { tokens, producers, liveRules } = pair;
  const { symbols } = tokens.grammar;
  const { otherCode } = tokens.lexer;
  const produced = new Set([
    ...[...producers].flatMap(([terminal, rules]) =>
      rules.some((rule) => liveRules.has(rule)) ? terminal : [],
    ),
    ...[...(otherCode?.passedNames ?? [])].map((name) => tokens.ofCodeName(name.replace(/^make_/, ''))),
    ...(otherCode?.tokens ?? []).map((token) => tokens.ofReturned(token)),
    ...drivenTokens(tokens.grammar.driver),
  ]);
  for (const terminal of produced) if (terminal !== undefined) produced.add(symbols[terminal].fallback);
  const missing = usedTerminals(tokens.grammar, shape).filter((terminal) => !produced.has(terminal));
  if (missing.length === 0) return [];

  const code = readGrammarCode(pair.grammar);
  const isGiven = (name: string) => code.passes(name) || isNamedByAny(rivals, name);
  return missing.filter((terminal) => {
    const { name } = symbols[terminal];
    return !isGiven(name) && !(tokens.prefix && isGiven(tokens.prefix + name));
  });
}

/** Tokens that only choose among the start symbol's alternatives. A program may send one before the lexer's first. */
function leadingTokens(shape: Shape): SymbolId[] {
  const { itemSymbol, itemProduction, firstItem, lhs, terminalCount } = shape;
  const [start] = itemSymbol;
  const standsLater = (symbol: SymbolId) =>
    group(shape.uses, symbol).some((item) => {
      const owner = lhs[itemProduction[item]];
      return owner !== terminalCount && (owner !== start || dotOf(shape, item) > 0);
    });
  const firsts: SymbolId[] = [];
  for (let id = lhs.indexOf(start); id >= 0; id = lhs.indexOf(start, id + 1))
    if (itemSymbol[firstItem[id]] !== COMPLETE) firsts.push(itemSymbol[firstItem[id]]);
  if (firsts.length < 2 || standsLater(start) || firsts.includes(start)) return [];
  return [...new Set(firsts)].filter((symbol) => symbol < terminalCount && !standsLater(symbol));
}

/** A token that is only in `%prec` is on no right-hand side. */
function usedTerminals({ symbols, terminalCount, wildcard }: Grammar, { uses }: Shape): SymbolId[] {
  const used = new Set<SymbolId>();
  for (let id = 0; id < terminalCount; id++)
    if (uses.starts[id] < uses.starts[id + 1])
      for (const token of symbols[id].members ?? [id]) used.add(token);
  return [...used]
    .filter((id) => !symbols[id].members && !symbols[id].role && id !== wildcard)
    .sort((a, b) => a - b);
}

/** A terminal's declaration, or else its first use. */
function placeOf({ grammar, tokens }: Pair, terminal: SymbolId): Span {
  return (
    tokens.grammar.symbols[terminal].span ??
    grammar.mentions.find(({ symbol }) => symbol === terminal)?.span ??
    FILE_START
  );
}

function lookalike({ tokens }: Pair, terminal: SymbolId): string {
  const strays = tokens.lexer.rules.flatMap((rule) => {
    if (!rule.action) return tokens.ofKind(rule).length > 0 ? [] : rule.name;
    return rule.action.tokenUses.flatMap(({ name }) => (tokens.ofCodeName(name) === undefined ? name : []));
  });
  const nearest = nearestName(tokens.prefix + tokens.grammar.symbols[terminal].name, strays);
  return nearest === undefined ? '' : ` It has ${nearest}, which the grammar does not know.`;
}
