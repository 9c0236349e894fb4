import { mergeAdjacent } from '../../../code/actions/definitions';
import { codeNamesIn, isGlobal, type CodeName } from '../../../code/names';
import { refuseDefinition } from '../../../code/reserved-names';
import type { NameUse } from '../../../lexer/action';
import { returnedKind } from '../../../lexer/token-kind';
import { byStart, spanOf, textOf, touches, type Span } from '../../../text/span';
import type { EditingIndex, Entity, Help, OutlineItem } from '../../editing';
import { Caret } from '../../editing/caret';
import { IndexBuilder, inFileOrder, onOneLine } from '../../editing/index-builder';
import { usesInCode, type FlexFile } from '../lower';
import { listedConditions, type FlexSyntax, type Scope } from '../syntax';
import { flexContext } from './flex-context';
import { directiveSummary, writtenOptionSummary } from './summaries';

/** The rules of deeper scopes are listed with those around them, since JSON cannot nest without end. */
const MAX_OUTLINE_DEPTH = 50;

/** For Flex and RE/flex. Its tokens are the names that actions return. */
export function flexIndex(flex: FlexFile): EditingIndex {
  const { syntax, lexer } = flex;
  const { text } = syntax;
  const builder = new IndexBuilder(text);
  const code = mergeAdjacent(text, [
    ...syntax.code,
    ...syntax.rules.flatMap(({ action, sharesAction }) => (sharesAction ? [] : action)),
  ]);
  const declared = [...addDefinitions(builder, syntax), ...addConditions(builder, flex)];
  const returned = usesInCode(lexer, 'tokenUses');
  const codeNames = addCode(builder, text, code, returned);
  const outline = inFileOrder([...declared, ...addRules(builder, flex)]);
  builder.sections(syntax.separators);
  builder.comments(syntax.comments);
  for (const piece of code)
    if (piece.start < (syntax.separators.at(1)?.start ?? Infinity))
      builder.region(withOpener(text, piece), 'block');
  return {
    ...builder.finish(),
    outline,
    values: [],
    code,
    codeNames: () => codeNames,
    contextAt: (offset) => flexContext(flex, builder, code, offset),
    helpAt: (offset) => helpAt(syntax, code, offset),
    refuseName,
  };
}

/** A block folds from its `%{` to its `%}`. */
function withOpener(text: string, { start, end }: Span): Span {
  const opener = /%\w*[ \t]*\{\s*$/.exec(text.slice(Math.max(0, start - 20), start))?.[0] ?? '';
  const closer = (opener && /^\s*%?\}/.exec(text.slice(end, end + 20))?.[0]) ?? '';
  return { start: start - opener.length, end: end + closer.length };
}

function addDefinitions(builder: IndexBuilder, { definitions, rules }: FlexSyntax): OutlineItem[] {
  const outline: OutlineItem[] = [];
  for (const definition of definitions) {
    const { name, body, uses, includedFrom } = definition;
    const entity = builder.entity('definition', name.text);
    entity.detail ??= onOneLine(body.text);
    if (includedFrom === undefined) outline.push(builder.define(entity, name, definition));
    else entity.includedFrom = includedFrom;
    builder.region(definition);
    builder.region(body);
    for (const use of uses) {
      const used = builder.entity('definition', use.text);
      if (includedFrom === undefined) builder.occur(used, use, 'use');
      else used.fixedBecause = `An included file uses ${use.text}.`;
    }
  }
  for (const use of rules.flatMap(({ uses }) => uses))
    builder.occur(builder.entity('definition', use.text), use, 'use');
  return outline;
}

function addConditions(builder: IndexBuilder, { syntax, lexer }: FlexFile): OutlineItem[] {
  builder.entity('mode', 'INITIAL').isBuiltIn = true;
  const outline: OutlineItem[] = [];
  for (const { name, isExclusive, includedFrom } of syntax.conditions) {
    const entity = builder.entity('mode', name.text);
    entity.detail = isExclusive ? 'exclusive' : 'inclusive';
    if (includedFrom === undefined) outline.push(builder.define(entity, name, name));
    else entity.includedFrom = includedFrom;
  }
  for (const name of listedConditions(syntax))
    if (name.text !== '*') builder.occur(builder.entity('mode', name.text), name, 'use');
  for (const { name, span } of usesInCode(lexer, 'modeUses')) {
    const entity = builder.find('mode', name);
    if (!entity) continue;
    builder.occur(entity, span, 'use', 'code');
    if (textOf(syntax.text, span) !== name) entity.fixedBecause = `A macro pastes the name ${name} together.`;
  }
  return outline;
}

