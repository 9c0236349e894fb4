import type { Diagnostic } from '../../../text/diagnostic';
import { insertion, lineBefore, lineEndAt, replacement, type TextEdit } from '../../../text/edit';
import type { LineIndex } from '../../../text/line-index';
import { spanFromTo, textOf, type Span } from '../../../text/span';
import { counted } from '../../../text/wording';
import { commentsAbove, type Repair } from '../../repair';
import type { FlexSyntax, RuleSyntax } from '../syntax';

/** Moves a hidden rule above the first rule that takes any of its text. */
export function moves(lines: LineIndex, syntax: FlexSyntax, { span, related }: Diagnostic): Repair[] {
  const { text, rules } = syntax;
  const holds = (rule: RuleSyntax, { start }: Span) => rule.start <= start && start < rule.end;
  const index = rules.findIndex((rule) => holds(rule, span));
  const hider = rules.findIndex((rule) => related.some((taker) => holds(rule, taker.span)));
  if (hider < 0 || hider >= index) return [];
  const rule = rules[index];
  // A rule whose action is `|` needs the one below it.
  let [first, last] = [index, index];
  while (rules[first - 1]?.sharesAction) first--;
  while (rules[last].sharesAction && last + 1 < rules.length) last++;
  if (first <= hider) return [];

  const moved = rules.slice(first, last + 1);
  const block = withComments(text, spanFromTo(rules[first], rules[last]));
  const { anchor, isInScope } = placeAbove(syntax, hider, rule.scope);
  let body = text.slice(rules[first].start, block.end);
  // A rule that has to leave its scope takes the scope's start conditions along.
  if (!isInScope) {
    if (first !== last || rule.conditions || !rule.scope?.conditions || rule.scope.parent) return [];
    body = textOf(text, rule.scope.conditions) + body;
  }
  const margin = lineBefore(text, rules[first].start);
  const comments = text.slice(block.start, rules[first].start - margin.length);
  const others = last > first ? `, and the ${counted(last - first, 'other')} with its action,` : '';
  return [
    {
      title: `Move this rule${others} above the one on line ${lines.lineAt(rules[hider].start) + 1}`,
      edits: [
        ...insertAbove(syntax, anchor, comments, isInScope ? margin : '', body),
        replacement(block, ''),
      ],
      intent: { order: moved.map(({ patternSpan }) => textOf(text, patternSpan)) },
    },
  ];
}

/** What a rule of `scope` must stand above to come before another rule: that rule, or a scope that holds it. */
export function placeAbove(
  { rules }: FlexSyntax,
  index: number,
  own: RuleSyntax['scope'],
): { anchor: Span; isInScope: boolean } {
  while (rules[index - 1]?.sharesAction) index--;
  let anchor: Span = rules[index];
  let { scope } = rules[index];
  for (; scope && scope !== own; scope = scope.parent) anchor = scope;
  return { anchor, isInScope: scope === own };
}

/**
 * Puts a rule above `anchor` and its comments. Before the first rule, Flex takes each indented line for
 * code and any other for a rule, so a new first rule and the comments around it are written to suit.
 */
export function insertAbove(
  { text, rules, scopes, code }: FlexSyntax,
  anchor: Span,
  comments: string,
  margin: string,
  body: string,
): TextEdit[] {
  const start = commentsAbove(text, anchor.start);
  const ended = body.endsWith('\n') ? body : body + lineEndAt(text, start);
  if (anchor.start > Math.min(rules[0].start, scopes.at(0)?.start ?? Infinity))
    return [insertion(start, comments + margin + ended)];
  const above = { start, end: anchor.start - lineBefore(text, anchor.start).length };
  // Among the rules, Flex has no `//` comments.
  const wasCode = code.some((piece) => piece.start <= start && start < piece.end);
  const kept = wasCode
    ? textOf(text, above).replace(/^([ \t]+)\/\/(.*)/gm, '$1/*$2 */')
    : textOf(text, above);
  const indented = comments.replace(/^(?=[^ \t\r\n/])/gm, ' ');
  return [replacement(above, indented + ended + kept)];
}

/** Whole lines, with the comments that stand directly above them. */
function withComments(text: string, { start, end }: Span): Span {
  return { start: commentsAbove(text, start), end: text.indexOf('\n', end) + 1 || text.length };
}
