import { codeNamesIn } from '../../../code/names';
import { once } from '../../../collections/memo';
import type { Limits } from '../../../text/limits';
import { withSpacesFor } from '../../../text/sorted-spans';
import { byStart, spanFromTo, touches, type Span } from '../../../text/span';
import type { Task } from '../../../text/task';
import { counted } from '../../../text/wording';
import { driverTokenWords } from '../../driver-comments';
import type { EditingIndex, Entity, Help, OutlineItem } from '../../editing';
import { IndexBuilder, inFileOrder, onOneLine } from '../../editing/index-builder';
import { strayWords } from '../../editing/stray-words';
import { preprocess } from '../conditionals';
import type { LemonFlavor } from '../flavor';
import { buildBoundedModel, type LemonModel, type LemonSymbol } from '../model';
import { parseLemon } from '../parser';
import { isTerminalName, terminalNaming, type LemonFile, type Rule, type Token } from '../syntax';
import { Labels } from './labels';
import { lemonContext } from './lemon-context';
import { directiveSummary } from './summaries';

/** Every branch of a conditional is read, since a rename must reach them all. */
export function* indexLemon(written: string, flavor: LemonFlavor, limits: Limits): Task<EditingIndex> {
  const conditionals = flavor === 'lemon' ? preprocess(written, new Set(), () => undefined).conditionals : [];
  const text = withSpacesFor(written, conditionals);
  const file = yield* parseLemon(text, flavor, []);
  const model = yield* buildBoundedModel(file, limits, () => undefined);
  const builder = new IndexBuilder(written);
  const entityOf = (name: Token) => entityFor(builder, model, model.symbolOf(name));
  const outline = inFileOrder([
    ...addRules(builder, file, entityOf),
    ...addDeclarations(builder, file, entityOf),
  ]);
  const strays = strayWords(text, [...file.statements, ...file.comments].sort(byStart), /\w+/);
  for (const stray of [...strays, ...driverTokenWords(text)]) {
    const symbol = model.symbols.get(stray.text);
    if (symbol) builder.occur(entityFor(builder, model, symbol), stray, 'use');
  }
  const labels = new Labels(model, builder);
  const code = file.statements
    .flatMap((each) => [each.action, each.kind === 'declaration' ? each.value : undefined])
    .flatMap((token) => (token?.kind === 'code' ? token : []))
    .sort(byStart);
  for (const region of [...file.statements, ...code, ...branches(written, conditionals)])
    builder.region(region, 'block');
  builder.comments(file.comments);
  const prefix = model
    .declared('setting')
    .find(({ directive }) => /^%token(?:code)?_prefix$/.test(directive.text));
  return {
    ...builder.finish(),
    outline,
    values: labels.references,
    code,
    tokenCode: {
      prefix: prefix?.value?.text.trim() ?? '',
      isScoped: flavor !== 'lemon',
      isShadowedByLabels: flavor === 'lemon',
    },
    codeNames: once(() => {
      const taken = new Set(labels.references.map(({ start }) => start));
      return code.flatMap((piece) => codeNamesIn(text, piece)).filter(({ start }) => !taken.has(start));
    }),
    contextAt: (offset) => lemonContext(written, file, builder, code, offset),
    helpAt: (offset) => helpAt(written, file, conditionals, offset),
    refuseName: (entity, name) => refuseName(entity, name, flavor) ?? labels.clash(entity, name),
  };
}

function entityFor(builder: IndexBuilder, model: LemonModel, symbol: LemonSymbol): Entity {
  const isError = model.isErrorSymbol(symbol);
  const kind = symbol.members ? 'token-class' : symbol.isTerminal || isError ? 'token' : 'nonterminal';
  const entity = builder.entity(kind, symbol.name);
  entity.isBuiltIn = isError;
  entity.detail ??= symbol.typing?.value && onOneLine(symbol.typing.value.text);
  return entity;
}

