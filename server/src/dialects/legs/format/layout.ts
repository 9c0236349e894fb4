import type { Task } from '../../../text/task';
import { paragraphs } from '../../format/habits';
import { Layout } from '../../format/layout';
import type { LegsSyntax, Name } from '../syntax';

/** A pattern is kept whole, with its further lines. Indentation continues a pattern, so that of definitions stays too. */
export function* layOutLegs(syntax: LegsSyntax): Task<Layout> {
  const { text, sections, tokens, fragments, modes, transitions, settings } = syntax;
  const layout = new Layout(text);
  layout.keep(sections.map((section) => (section.kind === 'license' ? section : section.header)));
  layout.keep(
    Array.from(text.matchAll(/\/\/.*/g), ({ 0: { length }, index }) => ({
      start: index,
      end: index + length,
    })),
  );

  const colonAfter = ({ end }: Name) => {
    const form = /( *): */y;
    form.lastIndex = end;
    const gap = form.exec(text)?.[1];
    return gap === undefined ? undefined : { colon: end + gap.length, rest: form.lastIndex };
  };
  const definitions = [...tokens, ...fragments]
    .sort((a, b) => a.start - b.start)
    .map(({ name, start, end }) => ({ start, end, ...colonAfter(name) }));
  layout.keep(definitions.map(({ start, rest, end }) => ({ start: rest ?? start, end })));
  layout.spaceAlike(definitions.flatMap(({ colon }) => colon ?? []));
  for (const { rest } of definitions) if (rest !== undefined) layout.space(rest);
  for (const group of paragraphs(text, definitions)) {
    const starts = group.flatMap(({ rest }) => (rest === undefined || /[\r\n]/.test(text[rest]) ? [] : rest));
    layout.align(starts);
    yield;
  }

  layout.indentAlike(modes);
  layout.spaceAlike(modes.flatMap(({ name }) => colonAfter(name)?.colon ?? []));
  for (const { kinds } of modes) for (const { start } of kinds) layout.space(start);
  layout.indentAlike(settings);
  layout.spaceAlike(settings.flatMap(({ key }) => colonAfter(key)?.colon ?? []));
  for (const { values } of settings) for (const { start } of values) layout.space(start);
  layout.indentAlike(transitions);
  for (const { from, open, to, close } of transitions) {
    for (const { start } of [open, to, close]) layout.space(start);
    for (const colon of [from, open, to].flatMap((name) => colonAfter(name)?.colon ?? []))
      if (layout.columns.gapBefore(colon)) layout.space(colon);
  }
  return layout;
}
