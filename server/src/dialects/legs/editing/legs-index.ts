import { ERROR_KINDS } from '../../../lexer/lexer';
import { spansIn } from '../../../text/sorted-spans';
import { touches, type Span } from '../../../text/span';
import { capitalized } from '../../../text/wording';
import type { EditingIndex, Entity, OutlineItem } from '../../editing';
import { IndexBuilder, inFileOrder, onOneLine } from '../../editing/index-builder';
import { DEFINING_KEYS, roleOfKey, SETTING_SUMMARIES } from '../settings';
import type { LegsSyntax, Name, Setting, TokenDefinition, Transition } from '../syntax';
import { FragmentIndex } from './fragments';
import { legsContext, sectionSummary } from './legs-context';

export function legsIndex(syntax: LegsSyntax): EditingIndex {
  const { text } = syntax;
  const builder = new IndexBuilder(text);
  const fragments = new FragmentIndex(builder, syntax);
  const items = [
    ...fragments.items,
    ...syntax.tokens.map((token, at) => addToken(builder, text, token, syntax.tokens[at + 1])),
    ...syntax.modes.map((mode) => {
      for (const kind of mode.kinds) use(builder, 'token', kind);
      builder.region(mode);
      return builder.define(builder.entity('mode', mode.name.text), mode.name, mode);
    }),
    ...syntax.transitions.map((transition) => addTransition(builder, text, transition)),
    ...syntax.settings.flatMap((setting) => addSetting(builder, setting)),
  ];
  const main = syntax.modes.length === 0 ? builder.entity('mode', 'main') : builder.find('mode', 'main');
  if (main) {
    main.isBuiltIn = main.definitions.length === 0;
    main.fixedBecause = 'Lexing starts in the mode that is named main.';
  }
  const comments = Array.from(text.matchAll(/\\.|(\/\/.*)/g)).flatMap(({ 1: comment, index }) =>
    comment ? { start: index, end: index + comment.length } : [],
  );
  builder.comments(comments);
  const outline = inSections(builder, syntax, inFileOrder(items));
  return {
    ...builder.finish(),
    outline,
    values: [],
    code: [],
    codeNames: () => [],
    contextAt: (offset) => legsContext(syntax, comments, builder, fragments, offset),
    helpAt(offset) {
      const key = syntax.settings.find(({ key }) => touches(key, offset))?.key;
      const summary = key && SETTING_SUMMARIES.get(key.text);
      if (key && summary) return { start: key.start, end: key.end, title: key.text, summary };
      const section = syntax.sections.find(({ header }) => touches(header, offset));
      if (!section) return undefined;
      const { start, end } = section.header;
      return { start, end, title: text.slice(start, end), summary: sectionSummary(section.kind) ?? '' };
    },
    refuseName: (entity, name) => refuseName(entity, name) ?? fragments.refuseName(entity, name),
  };
}

function addToken(
  builder: IndexBuilder,
  text: string,
  token: TokenDefinition,
  next: TokenDefinition | undefined,
): OutlineItem {
  const { name } = token;
  const entity = builder.entity('token', name.text);
  const isKeyword = token.patternStart === undefined && token.body !== undefined;
  entity.detail ??= isKeyword ? 'keyword' : onOneLine(text.slice(name.end, token.end).replace(/^ *:/, ''));
  if (isKeyword && next && !/[\r\n]/.test(text.slice(name.end, next.start)))
    entity.fixedBecause = `Put the keyword ${name.text} on a line of its own first.`;
  if (isKeyword && token.priority)
    entity.fixedBecause = `Write the pattern of the keyword ${name.text} after a colon first.`;
  const whole = { start: token.start, end: Math.max(token.end, name.end) };
  builder.region(whole, 'block');
  for (const set of token.sets) builder.region(set);
  return builder.define(entity, name, whole, isKeyword ? 'keyword' : undefined);
}

function addTransition(builder: IndexBuilder, text: string, transition: Transition): OutlineItem {
  const { start, end, from, open, to, close } = transition;
  for (const mode of [from, to]) use(builder, 'mode', mode);
  for (const kind of [open, close]) use(builder, 'token', kind);
  builder.region(transition);
  const whole = { start, end };
  return { kind: 'rule', title: onOneLine(text.slice(start, end)), name: whole, whole };
}

function addSetting(builder: IndexBuilder, setting: Setting): OutlineItem[] {
  const { key, values } = setting;
  builder.region(setting);
  if (roleOfKey(key.text)) for (const kind of values) use(builder, 'token', kind);
  if (!DEFINING_KEYS.includes(key.text) || values.length === 0) return [];
  const entity = builder.entity('token', values[0].text);
  entity.detail ??= key.text;
  return [builder.define(entity, values[0], setting)];
}

function use(builder: IndexBuilder, kind: 'token' | 'mode', name: Name): void {
  const entity = builder.entity(kind, name.text);
  entity.isBuiltIn = kind === 'token' && ERROR_KINDS.has(name.text);
  builder.occur(entity, name, 'use');
}

function inSections(
  builder: IndexBuilder,
  { text, sections }: LegsSyntax,
  items: OutlineItem[],
): OutlineItem[] {
  const placed = items.map((item) => ({ start: item.name.start, end: item.name.end, item }));
  const within = (span: Span) => spansIn(placed, span).map(({ item }) => item);
  const groups = sections.map(({ kind, header, start, end }): OutlineItem => {
    const whole = { start, end: Math.max(header.end, start + text.slice(start, end).trimEnd().length) };
    builder.region(whole, 'block');
    const title = capitalized(kind);
    return { kind: 'group', title, name: header, whole, children: within(whole) };
  });
  return [...within({ start: 0, end: sections.at(0)?.start ?? text.length }), ...groups];
}

function refuseName({ kind }: Entity, name: string): string | undefined {
  if (!/^[\p{L}\p{N}_]+$/u.test(name)) return 'A name in a Legs file has only letters, digits and _.';
  return kind === 'token' && ERROR_KINDS.has(name)
    ? `${name} is reserved for text that matches no token.`
    : undefined;
}
