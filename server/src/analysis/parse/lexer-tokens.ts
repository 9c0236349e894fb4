import { derived } from '../../collections/memo';
import { UNMATCHED_INDENTATION } from '../../dialects/hover/indentation-wording';
import { END_OF_INPUT, type SymbolId } from '../../grammar/grammar';
import { UNKNOWN_TOKEN } from '../../grammar/run/moves';
import { isTimeToPause } from '../../grammar/run/pace';
import type { ParseTable } from '../../grammar/run/parse-table';
import { characterKind } from '../../lexer/token-kind';
import type { Task } from '../../text/task';
import type { Pair } from '../pair/pair';
import { codeContextOf } from '../pair/code-context';
import { lexedTokens, reportOf, type LexedToken, type TokenReport } from '../tokens';
import { findDeclaredNames, mayDeclareNames } from './declared-names';
import { withKeywords, type PairedToken } from './keyword-lookup';
import { lexWithParser } from './parser-feedback';
import { TokenCollector, type SampleTokens } from './sample-tokens';
import { trackOrigins } from './token-origins';

const SKIPPED = -2;
const UNCERTAIN = "The lexer's action has code that was not run, so the token may be another.";

const terminalsOf = derived((pair: Pair) =>
  pair.tokens.lexer.otherCode ? terminalsOfActions(pair) : terminalsOfKinds(pair),
);

/** What the paired lexer gives the parser. Undefined when the lexer cannot run. */
export function* lexSample(
  pair: Pair,
  text: string,
  table: ParseTable,
  ignoresActions = false,
): Task<SampleTokens | undefined> {
  const { lexed, fed, terminalOf } = yield* lexForParser(pair, text, table, ignoresActions);
  if (!lexed) return undefined;
  const collector = new TokenCollector(table.grammar.driver, fed);
  if (!mayDeclareNames(pair)) return yield* collect(pair, text, lexed, terminalOf, collector);
  const kept: PairedToken[] = [];
  for (const token of lexed) if (isTimeToPause(kept.push(token))) yield;
  const tokens = yield* collect(pair, text, kept, terminalOf, collector);
  const names = yield* findDeclaredNames(pair, table, text, tokens);
  if (names.size === 0) return tokens;
  const revised = kept.map((token) => {
    const name = token.start < token.end && names.get(token.start);
    return name ? { ...token, kind: name.kind, keyword: name.terminal } : token;
  });
  return yield* collect(pair, text, revised, terminalOf, new TokenCollector(table.grammar.driver, revised));
}

interface LexedText {
  /** Missing when the lexer cannot run. */
  readonly lexed: Iterable<LexedToken> | undefined;
  /** The same tokens, where the parser had a part in them. */
  readonly fed: LexedToken[] | undefined;
  readonly terminalOf: (report: TokenReport) => SymbolId;
}

/** The lexer's own tokens, before any guess at keywords and before the driver. */
export function* lexForParser(
  pair: Pair,
  text: string,
  table: ParseTable,
  ignoresActions = false,
): Task<LexedText> {
  const terminalOf = terminalsOf(pair);
  const fed = ignoresActions
    ? undefined
    : yield* lexWithParser(pair, table, text, (read) => {
        if (read.isSkipped) return undefined;
        const [token] = withKeywords(pair, [read], text);
        return token.keyword ?? terminalOf(reportOf(pair.tokens.lexer, token, text));
      });
  const lexed = fed ?? lexedTokens(pair.lexer, text, codeContextOf(pair));
  return { lexed, fed, terminalOf };
}

function* collect(
  pair: Pair,
  text: string,
  lexed: Iterable<PairedToken>,
  terminalOf: (report: TokenReport) => SymbolId,
  tokens: TokenCollector,
): Task<SampleTokens> {
  let count = 0;
  const track = pair.tokens.lexer.otherCode && trackOrigins(tokens.origins);
  for (const token of withKeywords(pair, lexed, text)) {
    if (isTimeToPause(count++)) yield;
    const report = reportOf(pair.tokens.lexer, token, text);
    const { start, end, skipped, uncertain } = report;
    track?.(token, tokens.length);
    if (uncertain) tokens.guessed.push(token);
    const terminal = skipped ? SKIPPED : (token.keyword ?? terminalOf(report));
    if (terminal === END_OF_INPUT) return tokens.finish('lexer', start < end ? { start, end } : undefined);
    if (terminal === SKIPPED) continue;
    tokens.add(
      terminal,
      start,
      end,
      uncertain ? UNCERTAIN : terminal < 0 ? (token.failure?.message ?? whyUnknown(report)) : undefined,
    );
  }
  return tokens.finish('lexer');
}

/** The kinds of a lexer without actions that are white space or comments, and that the grammar does not know. */
export function layoutKinds({ tokens }: Pair): Set<string> {
  const { rules, otherCode } = tokens.lexer;
  return new Set(otherCode ? [] : rules.flatMap(({ name }, rule) => (tokens.isLayout(rule) ? name : [])));
}

function terminalsOfKinds(pair: Pair): (report: TokenReport) => SymbolId {
  const { tokens } = pair;
  const layout = layoutKinds(pair);
  const rules = new Map(tokens.lexer.rules.map(({ name }, rule) => [name, rule]));
  return ({ kind, text }) => {
    if (layout.has(kind)) return SKIPPED;
    const rule = rules.get(kind);
    return (rule === undefined ? undefined : tokens.ofMatch(rule, text)) ?? UNKNOWN_TOKEN;
  };
}

function terminalsOfActions({ tokens }: Pair): (report: TokenReport) => SymbolId {
  const { rules, modes } = tokens.lexer;
  const characters = new Map(Array.from({ length: 256 }, (_, code) => [characterKind(code), code]));
  // A token without a name has its rule's pattern for a kind.
  const endings = new Set(
    modes.flatMap(({ name, rules: own, endRule }) =>
      [...own, ...(endRule === undefined ? [] : [endRule])].flatMap((rule) => {
        const outcome = rules[rule].action?.outcomes[0];
        return outcome?.token.kind === 'end' && !outcome.aborts ? `${name} ${rules[rule].name}` : [];
      }),
    ),
  );
  return ({ kind, mode }) => {
    const code = characters.get(kind);
    const terminal =
      code === undefined ? tokens.ofCodeName(kind) : tokens.ofReturned({ kind: 'character', code });
    if (terminal === undefined)
      return code === 0 || endings.has(`${mode} ${kind}`) ? END_OF_INPUT : UNKNOWN_TOKEN;
    const { role } = tokens.grammar.symbols[terminal];
    return role && role !== 'end' ? UNKNOWN_TOKEN : terminal;
  };
}

function whyUnknown({ kind, start, end }: TokenReport): string {
  if (kind === 'invalid' && start === end) return UNMATCHED_INDENTATION;
  if (kind === 'invalid') return 'No token of the lexer starts like this.';
  if (kind === 'incomplete') return 'It is only the start of a token.';
  return `The lexer reads it as ${kind}, which is not a token of the grammar.`;
}
