import { closureOf } from '../../../collections/closure';
import { groupBy } from '../../../collections/groups';
import { wordsOf } from '../../../emit/textmate/scope-choice';
import type { Grammar, SymbolId } from '../../../grammar/grammar';
import type { Lexicon } from './lexicon';

export interface Rule {
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
}

const BINARY_SIGN = /^(?:[-+*/%<>]|[=!<>]=|&&|\|\|)$/;
const QUALIFIER = /^(?:\.|::)$/;
const NAME_NOUN = /(?:^| )(?:name|id|ident|identifier)$/;
const KEYWORD_LIST = /\b(?:keywords?|kw|reserved|unreserved)\b/;
const EXPRESSION_NOUN = /^(?:\w+ )?(?:expr|exp|expression)$/;

/**
 * A grammar as it matters for highlighting: without actions and error rules, and without the rules
 * that let a keyword be a name, after which any keyword could stand anywhere.
 */
export class Outline {
  readonly rules: readonly Rule[];
  readonly rulesOf: ReadonlyMap<SymbolId, readonly Rule[]>;
  /** By symbol: its name as lower-case words. */
  readonly words: readonly string[];
  readonly nullable: ReadonlySet<SymbolId>;
  /** The symbols that are nothing but a name, perhaps a qualified one. */
  readonly names: ReadonlySet<SymbolId>;
  /** The symbols that operators join. */
  readonly expressions: ReadonlySet<SymbolId>;
  /** The expressions, and all that can be a whole one. */
  readonly operands: ReadonlySet<SymbolId>;

  constructor(
    readonly grammar: Grammar,
    readonly lexicon: Lexicon,
  ) {
    const { symbols, productions } = grammar;
    this.words = symbols.map(({ name }) => wordsOf(name));
    const written = [
      ...productions.flatMap(({ lhs, rhs }) =>
        rhs.some((id) => symbols[id].role === 'error')
          ? []
          : { lhs, rhs: rhs.filter((id) => symbols[id].role !== 'midrule') },
      ),
      ...symbols.flatMap(({ members = [] }, lhs) => members.map((member) => ({ lhs, rhs: [member] }))),
    ];
    const nameTokens = lexicon.lexemes.flatMap(({ isName, terminals }) => (isName ? terminals : []));
    this.rules = this.withoutSoftKeywords(written, new Set(nameTokens));
    this.rulesOf = groupBy(this.rules, ({ lhs }) => lhs);
    this.nullable = this.grow([], ({ rhs }, found) => rhs.every((id) => found.has(id)));
    this.names = this.findNames(nameTokens);
    this.expressions = this.findExpressions();
    this.operands = closureOf(this.expressions, (id) => this.loneSymbols(id));
  }

  /** The first spelling of a terminal in lower case, or '' if it has none. */
  textOf(symbol: SymbolId | undefined): string {
    return (symbol !== undefined && this.lexicon.spellings.get(symbol)?.[0].text.toLowerCase()) || '';
  }

  isKeyword(symbol: SymbolId | undefined): boolean {
    return /[a-z]/.test(this.textOf(symbol));
  }

  /** The positions whose symbol can be all of a rule's text. */
  lonePositions({ rhs }: Rule): number[] {
    const needed = [...rhs.keys()].filter((at) => !this.nullable.has(rhs[at]));
    return needed.length === 0 ? [...rhs.keys()] : needed.length === 1 ? needed : [];
  }

  loneSymbols(symbol: SymbolId): SymbolId[] {
    return (this.rulesOf.get(symbol) ?? []).flatMap((rule) =>
      this.lonePositions(rule).map((at) => rule.rhs[at]),
    );
  }

  /** The first symbol of a rule that cannot be empty. */
  head({ rhs }: Rule): SymbolId | undefined {
    return rhs.find((id) => !this.nullable.has(id));
  }

