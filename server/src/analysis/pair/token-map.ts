import type { LoweredGrammar } from '../../dialects/lowered';
import { END_OF_INPUT, type Grammar, type SymbolId } from '../../grammar/grammar';
import type { ReturnedToken } from '../../lexer/action';
import { looksLikeLayout } from '../../lexer/layout-rules';
import { indentationRules, type Lexer, type Rule } from '../../lexer/lexer';
import { literalsOf } from './rule-texts';

/** Which terminal of a grammar each token of a lexer is. Undefined always means none. */
export class TokenMap {
  /** What code puts before a token's name. */
  readonly prefix: string;
  private readonly named = new Map<string, SymbolId>();
  /** By name or alias in lower case. */
  private readonly folded = new Map<string, SymbolId>();
  private readonly characters = new Map<number, SymbolId>();
  private readonly literals = new Map<string, SymbolId>();
  private readonly builtIn = new Map<string, SymbolId>();

  constructor(
    readonly grammar: Grammar,
    { tokenPrefix, builtInPrefix = 'YY' }: LoweredGrammar,
    readonly lexer: Lexer,
    private readonly lexerText: string,
  ) {
    this.prefix = tokenPrefix;
    const terminals = grammar.symbols.slice(0, grammar.terminalCount);
    terminals.forEach(({ name, role, literal, members, number }, id) => {
      const builtIn =
        role === 'end'
          ? 'EOF'
          : role === 'error'
            ? 'error'
            : /^(?:\$undefined|YYUNDEF)$/.test(name) && 'UNDEF';
      for (const start of builtIn ? ['YY', builtInPrefix] : []) this.builtIn.set(start + builtIn, id);
      if (members || role === 'error') return;
      if (literal !== undefined && !this.literals.has(literal)) this.literals.set(literal, id);
      if (name.startsWith("'") && literal) this.characters.set(literal.charCodeAt(0), id);
      if (!/^\w/.test(name)) return;
      this.named.set(name, id);
      this.folded.set(name.toLowerCase(), id);
      // `%token PLUS 43` is what `return '+'` gives.
      if (number !== undefined && number < 256) this.characters.set(number, id);
    });
    for (const [text, id] of this.literals) {
      const isAlias = !terminals[id].name.startsWith("'");
      if (isAlias && !this.folded.has(text.toLowerCase())) this.folded.set(text.toLowerCase(), id);
    }
  }

  /** The terminal of a token that `rule` matched. For a rule with an action, that of its likeliest outcome. */
  ofMatch(rule: number, text: string): SymbolId | undefined {
    const { action, name, pattern } = this.lexer.rules[rule];
    if (action) return this.ofReturned(action.outcomes[0].token, text);
    return this.ofKindName(name) ?? (literalsOf(pattern) && this.literals.get(text));
  }

  /** `text` is needed only for a token that is its text's first character. */
  ofReturned(token: ReturnedToken, text = ''): SymbolId | undefined {
    switch (token.kind) {
      case 'name':
        return this.ofCodeName(token.name);
      case 'character':
        return this.characters.get(token.code);
      case 'first-character':
        return text ? this.characters.get(new TextEncoder().encode(text.slice(0, 2))[0]) : undefined;
      case 'end':
        return END_OF_INPUT;
      default:
        return undefined;
    }
  }

  /** A name as the lexer's code spells it: with the prefix, or without it after `make_`. */
  ofCodeName(name: string): SymbolId | undefined {
    const lookUp = (bare: string) => this.named.get(bare) ?? this.builtIn.get(bare);
    const prefixed = name.startsWith(this.prefix) ? lookUp(name.slice(this.prefix.length)) : undefined;
    if (prefixed !== undefined || this.prefix === '') return prefixed;
    const isMade = this.lexerText.includes(`make_${name}`) || /\bmake_\s*##/.test(this.lexerText);
    return isMade ? lookUp(name) : this.builtIn.get(name);
  }

  /** Every terminal that a rule without an action may give: the one with its name, or else those with its texts. */
  ofKind({ name, pattern, isSkipped }: Rule): SymbolId[] {
    if (isSkipped) return [];
    const named = this.ofKindName(name);
    if (named !== undefined) return [named];
    return (literalsOf(pattern) ?? []).flatMap((text) => this.literals.get(text) ?? []);
  }

  /** Whether a rule without an action gives white space or comments that the grammar need not see. */
  isLayout(rule: number): boolean {
    const { rules, modes } = this.lexer;
    if (rules[rule].isSkipped) return true;
    if (this.ofKind(rules[rule]).length > 0 || indentationRules(this.lexer).includes(rule)) return false;
    if (looksLikeLayout(rules[rule])) return true;
    return modes.every(({ name, rules }) => /comment/i.test(name) || !rules.includes(rule));
  }

  /** The terminal that has this text as its literal or alias. */
  ofLiteral(text: string): SymbolId | undefined {
    return this.literals.get(text);
  }

  /** The names that the lexer's code may return. */
  codeNames(): string[] {
    return Array.from(this.named.keys(), (name) => this.prefix + name);
  }

  private ofKindName(name: string): SymbolId | undefined {
    return this.named.get(name) ?? this.folded.get(name.toLowerCase());
  }
}
