import { remembered } from '../../../collections/memo';
import { hasErrors } from '../../../text/diagnostic';
import { byStart, spanFromTo, type Span } from '../../../text/span';
import { driverTokenWords } from '../../driver-comments';
import type { EditingIndex, Entity, Name, OutlineItem } from '../../editing';
import { IndexBuilder, inFileOrder } from '../../editing/index-builder';
import { strayWords } from '../../editing/stray-words';
import { namePattern } from '../lexemes';
import type { BisonModel } from '../model';
import { resolved, type BisonSymbol } from '../symbol-table';
import { addTypes } from './types';
import { ValueNames } from './value-names';

export const BUILT_IN = ['error', 'YYerror', 'YYEOF', 'YYUNDEF'];

interface Names extends Pick<EditingIndex, 'entities' | 'occurrences' | 'outline'> {
  readonly valueNames: ValueNames;
}

/** The file's symbols, types and labels, with every place that names one. */
export function indexNames(model: BisonModel): Names {
  const { file } = model;
  const builder = new IndexBuilder(file.text);
  const bySymbol = new Map<BisonSymbol, Entity>();
  const entityOf = (spelled: BisonSymbol) =>
    remembered(bySymbol, resolved(spelled), () => newEntity(builder, resolved(spelled)));
  const outline = inFileOrder([...addTypes(builder, file), ...addSymbols(builder, model, entityOf)]);
  const valueNames = new ValueNames(model, builder, entityOf);
  for (const { spelled, span } of strayMentions(model)) builder.occur(entityOf(spelled), span, 'use');
  for (const word of driverTokenWords(file.text)) {
    const symbol = /^\w/.test(word.text) ? model.table.find(word.text) : undefined;
    if (symbol) builder.occur(entityOf(symbol), word, 'use');
  }
  const { entities, occurrences } = builder.finish();
  return { entities, occurrences, outline, valueNames };
}

/** The symbols that are named in text which the parser passed over after an error. */
function strayMentions({ file, table }: BisonModel): { spelled: BisonSymbol; span: Span }[] {
  if (!hasErrors(file.diagnostics)) return [];
  const read = [...file.statements, ...file.comments, ...(file.epilogue ? [file.epilogue] : [])];
  return strayWords(file.text, read.sort(byStart), namePattern(file.flavor)).flatMap((span) => {
    const spelled = table.find(span.text);
    return spelled ? { spelled, span } : [];
  });
}

/** The symbols as a completion lists them, in the order of their first mentions. It takes no index. */
export function symbolNames(model: BisonModel): (Name & { readonly hasRules: boolean })[] {
  const names = new Map<BisonSymbol, Name & { occurrences: Span[]; hasRules: boolean }>();
  for (const { spelled, span } of [...model.table.mentions, ...strayMentions(model)]) {
    const symbol = resolved(spelled);
    const known = names.get(symbol);
    if (known) known.occurrences.push(span);
    else {
      names.set(symbol, {
        kind: symbol.class ?? 'nonterminal',
        name: symbol.name,
        alias: symbol.alias?.name,
        detail: detailOf(symbol),
        occurrences: [span],
        hasRules: symbol.hasRules === true,
      });
    }
  }
  return [...names.values()];
}

function detailOf({ type }: BisonSymbol): string | undefined {
  return type && `<${type.text}>`;
}

function newEntity(builder: IndexBuilder, symbol: BisonSymbol): Entity {
  const entity = builder.entity(symbol.class ?? 'nonterminal', symbol.name);
  entity.alias = symbol.alias?.name;
  entity.detail = detailOf(symbol);
  entity.isBuiltIn =
    symbol.role !== undefined && (BUILT_IN.includes(symbol.name) || symbol.role === 'internal');
  if (symbol.literal !== undefined) entity.fixedBecause = `${symbol.name} is a literal, and has no name.`;
  return entity;
}

function addSymbols(
  builder: IndexBuilder,
  { table, file }: BisonModel,
  entityOf: (symbol: BisonSymbol) => Entity,
): OutlineItem[] {
  const wholes = new Map<Span, Span>();
  for (const statement of file.statements) {
    if (statement.kind === 'rule') wholes.set(statement.name, statement);
    if (statement.kind !== 'symbols' || statement.directive.text === '%type') continue;
    for (const { symbol, number, alias } of statement.symbols) {
      wholes.set(symbol, spanFromTo(symbol, alias ?? number ?? symbol));
    }
  }
  const outline: OutlineItem[] = [];
  for (const { spelled: symbol, span, role } of table.mentions) {
    const entity = entityOf(symbol);
    const whole = wholes.get(span);
    const declaresToken =
      entity.kind === 'token' &&
      !symbol.aliasOf &&
      (symbol.isDeclared ? symbol.location === span : entity.definitions.length === 0);
    if (whole && (role === 'rule' || declaresToken)) outline.push(builder.define(entity, span, whole));
    else {
      // Of `_("text")`, only the string.
      const inner =
        file.text[span.start] === '_' && symbol.literal !== undefined
          ? { start: span.start + 2, end: span.end - 1 }
          : span;
      builder.occur(entity, inner, role === 'use' ? 'use' : 'declaration', symbol.aliasOf && 'alias');
    }
  }
  return outline;
}
