import { remembered } from '../../collections/memo';
import {
  END_OF_INPUT,
  type Grammar,
  type GrammarSymbol,
  type Production,
  type SymbolId,
} from '../../grammar/grammar';
import { spanFromTo, spanOf } from '../../text/span';
import { errorExamplesIn } from '../error-examples';
import type { LoweredGrammar, Mention } from '../lowered';
import type { LemonModel, LemonSymbol } from './model';
import type { Part, Rule, Token } from './syntax';

export type Lowered = Pick<LoweredGrammar, 'grammar' | 'mentions' | 'usedElsewhere' | 'reservedTokens'>;

/** The productions are `$accept: start $end`, then the model's rules in their order. */
export function lower(model: LemonModel): Lowered {
  const { startName } = model;
  if (!startName || model.rules.length === 0) return { grammar: undefined, mentions: [] };
  const numbering = new Numbering(model);
  const { ordered, terminalCount, idOf } = numbering;
  const start = model.symbols.get(startName.text) ?? model.symbolOf(model.rules[0].name);
  const grammar: Grammar = {
    symbols: ordered.map((symbol, id) => {
      if (id === END_OF_INPUT || id === terminalCount)
        return { name: symbol.name, role: id ? 'accept' : 'end' };
      return lowerSymbol(model, symbol, idOf);
    }),
    terminalCount,
    productions: [
      { lhs: terminalCount, rhs: [idOf(start), END_OF_INPUT], span: spanOf(startName) },
      ...model.rules.map((rule) => lowerRule(model, rule, numbering)),
    ],
    wildcard: model.wildcard && idOf(model.wildcard),
    policy: {
      lrType: 'lalr',
      resolution: model.file.flavor === 'lemon-mint' ? 'lemon-mint' : 'lemon',
      keepsUnreachableStates: true,
      keepsUnproductiveRules: true,
      defaultReductions: 'lemon',
      recovery: model.file.flavor === 'citron' ? 'capture' : 'lemon',
      generalized: false,
    },
    errorExamples: errorExamplesIn(model.file.text, model.file.comments),
  };
  return { grammar, mentions: mentionsOf(model, idOf), ...usesOutsideRules(model, idOf) };
}

type IdOf = (symbol: LemonSymbol) => SymbolId;

/** Gives each symbol its number. Lemon takes two classes for one when they list the same tokens in one order. */
class Numbering {
  readonly ordered: LemonSymbol[];
  readonly terminalCount: number;
  private readonly ids: Map<LemonSymbol, SymbolId>;
  private readonly classes = new Map<string, LemonSymbol>();
  private readonly namedClasses = new Map<LemonSymbol, LemonSymbol>();
  private readonly ranked = new Map<LemonSymbol[], LemonSymbol | null>();

  constructor(private readonly model: LemonModel) {
    const named = [...model.symbols.values()];
    for (const symbol of named) if (symbol.members) this.classOf(symbol.members, symbol);
    for (const { parts } of model.rules) for (const part of parts) this.symbolAt(part);
    const isTerminal = (symbol: LemonSymbol) =>
      symbol.isTerminal || symbol.members || model.isErrorSymbol(symbol);
    const terminals = new Set([
      syntheticSymbol('$end'),
      ...named.filter(isTerminal),
      ...this.classes.values(),
    ]);
    this.terminalCount = terminals.size;
    this.ordered = [
      ...terminals,
      syntheticSymbol('$accept'),
      ...named.filter((symbol) => !terminals.has(symbol)),
    ];
    this.ids = new Map(this.ordered.map((symbol, id) => [symbol, id]));
  }

  readonly idOf: IdOf = (symbol) => this.ids.get(symbol) ?? END_OF_INPUT;

  symbolAt({ names }: Part): LemonSymbol {
    const symbols = names.map((name) => this.model.symbolOf(name));
    const [first] = symbols;
    const { members } = first;
    if (members) return remembered(this.namedClasses, first, () => this.classOf(members));
    return symbols.length > 1 && first.isTerminal ? this.classOf(symbols) : first;
  }

  /** The first member of a class that has a precedence. */
  firstRanked(members: LemonSymbol[]): LemonSymbol | null {
    return remembered(this.ranked, members, () => members.find(({ precedence }) => precedence) ?? null);
  }

  private classOf(members: LemonSymbol[], declared?: LemonSymbol): LemonSymbol {
    const spelling = members.map(({ name }) => name).join('|');
    return remembered(this.classes, spelling, () => declared ?? { ...syntheticSymbol(spelling), members });
  }
}

