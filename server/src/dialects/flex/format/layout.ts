import { groupBy } from '../../../collections/groups';
import { lineAfter, lineBefore } from '../../../text/edit';
import type { Span } from '../../../text/span';
import { visitEach, type Task } from '../../../text/task';
import { isOneLine, paragraphs } from '../../format/habits';
import { Layout } from '../../format/layout';
import type { FlexDialect } from '../lower';
import type { FlexSyntax, RuleSyntax } from '../syntax';

/** Indentation can turn a line into code, so it changes only inside Flex's scopes, where it cannot. */
export function* layOutFlex(syntax: FlexSyntax, dialect: FlexDialect): Task<Layout> {
  const { text, code, comments, separators, scopes, rules, options, conditions, includes } = syntax;
  const layout = new Layout(text);
  const definitions = syntax.definitions.filter(({ includedFrom }) => includedFrom === undefined);
  const wholeLines = ({ start, end }: Span): Span => ({
    start: start - lineBefore(text, start).length,
    end: end + lineAfter(text, end).length,
  });
  const toLastWord = ({ start, end }: Span): Span => ({
    start,
    end: end + lineAfter(text, end).trimEnd().length,
  });
  layout.keep([...code, ...separators].map(wholeLines));
  layout.keep([...comments, ...options, ...includes, ...definitions.map(({ body }) => body)]);
  layout.keep(scopes.map((scope) => scope.conditions));
  yield* visitEach(rules, (rule) => {
    layout.keep([rule.conditions, rule.patternSpan]);
    if (rule.action.end > rule.action.start) layout.keep([toLastWord(rule.action)]);
  });

  for (const { start } of [...options, ...conditions.map(({ name }) => name)])
    if (layout.columns.gapBefore(start)) layout.space(start);
  for (const group of paragraphs(text, definitions)) layout.align(group.map(({ body }) => body.start));
  const byScope = (some: readonly RuleSyntax[]) => groupBy(some, (rule) => rule.scope);
  for (const group of paragraphs(text, rules).flatMap((all) => [...byScope(all).values()])) {
    const actions = group
      .map(({ action }) => action)
      .filter(({ start, end }) => end > start && layout.columns.gapBefore(start));
    layout.alignActions(actions);
    yield;
  }
  if (dialect === 'flex') {
    for (const [scope, members] of byScope(rules))
      if (scope) layout.indentAlike(members, (rule) => isOneLine(text, rule) && text[rule.start] !== '%');
  }
  return layout;
}
