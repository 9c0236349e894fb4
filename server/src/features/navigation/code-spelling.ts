import type { Version } from '../../analysis/analysis';
import { isGlobal, type CodeName } from '../../code/names';
import { derived, remembered } from '../../collections/memo';
import type { EditingIndex, Entity, TokenCode } from '../../dialects/editing';
import { textOf } from '../../text/span';
import type { Source } from '../../workspace/sources';

/** The scopes that generators put tokens in: C++'s, then Java's and D's. */
const TOKEN_SCOPE = /^(?:token|token_type|token_kind_type|yytokentype)$/;
const TOKEN_CLASS = /^(?:(?:[A-Z]\w*)?(?:Lexer|Parser)|TokenKind)$/;
const KIND_SCOPE = /^(?:symbol_kind|symbol_kind_type|SymbolKind|yysymbol_kind_t)$/;

/** Tells which identifiers in the code of one file are the symbols of a grammar. */
export class CodeSpelling {
  private readonly code: TokenCode;
  /** The scopes that this file returns tokens from, whatever they are called. */
  private readonly scopes = new Set<string | undefined>();
  private readonly variables = new Map<string, boolean>();
  private hasBareTokens: boolean;

  constructor(
    grammar: Source,
    private readonly user: Source,
  ) {
    this.code = grammar.index.tokenCode ?? { prefix: '', isScoped: false };
    this.hasBareTokens = !this.code.isScoped;
    for (const { isReturned, qualifier, isMade, text } of user === grammar ? [] : user.index.codeNames()) {
      if (!isReturned || isMade) continue;
      if (qualifier !== undefined) this.scopes.add(qualifier);
      else this.hasBareTokens ||= symbolNamed(grammar, text.slice(this.code.prefix.length))?.kind === 'token';
    }
  }

  /** What stands before the symbol's name in this identifier, if it is that symbol. */
  prefixIn(name: CodeName, symbol: Pick<Entity, 'kind' | 'name'>): string | undefined {
    if (!name.text.endsWith(symbol.name)) return undefined;
    const before = name.text.slice(0, -symbol.name.length);
    const scope = name.qualifier ?? name.owner;
    if (before === this.code.kindPrefix && !name.isMade)
      return (scope === undefined ? before !== 'S_' : KIND_SCOPE.test(scope)) ? before : undefined;
    if (symbol.kind !== 'token') return undefined;
    if (name.isReturned)
      return before === this.code.prefix || (name.isMade && before === '') ? before : undefined;
    if (name.isMade)
      return before === '' && scope !== undefined && name.owner === undefined && scope !== 'std'
        ? before
        : undefined;
    return before === this.code.prefix && this.isInTokenScope(name) ? before : undefined;
  }

  private isInTokenScope(name: CodeName): boolean {
    const { qualifier, owner } = name;
    if (owner !== undefined)
      return TOKEN_CLASS.test(owner) || (/^(?:yy)?lvalp?$/.test(owner) && this.code.namesMembers === true);
    if (qualifier !== undefined) return TOKEN_SCOPE.test(qualifier) || this.scopes.has(qualifier);
    return this.hasBareTokens && isGlobal(name) && !this.isVariable(name.text);
  }

  /** A name in lower case that is a variable somewhere in this file may be one anywhere. */
  private isVariable(text: string): boolean {
    const isOne = (name: CodeName) => name.text === text && name.isOwn && isGlobal({ ...name, isOwn: false });
    return (
      /^[a-z]/.test(text) &&
      remembered(this.variables, text, () => codeNamesNear(this.user, text).some(isOne))
    );
  }
}

/** At least the identifiers of each piece of code that holds the word. */
export function codeNamesNear({ file, index }: Source, word: string): readonly CodeName[] {
  return index.codeNames((piece) => textOf(file.text, piece).includes(word));
}

const symbolsByName = derived(
  (_: Version, { entities }: EditingIndex) =>
    new Map(entities.filter(isSymbol).map((entity) => [entity.name, entity])),
);

/** A token, class of tokens or nonterminal. */
export function symbolNamed({ version, index }: Source, name: string): Entity | undefined {
  return symbolsByName(version, index).get(name);
}

export function isSymbol({ kind }: Entity): boolean {
  return kind === 'token' || kind === 'token-class' || kind === 'nonterminal';
}
