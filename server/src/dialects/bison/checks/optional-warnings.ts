import type { Grammar, SymbolId } from '../../../grammar/grammar';
import type { Action, Decision } from '../../../grammar/lr/decision';
import type { Tables } from '../../../grammar/lr/tables';
import { diagnostic, type Diagnostic, type DiagnosticCode } from '../../../text/diagnostic';
import { textOf, type Span } from '../../../text/span';
import { codeFor, type BisonModel } from '../model';
import type { BisonProduction } from '../rules';
import { resolved } from '../symbol-table';
import { settingsOf, type Token } from '../syntax';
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
function values(model: BisonModel): Classed[] {
  const hasDestructors = settingsOf(model.file, '%destructor').length > 0;
  const suspects = hasDestructors
    ? model.productions
    : model.productions.filter(({ action, parent, rhs }) => parent || (!action && rhs.length === 0));
  return suspects.flatMap((production) => valuesOf(model, production));
}

function valuesOf(model: BisonModel, { lhs, rhs, action, parent, span }: BisonProduction): Classed[] {
  const found: Classed[] = [];
  const { name, type } = lhs.symbol;
  if (!action && type && rhs.length === 0)
    found.push(hint('other', 'unset-value', span, `No action sets $$ in this empty rule of ${name}.`));
  const own = parent?.production.rhs[parent.position - 1];
  const isDestroyed = codeFor(model, lhs.symbol, '%destructor') !== undefined;
  const kind = isDestroyed ? 'other' : 'midrule-values';
  const brace = action && { start: action.token.start, end: action.token.start + 1 };
  if (brace && !lhs.isUsed && (isDestroyed || own?.isUsed))
    found.push(hint(kind, 'unset-value', brace, 'This action never sets $$.'));
  const isUnread = parent && own && !own.isUsed && lhs.isUsed && !isDestroyed;
  if (isUnread && (parent.production.action || parent.position > 1)) {
    const message = `No action reads $${parent.position}, which this one sets.`;
    found.push(hint(kind, 'unused-value', brace ?? span, message));
  }
  rhs.forEach(({ isUsed, symbol, token }, index) => {
    if (!isUsed && (action || index > 0) && codeFor(model, resolved(symbol), '%destructor'))
      found.push(hint('other', 'unused-value', token, `$${index + 1} has a destructor, and is not used.`));
  });
  return found;
}

/** Associativity counts only where a rule meets a token of its own level. */
function uselessAssociativity(grammar: Grammar, tables: Tables): Classed[] {
  const { symbols, productions } = grammar;
  const [isCompared, isTied] = [new Uint8Array(symbols.length), new Uint8Array(symbols.length)];
  const compare = (token: SymbolId, action: Action) => {
    const other = action.kind === 'reduce' ? productions[action.production].precedenceSymbol : undefined;
    if (other === undefined) return;
    isCompared[token] = isCompared[other] = 1;
    if (symbols[token].precedence?.level === symbols[other].precedence?.level)
      isTied[token] = isTied[other] = 1;
  };
  const visit = ({ token, resolutions }: Decision) => {
    for (let at = 0; at < resolutions.length; at++) {
      compare(token, resolutions[at].first);
      compare(token, resolutions[at].second);
    }
  };
  for (const decisions of tables.decisions.values()) decisions.forEach(visit);
  return symbols.slice(0, grammar.terminalCount).flatMap(({ name, precedence }, symbol) => {
    if (!precedence || precedence.associativity === 'none' || isTied[symbol] || !isCompared[symbol])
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
  for (const { spelled: symbol, span } of table.mentions) {
    if (symbol.name.startsWith('"')) note('strings', span);
    else if (/^[^'].*-/.test(symbol.name)) note('dashes in names', span);
  }
  return Array.from(firsts, ([what, span]) => hint('yacc', 'not-posix', span, `POSIX Yacc has no ${what}.`));
}
