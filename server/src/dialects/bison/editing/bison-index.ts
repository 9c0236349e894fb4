import { spanFromTo, touches, type Span } from '../../../text/span';
import type { EditingIndex, Entity, Help, OutlineItem, TokenCode } from '../../editing';
import { codeNamesIn, strayWords } from '../../editing/code-names';
import { byStart, IndexBuilder, inFileOrder, once } from '../../editing/index-builder';
import { parseInFlavor } from '../flavor';
import { BISON_NAME, OTHER_NAME } from '../lexemes';
import { buildModel, definitionOf, type BisonModel } from '../model';
import { resolved, type BisonSymbol } from '../symbol-table';
import { settingsOf, type BisonFile, type Statement, type Token } from '../syntax';
import { bisonContext } from './bison-context';
import { directiveSummary, variableSummary } from './summaries';
import { addTypes } from './types';
import { Values } from './values';

const BUILT_IN = ['error', 'YYerror', 'YYEOF', 'YYUNDEF'];

export function bisonIndex(text: string): EditingIndex {
  const file = parseInFlavor(text);
  const model = buildModel(file, () => undefined);
  const builder = new IndexBuilder(text);
  const entities = new Map<BisonSymbol, Entity>();
  const entityOf = (spelled: BisonSymbol) => {
    const symbol = resolved(spelled);
    const entity = entities.get(symbol) ?? newEntity(builder, symbol);
    entities.set(symbol, entity);
    return entity;
  };
  const outline = inFileOrder([...addTypes(builder, file), ...addSymbols(builder, model, entityOf)]);
  const values = new Values(model, builder, entityOf);
  const word = file.flavor === 'bison' ? BISON_NAME : OTHER_NAME;
  const read = [...file.statements, ...file.comments, ...(file.epilogue ? [file.epilogue] : [])].sort(
    byStart,
  );
  for (const stray of strayWords(text, read, word)) {
    const symbol = model.table.find(stray.text);
    if (symbol) builder.occur(entityOf(symbol), stray, 'use');
  }
  const code = [...file.statements.flatMap(tokensOf), file.epilogue].filter(isCode);
  addRegions(builder, file, code);
  return {
    ...builder.finish(),
    outline,
    values: values.references,
    code,
    tokenCode: tokenCodeOf(model),
    codeNames: once(() => {
      const members = new Set(
        builder.ofKinds('type').flatMap(({ definitions }) => definitions.map(({ name }) => name.start)),
      );
      return code.flatMap((piece) => codeNamesIn(text, piece)).filter(({ start }) => !members.has(start));
    }),
    contextAt: (offset) => bisonContext(model, builder, code, offset),
    helpAt: (offset) => helpAt(model, offset),
    refuseName(entity, name) {
      if (!new RegExp(`^${word.source}$`).test(name))
        return 'A name has letters, digits, _, . and -, and starts with neither a digit nor -.';
      if (entity.kind !== 'label' && BUILT_IN.includes(name)) return `${name} is built in.`;
      return values.clash(entity, name);
    },
  };
}

function newEntity(builder: IndexBuilder, symbol: BisonSymbol): Entity {
  const entity = builder.entity(symbol.class ?? 'nonterminal', symbol.name);
  entity.alias = symbol.alias?.name;
  entity.detail = symbol.type && `<${symbol.type.text}>`;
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
  for (const { symbol, span, role } of table.mentions) {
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

function tokensOf(statement: Statement): readonly Token[] {
  if (statement.kind === 'rule')
    return statement.alternatives.flatMap(({ parts }) => parts.map(({ token }) => token));
  return statement.kind === 'setting' ? [statement.directive, ...statement.operands] : [statement.directive];
}

function isCode(token: Token | undefined): token is Token {
  return ['code', 'predicate', 'prologue', 'epilogue'].includes(token?.kind ?? '');
}

function addRegions(builder: IndexBuilder, file: BisonFile, code: readonly Token[]): void {
  builder.sections(file.separators);
  builder.comments(file.comments);
  for (const piece of code) if (piece.kind !== 'epilogue') builder.region(piece, 'block');
  for (const statement of file.statements) {
    builder.region(statement, 'block');
    for (const alternative of statement.kind === 'rule' ? statement.alternatives : []) {
      const { parts } = alternative;
      if (parts.length === 0) continue;
      builder.region(
        { start: parts[0].token.start, end: alternative.end },
        parts.length > 1 ? 'block' : undefined,
      );
      const last = parts.findLast(({ kind }) => kind === 'symbol');
      if (last) builder.region(spanFromTo(parts[0].token, last.token));
    }
  }
}

function tokenCodeOf(model: BisonModel): TokenCode {
  const setting = (name: string) => definitionOf(model, name)?.value.trim();
  const target = settingsOf(model.file, '%language', '%skeleton')
    .map(({ operands }) => operands.at(0)?.value)
    .join(' ');
  const isScoped = /c\+\+|\.cc\b/i.test(target);
  return {
    prefix: setting('api.token.prefix') ?? '',
    isScoped,
    kindPrefix: setting('api.symbol.prefix') ?? (isScoped || /java/i.test(target) ? 'S_' : 'YYSYMBOL_'),
    namesMembers: setting('api.value.type') === 'union',
  };
}

function helpAt({ file, definitions }: BisonModel, offset: number): Help | undefined {
  const statement = file.statements.findLast((each) => touches(each, offset));
  const token = statement && tokensOf(statement).find((each) => touches(each, offset));
  if (!token) return undefined;
  const variable = definitions.find(({ nameToken }) => nameToken === token && token.kind === 'name');
  const summary = variable
    ? variableSummary(variable.name)
    : token.kind === 'directive' && directiveSummary(token.text);
  return summary
    ? { start: token.start, end: token.end, title: variable?.name ?? token.text, summary }
    : undefined;
}
