import { groupBy } from '../../../collections/groups';
import { countUpTo } from '../../../lexer/charset/charset';
import { visitEach, type Task } from '../../../text/task';
import { isOneLine, paragraphs } from '../../format/habits';
import { Layout } from '../../format/layout';
import type { LemonFile, Statement } from '../syntax';

export function* layOutLemon(file: LemonFile): Task<Layout> {
  const { text } = file;
  const layout = new Layout(text);
  const comments = file.comments.map(({ start, end }) => ({
    start,
    end: end - Number(text[end - 1] === '\r'),
  }));
  layout.keep([...comments, ...file.conditionals, ...file.inactive]);

  // Some authors indent what a conditional holds.
  const conditionalStarts = file.conditionals.map(({ start }) => start);
  const stretchOf = ({ kind, start }: Statement) => `${kind} ${countUpTo(conditionalStarts, start)}`;
  for (const group of groupBy(file.statements, stretchOf).values())
    layout.indentAlike(group, (statement) => isOneLine(text, statement));

  const declarations = file.statements.filter((statement) => statement.kind === 'declaration');

  yield* visitEach(declarations, ({ directive, subject, tokens, value, action }) => {
    layout.keep([directive, value, action]);
    for (const word of [subject, ...tokens])
      if (word && layout.columns.gapBefore(word.start)) layout.space(word.start);
  });

  const rules = file.statements.filter((statement) => statement.kind === 'rule');

  yield* visitEach(rules, ({ arrow, parts, action }) => {
    layout.keep([action]);
    for (const { start } of [arrow, ...parts]) layout.space(start);
  });
  layout.spaceAlike(rules.flatMap(({ parts, period }) => (period && parts.length > 0 ? period.start : [])));
  yield* visitEach(paragraphs(text, rules), (group) =>
    layout.alignActions(group.flatMap(({ action }) => action ?? [])),
  );
  layout.carry(comments);
  return layout;
}
