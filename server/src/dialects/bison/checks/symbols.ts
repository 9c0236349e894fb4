import type { Report } from '../../../text/diagnostic';
import { didYouMean } from '../../../text/wording';
import { definedAs, type BisonModel } from '../model';
import { related, resolved, type BisonSymbol } from '../symbol-table';

/** The checks that need the whole symbol table. */
export function checkSymbols(model: BisonModel, report: Report): void {
  checkDefined(model, report);
  checkStarts(model, report);
  checkNumbers(model, report);
  checkPrecedenceTokens(model, report);
  checkMergers(model, report);
  checkRawTokens(model, report);
}

/** Looking for a near name costs a pass over all names, which a file full of typos would repeat. */
const MOST_SUGGESTIONS = 200;

function checkDefined({ table, starts }: BisonModel, report: Report): void {
  const defined = table.all.filter((symbol) => symbol.class && !symbol.literal && symbol.role !== 'midrule');
  const names = defined.map(({ name }) => name);
  const undefinedSymbols = table.all.filter((symbol) => !symbol.class);
  if (undefinedSymbols.length === 0) return;
  const firstUse = new Map(
    table.mentions.toReversed().flatMap(({ symbol, span, role }) => (role === 'use' ? [[symbol, span]] : [])),
  );
  undefinedSymbols.forEach((symbol, index) => {
    const span = firstUse.get(symbol) ?? symbol.location;
    if (!span) return;
    const isUsed = symbol.isNeeded || starts.some((start) => start.symbol === symbol);
    const suggestion = index < MOST_SUGGESTIONS ? didYouMean(symbol.name, names) : '';
    const message = `${symbol.name} is not a declared token and has no rule.${suggestion}`;
    report('undefined-symbol', span, message, { severity: isUsed ? 'error' : 'warning' });
  });
}

function checkStarts({ starts, productions }: BisonModel, report: Report): void {
  if (starts.length !== 1) return;
  const [{ symbol, span }] = starts;
  // A rule for a token has its own error.
  if (symbol.class !== 'token' || productions.some(({ lhs }) => lhs.symbol === symbol)) return;
  report('invalid-declaration', span, `The start symbol ${symbol.name} is a token. It must have rules.`);
}

function checkNumbers({ table }: BisonModel, report: Report): void {
  const owners = new Map<number, BisonSymbol>();
  for (const symbol of table.all) {
    if (!symbol.number) continue;
    const { value, span } = symbol.number;
    const owner = owners.get(value);
    if (!owner) owners.set(value, symbol);
    else
      report(
        'duplicate-definition',
        span,
        `${owner.name} already has the number ${value}.`,
        related(owner.number?.span),
      );
  }
}

function checkPrecedenceTokens({ productions }: BisonModel, report: Report): void {
  for (const { precedenceSymbol, modifiers } of productions) {
    const operand = modifiers.get('%prec')?.operand;
    if (!precedenceSymbol || !operand) continue;
    const { name, precedence, isDeclared, literal } = resolved(precedenceSymbol);
    if (precedence) continue;
    const isKnown = isDeclared || literal !== undefined;
    const message = `${name} ${isKnown ? 'has no precedence' : 'is not declared'}, so %prec leaves this rule without one.`;
    report(isKnown ? 'ignored-declaration' : 'undefined-symbol', operand, message, {
      severity: isKnown ? 'hint' : 'warning',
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

function checkRawTokens({ file, table }: BisonModel, report: Report): void {
  if (definedAs(file, 'api.token.raw') === undefined) return;
  const definedAt =
    file.statements.find((each) => each.kind === 'setting' && each.operands[0]?.text === 'api.token.raw')
      ?.start ?? 0;
  const character = table.mentions.find(
    ({ span }) => span.start > definedAt && file.text[span.start] === "'",
  );
  if (character)
    report('invalid-declaration', character.span, 'With api.token.raw, tokens cannot be character literals.');
}
