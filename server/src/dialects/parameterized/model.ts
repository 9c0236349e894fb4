import { remembered } from '../../collections/memo';
import type { Grammar, LrType, Production, SymbolId } from '../../grammar/grammar';
import type { Resolver } from '../../grammar/lr/decision';
import { reportInto, type Diagnostic, type Report } from '../../text/diagnostic';
import { checkCount, type Limits } from '../../text/limits';
import { spanOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { errorExamplesIn } from '../error-examples';
import type { LoweredGrammar } from '../lowered';
import { Suggestions } from '../suggestions';
import { Expander, type Expanded, type ExpansionRules } from './expand';
import { Symbols, type Entry } from './symbols';
import { isTemplate, termsIn, type GrammarFile } from './syntax';

/** What a file means: its symbols, and its rules as plain productions. */
export interface Model {
  readonly file: GrammarFile;
  readonly symbols: Symbols;
  readonly productions: readonly Expanded[];
  readonly starts: readonly { readonly entry: Entry; readonly span: Span }[];
  /** The symbols of the parameterized rules, which may never be expanded. */
  readonly inTemplates: ReadonlySet<Entry>;
  readonly diagnostics: readonly Diagnostic[];
}

/** How a generator reads its declarations and rules. */
export interface ModelRules extends ExpansionRules {
  /** Enters the declarations. `$end` and `error` are there already. */
  declare(symbols: Symbols, report: Report): void;
  /** Enters what is declared of the nonterminals, once the expansion has made them all. */
  complete?(symbols: Symbols): void;
  /** The generator's order of the productions, if it is not that of the expansion. */
  order?(productions: readonly Expanded[]): Expanded[];
}

export function* buildModel(file: GrammarFile, rules: ModelRules, limits: Limits): Task<Model> {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const symbols = new Symbols();
  symbols.add({ name: '$end', role: 'end', isToken: true }, '$end');
  symbols.add({ name: 'error', role: 'error', isToken: true }, 'error');
  rules.declare(symbols, report);
  const expander = new Expander(symbols, rules, limits, report);
  yield* expander.expand(file.rules);
  rules.complete?.(symbols);
  checkCount('grammarSymbols', symbols.all.length, limits);
  const first = file.rules.filter((rule) => !isTemplate(rule)).slice(0, 1);
  const starts = (file.starts.length > 0 ? file.starts : first.map(({ name }) => name)).map((term) => {
    const entry = symbols.named(term, 'use');
    entry.firstUse ??= spanOf(term);
    return { entry, span: spanOf(term) };
  });
  const mentioned = (terms: GrammarFile['named'], role: 'use' | 'declaration') =>
    terms.flatMap((term) => {
      const entry = symbols.find(term.key);
      if (entry) symbols.mention(entry, term, role);
      return entry ?? [];
    });
  mentioned(file.named, 'declaration');
  const inTemplates = file.rules.filter(isTemplate).flatMap(({ parameters, alternatives }) => {
    const terms = [...termsIn(alternatives.flatMap(({ terms, mark }) => (mark ? [...terms, mark] : terms)))];
    const own = new Set(parameters.map(({ text }) => text));
    return mentioned(
      terms.filter((term) => term.kind === 'symbol').filter(({ text }) => !own.has(text)),
      'use',
    );
  });
  const productions = rules.order?.(expander.productions) ?? expander.productions;
  return { file, symbols, productions, starts, inTemplates: new Set(inTemplates), diagnostics };
}

/** Reports each symbol that a rule uses and that is neither a token nor has rules, at its first use. */
export function reportUndefined(
  { symbols }: Model,
  report: Report,
  describe: (entry: Entry) => string,
): void {
  const suggestions = new Suggestions();
  for (const entry of symbols.all) {
    const { name, isToken, hasRules, firstUse } = entry;
    if (!isToken && !hasRules && firstUse)
      report('undefined-symbol', firstUse, describe(entry) + suggestions.for(name, symbols.definedNames()));
  }
}

export interface Lowering {
  readonly lrType?: LrType;
  readonly resolver: Resolver;
  /** A rule does not take the precedence of `error`, but that of the token before it. */
  readonly passesOverError?: boolean;
}

/** The productions are one for each start symbol, then the model's. */
export function lowerModel(
  { file, symbols, productions, starts, inTemplates }: Model,
  { lrType = 'lalr', resolver, passesOverError }: Lowering,
): Pick<LoweredGrammar, 'grammar' | 'mentions' | 'usedElsewhere'> {
  if (productions.length === 0 || starts.length === 0) return { grammar: undefined, mentions: [] };
  // With several start symbols, a first token tells the parser which one to read.
  const switches = (starts.length > 1 ? starts : []).map(({ entry, span }): Entry => ({
    name: `YY_PARSE_${entry.name}`,
    role: 'internal',
    span,
  }));
  // Only a terminal has a precedence, so a level that is named like a nonterminal gets a token of its own.
  const levelTokens = new Map<Entry, Entry>();
  const tokenFor = (entry: Entry) =>
    entry.hasRules
      ? remembered(levelTokens, entry, () => ({ name: entry.name, precedence: entry.precedence }))
      : entry;
  const marks = productions.map(({ mark }) => mark && tokenFor(mark));
  const terminals = [
    ...symbols.all.filter(({ hasRules }) => !hasRules),
    ...levelTokens.values(),
    ...switches,
  ];
  const accept: Entry = { name: '$accept', role: 'accept' };
  const nonterminals = new Set([
    ...productions.map(({ lhs }) => lhs),
    ...symbols.all.filter((each) => each.hasRules),
  ]);
  const ordered = [...terminals, accept, ...nonterminals];
  const ids = new Map(ordered.map((entry, id) => [entry, id]));
  const idOf = (entry: Entry): SymbolId => ids.get(entry) ?? 0;
  const lendsPrecedence = ({ hasRules, role }: Entry) => !hasRules && !(passesOverError && role === 'error');
  const startProductions = starts.map(({ entry, span }, index): Production => {
    const rhs = [...switches.slice(index, index + 1), entry, terminals[0]];
    return { lhs: terminals.length, rhs: rhs.map(idOf), span };
  });
  const lowered = productions.map(({ lhs, rhs, span, origin }, index): Production => {
    const prefersShift = origin?.alternative.prefersShift;
    const lender = marks[index] ?? (prefersShift ? undefined : rhs.findLast(lendsPrecedence));
    return {
      lhs: idOf(lhs),
      rhs: rhs.map(idOf),
      span,
      precedenceSymbol: lender && idOf(lender),
      precedenceIsExplicit: marks[index] !== undefined,
      prefersShift,
    };
  });
  const grammar: Grammar = {
    symbols: ordered.map((entry) => (entry.hasRules ? { ...entry, precedence: undefined } : entry)),
    terminalCount: terminals.length,
    productions: [...startProductions, ...lowered],
    policy: {
      lrType,
      resolution: 'yacc',
      resolver,
      keepsUnreachableStates: true,
      keepsUnproductiveRules: true,
      defaultReductions: 'most',
      recovery: 'yacc',
      generalized: false,
    },
    errorExamples: errorExamplesIn(file.text, file.comments),
  };
  const mentions = Array.from(symbols.mentions.values(), ({ entry, span, role }) => ({
    symbol: idOf(entry),
    span,
    role,
  }));
  const used = new Set(productions.flatMap(({ rhs }) => rhs));
  return {
    grammar,
    mentions: mentions.sort((a, b) => a.span.start - b.span.start),
    usedElsewhere: new Set([...inTemplates].filter((entry) => !used.has(entry)).map(idOf)),
  };
}
