import type { Report } from '../../../text/diagnostic';
import type { Span } from '../../../text/span';
import { Suggestions } from '../../suggestions';
import { definitionOf, type BisonModel } from '../model';
import { resolved, type BisonSymbol } from '../symbol-table';
import { severityIn } from '../tolerances';

/** The checks that need the whole symbol table. */
export function checkSymbols(model: BisonModel, report: Report): void {
  checkDefined(model, report);
  checkStarts(model, report);
  checkPrecedenceTokens(model, report);
  checkMergers(model, report);
  checkRawTokens(model, report);
}

function checkDefined({ table, starts }: BisonModel, report: Report): void {
  const undefinedSymbols = table.all.filter((symbol) => !symbol.class);
  if (undefinedSymbols.length === 0) return;
  const defined = table.all.filter((symbol) => symbol.class && !symbol.literal && symbol.role !== 'midrule');
  const names = defined.map(({ name }) => name);
  const firstUse = new Map<BisonSymbol, Span>();
  for (const { spelled: symbol, span, role } of table.mentions)
    if (!symbol.class && role === 'use' && !firstUse.has(symbol)) firstUse.set(symbol, span);
  const startSymbols = new Set(starts.map(({ symbol }) => symbol));
  const suggestions = new Suggestions();
  undefinedSymbols.forEach((symbol) => {
    const span = firstUse.get(symbol) ?? symbol.location;
    if (!span) return;
    const suggestion = suggestions.for(symbol.name, names);
    const message = `${symbol.name} is not a declared token and has no rule.${suggestion}`;
    const { flavor, isStrict } = table.reading;
    const isFatal = startSymbols.has(symbol) || (isStrict && flavor === 'goyacc');
    const usual = symbol.isNeeded ? severityIn(table.reading, 'undefined-symbol') : 'warning';
    report('undefined-symbol', span, message, { severity: isFatal ? 'error' : usual });
  });
}

function checkStarts({ starts, productions }: BisonModel, report: Report): void {
  if (starts.length !== 1) return;
  const [{ symbol, span }] = starts;
  // A rule for a token has its own error.
  if (symbol.class !== 'token' || productions.some(({ lhs }) => lhs.symbol === symbol)) return;
  report('invalid-declaration', span, `The start symbol ${symbol.name} is a token. It must have rules.`);
}

function checkPrecedenceTokens({ file, productions }: BisonModel, report: Report): void {
  for (const { precedenceSymbol, modifiers } of productions) {
    const operand = precedenceSymbol && modifiers.get('%prec')?.operand;
    if (!precedenceSymbol || !operand) continue;
    const { name, precedence, isDeclared, literal, role, hasRules } = resolved(precedenceSymbol);
    if (precedence) continue;
    const isKnown = isDeclared || hasRules || literal !== undefined || (file.isStrict && role !== undefined);
    const message = `${name} ${isKnown ? 'has no precedence' : 'is not declared'}, so %prec leaves this rule without one.`;
    report(isKnown ? 'ignored-declaration' : 'undefined-symbol', operand, message, {
      severity: isKnown ? 'hint' : file.isStrict && file.flavor === 'goyacc' ? 'error' : 'warning',
    });
  }
}

function checkMergers({ productions }: BisonModel, report: Report): void {
  const typedUses = new Map<string, BisonSymbol>();
  for (const { lhs, modifiers } of productions) {
    const merger = modifiers.get('%merge')?.operand;
    if (!merger) continue;
    const earlier = typedUses.get(merger.text);
    if (!earlier?.type) typedUses.set(merger.text, lhs.symbol);
    else if (earlier.type.text !== lhs.symbol.type?.text) {
      const message = `${merger.text} merges <${earlier.type.text}> for ${earlier.name}, but ${lhs.symbol.name} has another type.`;
      report('type-clash', merger, message, { severity: 'error' });
    }
  }
}

function checkRawTokens(model: BisonModel, report: Report): void {
  const { file, table } = model;
  const definedAt = definitionOf(model, 'api.token.raw')?.setting.start;
  if (definedAt === undefined) return;
  const character = table.mentions.find(
    ({ span }) => span.start > definedAt && file.text[span.start] === "'",
  );
  if (character)
    report('invalid-declaration', character.span, 'With api.token.raw, tokens cannot be character literals.');
}
