import { matchesInCode } from '../../code/bare-code';
import type { Grammar, GrammarSymbol, Production, SymbolId, TablePolicy } from '../../grammar/grammar';
import { spanOf } from '../../text/span';
import { mapEach, visitEach, type Task } from '../../text/task';
import { errorExamplesIn } from '../error-examples';
import { definitionOf, type BisonModel } from './model';
import type { BisonProduction, Slot } from './rules';
import { newSymbol, resolved, type BisonSymbol } from './symbol-table';
import { settingsOf, type BisonFile } from './syntax';

const STEERS_RECOVERY = /yy(?:errok|clearin)/;

/**
 * Symbols and productions get Bison's order, so that states get Bison's numbers. The productions are
 * one for each start symbol, then the model's. A symbol that is used but never defined becomes a
 * terminal, which keeps FIRST and FOLLOW useful while the error stands.
 */
export function* lower(model: BisonModel): Task<Grammar> {
  const { table, starts, end } = model;
  // With several start symbols, a first token tells the parser which one to read.
  const switches = starts.length > 1 ? starts.map(({ symbol }) => switchToken(symbol)) : [];
  const builtIn = new Set([end, table.error, table.undefinedToken]);
  // byacc numbers the start symbol first, and the others as it meets them.
  const isByacc = model.file.isStrict && model.file.flavor === 'byacc';
  const rank = isByacc ? (symbol: BisonSymbol) => Number(symbol !== starts[0].symbol) : position;
  const declared = [...table.all, ...switches]
    .filter((symbol) => !symbol.aliasOf && !builtIn.has(symbol))
    .sort((a, b) => rank(a) - rank(b));
  const terminals = [...builtIn, ...declared.filter(isTerminal)];
  const accept = newSymbol('$accept');
  accept.role = 'accept';
  const ordered = [...terminals, accept, ...declared.filter((symbol) => !isTerminal(symbol))];
  ordered.forEach((symbol, id) => (symbol.id = id));

  // Once optimized, `map` makes another kind of array, and V8 would drop the code of all that read the grammar.
  const productions = Array.from(starts, ({ symbol, span }, index): Production => {
    const rhs = [...switches.slice(index, index + 1), symbol, end];
    return { lhs: terminals.length, rhs: rhs.map(idOf), span: spanOf(span) };
  });
  const takesLastToken =
    settingsOf(model.file, '%default-prec', '%no-default-prec').at(-1)?.directive.text !== '%no-default-prec';
  const { text } = model.file;
  const maySteerRecovery = STEERS_RECOVERY.test(text);
  yield* visitEach(model.productions, (production) => {
    const lowered = lowerProduction(production, terminals.length, takesLastToken);
    const effects =
      (maySteerRecovery || production.modifiers.size > 0) && runTimeEffects(production, model.file);
    productions.push(effects ? Object.assign(lowered, effects) : lowered);
  });
  table.mentions.forEach((mention) => (mention.symbol = idOf(mention.spelled)));
  yield;
  const aliased = calledByAlias(model);
  return {
    symbols: yield* mapEach(ordered, (symbol) => lowerSymbol(symbol, aliased.has(symbol))),
    terminalCount: terminals.length,
    productions,
    policy: tablePolicy(model),
    errorExamples: errorExamplesIn(text, model.file.comments),
  };
}

function lowerProduction(
  { lhs, rhs: slots, span, precedenceSymbol }: BisonProduction,
  terminalCount: number,
  takesLastToken: boolean,
): Production {
  const rhs = slots.map(idOfSlot);
  let source = precedenceSymbol && idOf(precedenceSymbol);
  if (source === undefined && takesLastToken)
    for (let at = 0; at < rhs.length; at++) if (rhs[at] < terminalCount) source = rhs[at];
  return {
    lhs: idOf(lhs.symbol),
    rhs,
    span: spanOf(span),
    precedenceSymbol: source !== undefined && source < terminalCount ? source : undefined,
    precedenceIsExplicit: precedenceSymbol !== undefined,
  };
}