/** A start condition is a macro, so any plain use of its name is a use of it, unless a token has that name too. */
function addCode(
  builder: IndexBuilder,
  text: string,
  code: readonly Span[],
  returned: readonly NameUse[],
): CodeName[] {
  const names = new Map(code.flatMap((piece) => codeNamesIn(text, piece)).map((name) => [name.end, name]));
  const pastesFactories = /\bmake_\s*##/.test(text);
  const constants = new Set<string>();
  for (const { name, span } of returned) {
    const written = names.get(span.end);
    // In `make_##name`, the argument follows no `make_`.
    const isMade =
      written?.start === span.start && (written.isMade || (pastesFactories && isGlobal(written)));
    if (!isMade && written?.qualifier === undefined) constants.add(name);
    names.set(span.end, {
      start: span.start,
      end: span.end,
      text: name,
      qualifier: written?.qualifier,
      isMade,
      isReturned: true,
    });
    builder.occur(builder.entity('token', name), span, 'use', 'code');
  }
  return [...names.values()].sort(byStart).filter((name) => {
    const mode = !name.isReturned && isGlobal(name) ? builder.find('mode', name.text) : undefined;
    if (mode && !constants.has(name.text)) builder.occur(mode, name, 'use', 'code');
    return !mode;
  });
}

function addRules(builder: IndexBuilder, { syntax, lexer }: FlexFile): OutlineItem[] {
  const children = new Map<Scope | undefined, OutlineItem[]>([[undefined, []]]);
  const depths = new Map<Scope | undefined, number>();
  for (const scope of syntax.scopes) {
    const depth = (depths.get(scope.parent) ?? 0) + 1;
    depths.set(scope, depth);
    if (depth > MAX_OUTLINE_DEPTH) {
      children.set(scope, children.get(scope.parent) ?? []);
      continue;
    }
    const name = spanOf(scope.conditions ?? { start: scope.start, end: scope.start + 1 });
    const own: OutlineItem[] = [];
    children.set(scope, own);
    const title = onOneLine(textOf(syntax.text, name));
    children.get(scope.parent)?.push({ kind: 'group', title, name, whole: spanOf(scope), children: own });
    builder.region(scope, 'block');
  }
  syntax.rules.forEach((rule, at) => {
    const { start, patternSpan, conditions, action } = rule;
    const title = onOneLine(syntax.text.slice(start, patternSpan.end));
    const tokens = lexer.rules[at].action?.outcomes.flatMap(({ token }) => returnedKind(token) ?? []);
    const detail = onOneLine([...new Set(tokens)].join(' '));
    if (title)
      children.get(rule.scope)?.push({ kind: 'rule', title, detail, name: patternSpan, whole: spanOf(rule) });
    builder.region(rule, 'block');
    for (const part of [patternSpan, action, conditions]) if (part) builder.region(part);
  });
  for (const items of new Set(children.values())) inFileOrder(items);
  return children.get(undefined) ?? [];
}

function helpAt(
  { text, options, includes, separators, comments }: FlexSyntax,
  code: readonly Span[],
  offset: number,
): Help | undefined {
  const caret = new Caret(text, offset);
  if (offset > (separators.at(0)?.start ?? Infinity) || caret.inside([...code, ...comments]))
    return undefined;
  const option = options.find(
    (each) => touches(each, offset) && !includes.some(({ start }) => start === each.start),
  );
  const span = option ?? caret.word(/^(%\w*|)$/, /^%?\w*/);
  if (!span) return undefined;
  const title = option ? (option.isOn ? '' : 'no') + option.name : text.slice(span.start, span.end);
  const summary = option ? writtenOptionSummary(title) : directiveSummary(title.toLowerCase());
  return summary ? { ...spanOf(span), title, summary } : undefined;
}

function refuseName({ kind }: Entity, name: string): string | undefined {
  if (kind === 'mode') return refuseDefinition(name, { as: 'macro', meetsScanner: true });
  return /^[A-Za-z_][\w-]*$/.test(name)
    ? undefined
    : 'A name has letters, digits, _ and -, and starts with a letter or _.';
}
