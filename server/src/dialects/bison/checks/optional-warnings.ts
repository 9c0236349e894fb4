import type { Grammar, SymbolId } from '../../../grammar/grammar';
import type { Tables } from '../../../grammar/lr/tables';
import { diagnostic, type Diagnostic, type DiagnosticCode } from '../../../text/diagnostic';
import { textOf, type Span } from '../../../text/span';
import { codeFor, type BisonModel } from '../model';
import { resolved } from '../symbol-table';
import type { Token } from '../syntax';
import type { WarningClass } from '../warning-flags';

type Classed = readonly [WarningClass, Diagnostic];

/** The directives that `-Wyacc` passes, although POSIX has only the first eight. */
const PASSES_FOR_YACC =
  /^%(?:token|left|right|nonassoc|type|start|union|prec|debug|locations|(?:lex-|parse-)?param|\{)/;

/** Bison's warnings that a code alone does not tell, each as a hint with its class. Actions must be checked first. */
export function optionalWarnings(
  model: BisonModel,
  grammar: Grammar,
  tables: Tables,
  isOn: (name: WarningClass) => boolean,
): Classed[] {
  return [
    ...emptyRules(model),
    ...values(model),
    ...uselessAssociativity(grammar, tables),
    // Bison's own -Wall leaves these two out: they point to no fault.
    ...(isOn('dangling-alias') ? danglingAliases(model) : []),
    ...(isOn('yacc') ? beyondPosix(model) : []),
  ];
}

function hint(name: WarningClass, code: DiagnosticCode, span: Span, message: string): Classed {
  return [name, diagnostic(code, span, message, { severity: 'hint' })];
}

function emptyRules({ productions }: BisonModel): Classed[] {
  return productions
    .filter(({ rhs, parent, modifiers }) => rhs.length === 0 && !parent && !modifiers.has('%empty'))
    .map(({ span, lhs }) =>
      hint('empty-rule', 'empty-rule', span, `An empty alternative of ${lhs.symbol.name} lacks %empty.`),
    );
}

/** Bison asks only whether a value has a destructor or is a mid-rule action's, and never what the code does. */
function* values(model: BisonModel): Iterable<Classed> {
  for (const { lhs, rhs, action, parent, span } of model.productions) {
    const { name, type } = lhs.symbol;
    if (!action && type && rhs.length === 0)
      yield hint('other', 'unset-value', span, `No action sets $$ in this empty rule of ${name}.`);
    const own = parent?.production.rhs[parent.position - 1];
    const isDestroyed = codeFor(model, lhs.symbol, '%destructor') !== undefined;
    const kind = isDestroyed ? 'other' : 'midrule-values';
    const brace = action && { start: action.token.start, end: action.token.start + 1 };
    if (brace && !lhs.isUsed && (isDestroyed || own?.isUsed))
      yield hint(kind, 'unset-value', brace, 'This action never sets $$.');
    if (parent && own && !own.isUsed && lhs.isUsed && !isDestroyed)
      if (parent.production.action || parent.position > 1)
        yield hint(
          kind,
          'unused-value',
          brace ?? span,
          `No action reads $${parent.position}, which this one sets.`,
        );
    for (const [index, { isUsed, symbol, token }] of rhs.entries()) {
      if (!isUsed && (action || index > 0) && codeFor(model, resolved(symbol), '%destructor'))
        yield hint('other', 'unused-value', token, `$${index + 1} has a destructor, and is not used.`);
    }
  }
}

/** Associativity counts only where a rule meets a token of its own level. */
function uselessAssociativity(grammar: Grammar, tables: Tables): Classed[] {
  const { symbols, productions } = grammar;
  const compared = new Set<SymbolId | undefined>();
  const tied = new Set<SymbolId | undefined>();
  for (const { token, resolutions } of [...tables.decisions.values()].flat()) {
    for (const action of resolutions.flatMap(({ first, second }) => [first, second])) {
      const other = action.kind === 'reduce' ? productions[action.production].precedenceSymbol : undefined;
      if (other === undefined) continue;
      compared.add(token).add(other);
      if (symbols[token].precedence?.level === symbols[other].precedence?.level) tied.add(token).add(other);
    }
  }
  return symbols.flatMap(({ name, precedence }, symbol) => {
    if (!precedence || precedence.associativity === 'none' || tied.has(symbol) || !compared.has(symbol))
      return [];
    const message = `The associativity of ${name} settles no conflict, so %precedence would do.`;
    return [hint('precedence', 'useless-associativity', precedence.span, message)];
  });
}

function danglingAliases({ table }: BisonModel): Classed[] {
  return table.all.flatMap(({ name, aliasOf, location }) =>
    name.startsWith('"') && !aliasOf && location
      ? [hint('dangling-alias', 'dangling-alias', location, `${name} is the alias of no token.`)]
      : [],
  );
}

/** Each construct is named once, where it first stands. */
function beyondPosix({ file, table, productions }: BisonModel): Classed[] {
  const firsts = new Map<string, Span>();
  const note = (what: string, span: Span) => firsts.has(what) || firsts.set(what, span);
  const noteDirective = (token: Token) => {
    const written = /^%[\w{-]+/.exec(textOf(file.text, token))?.[0] ?? '%{';
    if (token.kind !== 'prologue' && PASSES_FOR_YACC.exec(written)?.[0] !== written) note(written, token);
  };
  const noteOperand = (token: Token | undefined) => {
    if (token?.kind.endsWith('string')) note('strings', token);
    if (token?.kind === 'integer' && /^0x/i.test(textOf(file.text, token)))
      note('hexadecimal numbers', token);
  };
  for (const statement of file.statements) {
    if (statement.kind === 'rule') continue;
    noteDirective(statement.directive);
    if (statement.kind === 'setting') statement.operands.forEach(noteOperand);
    else {
      for (const { symbol, number } of statement.symbols) {
        noteOperand(number);
        const isToken = symbol.kind !== 'name' || table.find(symbol.text)?.class === 'token';
        if (statement.directive.text === '%type' && isToken) note('%type for a token', symbol);
      }
    }
  }
  for (const { modifiers, action } of productions) {
    for (const { token } of modifiers.values()) noteDirective(token);
    if (action?.tag) note('typed mid-rule actions', action.tag);
  }
  for (const { symbol, span } of table.mentions) {
    if (symbol.name.startsWith('"')) note('strings', span);
    else if (/^[^'].*-/.test(symbol.name)) note('dashes in names', span);
  }
  return Array.from(firsts, ([what, span]) => hint('yacc', 'not-posix', span, `POSIX Yacc has no ${what}.`));
}
