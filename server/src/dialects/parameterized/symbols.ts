import type { GrammarSymbol } from '../../grammar/grammar';
import { spanOf, type Span } from '../../text/span';
import type { Draft } from '../draft';
import type { Mention } from '../lowered';
import type { Level, SymbolDeclaration, SymbolTerm } from './syntax';

/** A symbol while the file is read. One without rules becomes a terminal. */
export interface Entry extends Draft<GrammarSymbol> {
  /** The file declares it as a token. */
  isToken?: boolean;
  hasRules?: boolean;
  /** Expanding a call or a group made it. */
  isInstance?: boolean;
  /** Where a rule first has it. */
  firstUse?: Span;
}

export class Symbols {
  /** In the order in which they were made. */
  readonly all: Entry[] = [];
  /** By their starts. A place in a parameterized rule stands for its first expansion. */
  readonly mentions = new Map<number, { entry: Entry; span: Span; role: Mention['role'] }>();
  private readonly byKey = new Map<string, Entry>();

  find(key: string): Entry | undefined {
    return this.byKey.get(key);
  }

  add(entry: Entry, ...keys: string[]): Entry {
    this.all.push(entry);
    for (const key of keys) this.byKey.set(key, entry);
    return entry;
  }

  /** One more key for an entry. */
  link(key: string, entry: Entry): void {
    this.byKey.set(key, entry);
  }

  /** The symbol that a term names, which is new if there is none yet. */
  named(term: SymbolTerm, role: Mention['role']): Entry {
    const { key, text: name, literal } = term;
    const entry = this.find(key) ?? this.add({ name, literal, span: spanOf(term) }, key);
    this.mention(entry, term, role);
    return entry;
  }

  mention(entry: Entry, span: Span, role: Mention['role']): void {
    if (!this.mentions.has(span.start)) this.mentions.set(span.start, { entry, span: spanOf(span), role });
  }

  declareToken({ symbol, whole }: SymbolDeclaration): Entry {
    const entry = this.named(symbol, 'declaration');
    if (!entry.isToken && !entry.role) Object.assign(entry, { span: spanOf(symbol), definition: whole });
    entry.isToken = true;
    return entry;
  }

  /** `index` is the level's place among the file's, loosest first. */
  rank(symbol: SymbolTerm, level: Level, index: number): Entry {
    const entry = this.named(symbol, 'declaration');
    const declaration = spanOf(level);
    entry.precedence = {
      level: index + 1,
      associativity: level.associativity,
      span: spanOf(symbol),
      declaration,
    };
    entry.definition ??= declaration;
    return entry;
  }

  /** The names that a misspelt one may have been meant as. */
  *definedNames(): Generator<string> {
    for (const { name, isToken, hasRules, isInstance, role } of this.all)
      if ((isToken || hasRules) && !isInstance && !role) yield name;
  }
}
