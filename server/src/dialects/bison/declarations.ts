import type { Associativity } from '../../grammar/grammar';
import type { Report } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import { related, type BisonSymbol, type CodeProperty, type SymbolTable } from './symbol-table';
import {
  isSymbolToken,
  type DeclaredSymbol,
  type Setting,
  type SymbolDeclaration,
  type Token,
} from './syntax';

const ASSOCIATIVITIES = new Map<string, Associativity>([
  ['%left', 'left'],
  ['%right', 'right'],
  ['%nonassoc', 'nonassoc'],
  ['%precedence', 'none'],
]);

export interface StartSymbol {
  readonly symbol: BisonSymbol;
  readonly span: Span;
}

/** Enters declarations in the symbol table, in the order of the file. */
export class Declarations {
  readonly starts = new Map<BisonSymbol, StartSymbol>();
  /** The code declared for each type. `*` and the empty name stand for `<*>` and `<>`. */
  readonly codeOfType = { '%destructor': new Map<string, Token>(), '%printer': new Map<string, Token>() };
  private precedenceLevel = 0;

  constructor(
    private readonly table: SymbolTable,
    private readonly rewritesTypes: boolean,
    private readonly report: Report,
  ) {}

  add(declaration: SymbolDeclaration | Setting): void {
    const directive = declaration.directive.text;
    if (declaration.kind === 'symbols') {
      if (ASSOCIATIVITIES.has(directive)) this.precedenceLevel++;
      for (const entry of declaration.symbols) this.declare(entry, declaration);
    } else if (directive === '%start') {
      for (const name of declaration.operands) this.addStart(name);
    } else if (directive === '%destructor' || directive === '%printer') {
      for (const target of declaration.operands.slice(1)) this.addCode(directive, target);
    }
  }

  private declare(
    { symbol: name, tag, number, alias }: DeclaredSymbol,
    declaration: SymbolDeclaration,
  ): void {
    const { table } = this;
    const directive = declaration.directive.text;
    const associativity = ASSOCIATIVITIES.get(directive);
    const symbol = table.mention(name, 'declaration');
    if (
      directive !== '%type' &&
      !table.setClass(symbol, directive === '%nterm' ? 'nonterminal' : 'token', name)
    )
      return;
    if (directive === '%token' || directive === '%nterm') {
      if (symbol.isDeclared) {
        const message = `${name.text} is already declared.`;
        this.report('ignored-declaration', name, message, related(symbol.location));
      } else {
        symbol.isDeclared = true;
        symbol.location = name;
        symbol.definition = declaration;
      }
    }
    if (associativity) {
      symbol.definition ??= declaration;
      table.setPrecedence(symbol, { level: this.precedenceLevel, associativity, span: name, declaration });
    }
    if (number) table.setNumber(symbol, Number(number.text), number);
    if (alias) table.setAlias(symbol, table.mention(alias, 'declaration'), alias);
    if (tag && !(symbol.type && this.rewritesTypes)) table.setType(symbol, tag, name, directive !== '%type');
  }

  private addStart(name: Token): void {
    const symbol = this.table.mention(name, 'use');
    const earlier = this.starts.get(symbol);
    const [other] = this.starts.values();
    if (!earlier && this.starts.size > 0 && this.table.reading.flavor !== 'bison') {
      this.report('ignored-declaration', other.span, `A later %start replaces this with ${name.text}.`);
      this.starts.clear();
    }
    if (!earlier) this.starts.set(symbol, { symbol, span: name });
    else {
      const message = `${name.text} is already a start symbol.`;
      this.report('ignored-declaration', name, message, related(earlier.span));
    }
  }

  private addCode(property: CodeProperty, target: Token): void {
    if (isSymbolToken(target)) return this.table.setCode(this.table.mention(target, 'use'), property, target);
    const earlier = this.codeOfType[property].get(target.text);
    if (!earlier) this.codeOfType[property].set(target.text, target);
    else this.table.redeclared('second-code', target, `<${target.text}> already has a ${property}.`, earlier);
  }
}