function syntheticSymbol(name: string): LemonSymbol {
  return { name, isTerminal: false, mentions: [], rules: [] };
}

function lowerSymbol(model: LemonModel, symbol: LemonSymbol, idOf: IdOf): GrammarSymbol {
  const { name, mentions, members, precedence, fallback, capture } = symbol;
  // Lemon shifts `error` but never has it as a lookahead, just like a class with no token in it.
  if (model.isErrorSymbol(symbol)) return { name, role: 'error', members: [] };
  const withRole = (wanted: Mention['role']) => mentions.find(({ role }) => role === wanted);
  const home = withRole('rule') ?? withRole('declaration') ?? mentions.at(0);
  const sequencesOf = (wanted: string) =>
    (capture?.clauses ?? [])
      .flatMap(({ keyword, sequences }) => (keyword.text === wanted ? sequences : []))
      .map((tokens) => tokens.map((token) => idOf(model.symbolOf(token))));
  return {
    name,
    span: home && spanOf(home.token),
    definition: home && home.role !== 'use' ? spanOf(home.within) : undefined,
    type: model.declaredTypeOf(symbol)?.text.trim(),
    precedence,
    members: members?.map(idOf),
    fallback: fallback && idOf(fallback),
    errorCapture: capture && {
      endBefore: sequencesOf('end_before').flat(),
      endAfter: sequencesOf('end_after'),
    },
  };
}

function lowerRule(model: LemonModel, rule: Rule, numbering: Numbering): Production {
  const { name, arrow, parts, period, precedence } = rule;
  const rhs = parts.map((part) => numbering.symbolAt(part));
  const precedenceSymbol = precedence
    ? model.symbolOf(precedence)
    : rhs
        .map((symbol) => (symbol.members ? numbering.firstRanked(symbol.members) : symbol))
        .find((symbol) => symbol?.precedence);
  const lhs = numbering.idOf(model.symbolOf(name));
  return {
    lhs,
    rhs: rhs.map(numbering.idOf),
    span: spanFromTo(parts.at(0) ?? arrow, parts.at(-1) ?? period ?? arrow),
    precedenceSymbol: precedenceSymbol ? numbering.idOf(precedenceSymbol) : undefined,
    precedenceIsExplicit: precedence !== undefined,
  };
}

function mentionsOf(model: LemonModel, idOf: IdOf): Mention[] {
  const mentions = [...model.symbols.values()].flatMap((symbol) =>
    symbol.mentions.map(({ token, role }): Mention => ({ symbol: idOf(symbol), span: spanOf(token), role })),
  );
  const starts = model.declared('start').flatMap(({ value }) => value ?? []);
  for (const { kind, text, start } of [...starts, ...model.file.inactiveNames]) {
    const symbol = model.symbols.get(text);
    const from = kind === 'name' ? start : start + 1;
    if (symbol)
      mentions.push({ symbol: idOf(symbol), span: { start: from, end: from + text.length }, role: 'use' });
  }
  return mentions.sort((a, b) => a.span.start - b.span.start);
}

/** A token with a fallback is matched as that token, and where a rule has the wildcard, any token can be. */
function usesOutsideRules(model: LemonModel, idOf: IdOf): Pick<Lowered, 'usedElsewhere' | 'reservedTokens'> {
  const reserved = model.declared('token').flatMap(({ tokens }) => tokens);
  const matchesAnyToken = model.wildcard?.mentions.some(({ role }) => role === 'use');
  const used = [
    ...model.file.inactiveNames,
    ...model.declared('fallback').flatMap(({ tokens }) => tokens.slice(1)),
    ...model.declarations.flatMap(({ clauses = [] }) => clauses.flatMap(({ sequences }) => sequences.flat())),
    ...(matchesAnyToken ? reserved : []),
  ];
  const idsOf = (tokens: Token[]) =>
    new Set(tokens.flatMap(({ text }) => model.symbols.get(text) ?? []).map(idOf));
  const inactiveClassMembers = [...new Set(model.file.inactiveNames.map(({ text }) => text))].flatMap(
    (text) => model.symbols.get(text)?.members ?? [],
  );
  return {
    usedElsewhere: new Set([...idsOf(used), ...inactiveClassMembers.map(idOf)]),
    reservedTokens: idsOf(reserved),
  };
}
