import { groupBy } from '../../../collections/groups';
import { countUpTo } from '../../../lexer/charset/charset';
import type { Diagnostic } from '../../../text/diagnostic';
import { isOneLine, paragraphs } from '../../format/habits';
import { Layout } from '../../format/layout';
import type { LemonFile, Statement } from '../syntax';

/** Gives the first syntax error instead, if there is one. */
export function layOutLemon(file: LemonFile): Layout | Diagnostic {
  const { text } = file;
  const error = file.errors.at(0) ?? file.unfinished;
  if (error) return error;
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

  for (const { directive, subject, tokens, value, action } of declarations) {
    layout.keep([directive, value, action]);
    for (const word of [subject, ...tokens])
      if (word && layout.columns.gapBefore(word.start)) layout.space(word.start);
  }

  const rules = file.statements.filter((statement) => statement.kind === 'rule');

  for (const { arrow, parts, action } of rules) {
    layout.keep([action]);
    for (const { start } of [arrow, ...parts]) layout.space(start);
  }
  layout.spaceAlike(rules.flatMap(({ parts, period }) => (period && parts.length > 0 ? period.start : [])));
  for (const group of paragraphs(text, rules))
    layout.alignActions(group.flatMap(({ action }) => action ?? []));
  layout.carry(comments);
  return layout;
}