/** An action that names `yyerrok` or `yyclearin` is taken to run it. */
function runTimeEffects(
  { modifiers, action }: BisonProduction,
  { text, language }: BisonFile,
): Partial<Production> | undefined {
  const names = (macro: RegExp) => action !== undefined && matchesInCode(macro, text, action.token, language);
  if (modifiers.size === 0 && !names(STEERS_RECOVERY)) return undefined;
  return {
    dynamicPrecedence: Number(modifiers.get('%dprec')?.operand?.text ?? 0),
    merger: modifiers.get('%merge')?.operand?.text,
    endsRecovery: names(/\byyerrok\b/),
    dropsLookahead: names(/\byyclearin\b/),
  };
}

function idOf(symbol: BisonSymbol): SymbolId {
  return resolved(symbol).id;
}

function idOfSlot({ symbol }: Slot): SymbolId {
  return idOf(symbol);
}

function isTerminal(symbol: BisonSymbol): boolean {
  return symbol.class === 'token' || (!symbol.class && symbol.isNeeded === true);
}

function position({ location, alias }: BisonSymbol): number {
  return Math.min(location?.start ?? 0, alias?.location?.start ?? Infinity);
}

function switchToken({ name, location }: BisonSymbol): BisonSymbol {
  return { ...newSymbol(`YY_PARSE_${name}`, location), class: 'token', role: 'internal' };
}

function calledByAlias({ table }: BisonModel): Set<BisonSymbol> {
  const leads = new Map<BisonSymbol, number>();
  for (const { spelled: symbol, role } of table.all.some(({ alias }) => alias) ? table.mentions : []) {
    if (role !== 'use' || !(symbol.alias ?? symbol.aliasOf)) continue;
    const token = resolved(symbol);
    leads.set(token, (leads.get(token) ?? 0) + (symbol.aliasOf ? 1 : -1));
  }
  return new Set([...leads].flatMap(([token, lead]) => (lead >= 0 ? token : [])));
}

function lowerSymbol(symbol: BisonSymbol, goesByAlias: boolean): GrammarSymbol {
  const { name, role, location, definition, alias, literal, type, number, precedence } = symbol;
  return {
    name,
    role,
    span: location,
    definition,
    alias: alias?.name,
    goesByAlias,
    literal: literal ?? alias?.literal,
    type: type?.text,
    number: number?.value,
    precedence,
  };
}

function tablePolicy(model: BisonModel): TablePolicy {
  const { file, isGlr } = model;
  if (file.flavor !== 'bison' && !file.isForFork) return variantPolicy(file.flavor, file.isStrict);
  const valueOf = (name: string) => definitionOf(model, name)?.value;
  const lrType = (['ielr', 'canonical-lr'] as const).find((type) => type === valueOf('lr.type')) ?? 'lalr';
  const defaults = valueOf('lr.default-reduction');
  const keeps = valueOf('lr.keep-unreachable-state');
  return {
    lrType,
    hasBlindSpot: true,
    resolution: 'yacc',
    keepsUnreachableStates: keeps === '' || keeps === 'true',
    defaultReductions:
      (['most', 'consistent', 'accepting'] as const).find((value) => value === defaults) ??
      (lrType === 'canonical-lr' ? 'accepting' : 'most'),
    usesLac: valueOf('parse.lac') === 'full',
    recovery: 'yacc',
    generalized: isGlr || settingsOf(file, '%nondeterministic-parser').length > 0,
  };
}

/** A file that is reported as Bison's keeps Bison's numbers for its states. */
function variantPolicy(variant: 'byacc' | 'goyacc', isNamed: boolean): TablePolicy {
  return {
    lrType: 'lalr',
    resolution: 'yacc',
    variant,
    hasVariantNumbers: isNamed,
    keepsUnreachableStates: true,
    keepsUnproductiveRules: variant === 'byacc',
    defaultReductions: variant === 'byacc' ? 'consistent' : 'most',
    recovery: 'yacc',
    generalized: false,
  };
}