function addRules(
  builder: IndexBuilder,
  { statements }: LemonFile,
  entityOf: (name: Token) => Entity,
): OutlineItem[] {
  const runs: Rule[][] = [];
  statements.forEach((rule, at) => {
    if (rule.kind !== 'rule') return;
    const run = runs.at(-1);
    if (run && run.at(-1) === statements[at - 1] && run[0].name.text === rule.name.text) run.push(rule);
    else runs.push([rule]);
    for (const name of rule.parts.flatMap(({ names }) => names)) builder.occur(entityOf(name), name, 'use');
    if (rule.precedence) builder.occur(entityOf(rule.precedence), rule.precedence, 'use');
    for (const part of rule.parts) builder.region(part);
    builder.region(spanFromTo(rule.name, rule.period ?? rule.parts.at(-1) ?? rule.arrow));
  });
  return runs.map(([first, ...others]) => {
    const entity = entityOf(first.name);
    const whole = spanFromTo(first, others.at(-1) ?? first);
    for (const { name } of others) builder.occur(entity, name, 'definition');
    builder.region(whole, 'block');
    const item = builder.define(entity, first.name, whole);
    return { ...item, detail: item.detail || counted(others.length + 1, 'rule') };
  });
}

function addDeclarations(
  builder: IndexBuilder,
  { statements }: LemonFile,
  entityOf: (name: Token) => Entity,
): OutlineItem[] {
  const outline: OutlineItem[] = [];
  for (const declaration of statements) {
    if (declaration.kind !== 'declaration') continue;
    const { meaning, subject, tokens, value, clauses = [] } = declaration;
    if (subject && meaning === 'class') outline.push(builder.define(entityOf(subject), subject, declaration));
    else if (subject) builder.occur(entityOf(subject), subject, meaning === 'type' ? 'declaration' : 'use');
    for (const token of tokens) {
      const entity = entityOf(token);
      if (meaning === 'class') builder.occur(entity, token, 'use');
      else if (entity.definitions.length > 0) builder.occur(entity, token, 'declaration');
      else outline.push(builder.define(entity, token, token));
    }
    for (const token of clauses.flatMap(({ sequences }) => sequences.flat()))
      builder.occur(entityOf(token), token, 'use');
    if (meaning === 'start' && value && /^\w+$/.test(value.text)) {
      // The name may stand in quotes or braces.
      const start = value.start + (value.kind === 'name' ? 0 : 1);
      builder.occur(entityOf(value), { start, end: Math.min(start + value.text.length, value.end) }, 'use');
    }
  }
  return outline;
}

/** From each `%if` or `%else` to the line before the conditional that ends it. */
function branches(text: string, conditionals: readonly Span[]): Span[] {
  const open: Span[] = [];
  return conditionals.flatMap((line) => {
    const opener = text.startsWith('%e', line.start) ? open.pop() : undefined;
    if (!text.startsWith('%endif', line.start)) open.push(line);
    return opener
      ? { start: opener.start, end: opener.start + text.slice(opener.start, line.start).trimEnd().length }
      : [];
  });
}

function helpAt(
  text: string,
  { statements }: LemonFile,
  conditionals: readonly Span[],
  offset: number,
): Help | undefined {
  const directives = [
    ...statements.flatMap((each) => (each.kind === 'declaration' ? each.directive : [])),
    ...conditionals.map(({ start, end }) => {
      const [word] = text.slice(start, end).split(/\s/);
      return { start, end: start + word.length, text: word };
    }),
  ];
  const directive = directives.find((each) => touches(each, offset));
  const summary = directive && directiveSummary(directive.text);
  return summary ? { start: directive.start, end: directive.end, title: directive.text, summary } : undefined;
}

function refuseName({ kind }: Entity, name: string, flavor: LemonFlavor): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name)) return 'A name starts with a letter, and has only letters, digits and _.';
  if (kind === 'label') return undefined;
  if (name === 'error' && flavor !== 'citron') return 'error is built in.';
  if (flavor === 'citron' && /^(?:Any|Protocol|Self|Type)$/.test(name)) return `${name} is taken by Swift.`;
  if (
    flavor === 'lemon' &&
    /^Parse(?:Alloc|Free|Init|Finalize|Trace|Fallback|TOKENTYPE|(?:ARG|CTX)_[A-Z]+)?$/.test(name)
  )
    return `${name} is taken by the generated parser.`;
  if (isTerminalName(name, flavor) === (kind === 'token')) return undefined;
  return `${name} would be a ${kind === 'token' ? 'nonterminal' : 'token'}: ${terminalNaming(flavor)}.`;
}