  /** The terminals of a symbol that is one terminal, or a choice of some. Otherwise none. */
  choices(symbol: SymbolId | undefined): SymbolId[] {
    if (symbol === undefined) return [];
    const rules = this.rulesOf.get(symbol);
    if (!rules) return [symbol];
    const isChoice = rules.every(({ rhs }) => rhs.length < 2 && !this.rulesOf.has(rhs[0]));
    return isChoice ? rules.flatMap(({ rhs }) => rhs) : [];
  }

  /** Adds the left side of each rule that passes the test, until no more does. */
  grow(
    seeds: Iterable<SymbolId>,
    test: (rule: Rule, found: ReadonlySet<SymbolId>) => boolean,
  ): Set<SymbolId> {
    const found = new Set(seeds);
    const uses = groupBy(
      this.rules.flatMap((rule) => rule.rhs.map((id) => ({ id, rule }))),
      ({ id }) => id,
    );
    const tryRule = (rule: Rule) => !found.has(rule.lhs) && test(rule, found) && found.add(rule.lhs);
    this.rules.forEach(tryRule);
    for (const id of found) for (const { rule } of uses.get(id) ?? []) tryRule(rule);
    return found;
  }

  private withoutSoftKeywords(rules: readonly Rule[], nameTokens: ReadonlySet<SymbolId>): Rule[] {
    const isLoneKeyword = ({ rhs }: Rule) => rhs.length === 1 && this.isKeyword(rhs[0]);
    const inPhrases = new Set(rules.flatMap(({ rhs }) => (rhs.length > 1 ? rhs : [])));
    return [...groupBy(rules, ({ lhs }) => lhs)].flatMap(([lhs, own]) => {
      const words = this.words[lhs];
      const keywords = own.filter(isLoneKeyword);
      const hasName = own.some(({ rhs }) => rhs.length === 1 && nameTokens.has(rhs[0]));
      const isForTypes = /(?<!non )\btype/.test(words);
      const areBorrowed = keywords.filter(({ rhs }) => inPhrases.has(rhs[0])).length * 2 > keywords.length;
      const isList =
        (KEYWORD_LIST.test(words) && keywords.length > 3) ||
        (hasName && !isForTypes && (NAME_NOUN.test(words) || (keywords.length > 3 && areBorrowed)));
      return isList ? own.filter((rule) => !isLoneKeyword(rule)) : own;
    });
  }

  private findNames(nameTokens: readonly SymbolId[]): Set<SymbolId> {
    const mayBeName = this.grow(nameTokens, (rule, found) =>
      this.lonePositions(rule).some((at) => found.has(rule.rhs[at])),
    );
    const called = [...mayBeName].filter((id) => NAME_NOUN.test(this.words[id]));
    return this.grow([...nameTokens, ...called], ({ lhs }, found) => {
      const isPart = (id: SymbolId) => id === lhs || found.has(id) || QUALIFIER.test(this.textOf(id));
      return mayBeName.has(lhs) && (this.rulesOf.get(lhs) ?? []).every(({ rhs }) => rhs.every(isPart));
    });
  }

  private findExpressions(): Set<SymbolId> {
    const joins = ({ lhs, rhs }: Rule) =>
      rhs.length === 3 &&
      (rhs[0] === lhs || rhs[2] === lhs) &&
      this.rulesOf.has(rhs[0]) &&
      this.rulesOf.has(rhs[2]) &&
      this.choices(rhs[1]).some((id) => BINARY_SIGN.test(this.textOf(id)));
    const seeds = this.rules.filter((rule) => joins(rule) || EXPRESSION_NOUN.test(this.words[rule.lhs]));
    // A level of precedence whose operators are words: `or: or OR and | and`.
    return this.grow(
      seeds.map(({ lhs }) => lhs),
      ({ lhs, rhs }, found) =>
        rhs.length === 3 && rhs[0] === lhs && this.isKeyword(rhs[1]) && found.has(rhs[2]),
    );
  }
}
