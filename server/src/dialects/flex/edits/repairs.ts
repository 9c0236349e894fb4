import type { Diagnostic } from '../../../text/diagnostic';
import {
  insertion,
  lineAfter,
  lineBefore,
  lineEndAt,
  removals,
  replacement,
  type TextEdit,
} from '../../../text/edit';
import type { LineIndex } from '../../../text/line-index';
import { spanFromTo, textOf, type Span } from '../../../text/span';
import { nearestName } from '../../../text/wording';
import { isNamedOnlyAt, type Repair } from '../../repair';
import { listedConditions, type FlexSyntax, type Name, type RuleSyntax } from '../syntax';

const DIRECTIVES = ['%option', '%top', '%pointer', '%array'];

export function flexRepairs(lines: LineIndex, syntax: FlexSyntax, found: Diagnostic): Repair[] {
  const { text } = syntax;
  const { code, span } = found;
  const isHere = ({ start }: Span) => start === span.start;
  switch (code) {
    case 'syntax-error': {
      const written = /^%[\w-]+/.exec(textOf(text, span))?.[0];
      const meant = written && !DIRECTIVES.includes(written) && nearestName(written, DIRECTIVES);
      if (!meant) return [];
      const directive = { start: span.start, end: span.start + written.length };
      return [{ title: `Change to ${meant}`, edits: [replacement(directive, meant)] }];
    }
    case 'undefined-symbol': {
      const name = listedConditions(syntax).find(isHere)?.text;
      if (!name) return [];
      const after = syntax.conditions.at(-1)?.name;
      return Object.entries({ exclusive: '%x', inclusive: '%s' }).map(([kind, directive]) => ({
        title: `Declare the ${kind} start condition ${name}`,
        edits: declare(syntax, `${directive} ${name}`, after),
      }));
    }
    case 'missing-option':
      return [{ title: 'Add %option stack', edits: declare(syntax, '%option stack', syntax.options.at(-1)) }];
    case 'unused-definition': {
      const definition = syntax.definitions.find(isHere);
      const isNeeded = syntax.definitions.some(({ uses }) =>
        uses.some((use) => use.text === definition?.name.text),
      );
      if (!definition || isNeeded) return [];
      return [
        { title: `Remove the definition ${definition.name.text}`, edits: removals(text, [definition]) },
      ];
    }
    case 'unreachable-mode': {
      const declared = syntax.conditions.find(
        ({ name, includedFrom }) => isHere(name) && includedFrom === undefined,
      );
      if (!declared || !isNamedOnlyAt(text, textOf(text, span), 1, syntax.comments)) return [];
      const before = lineBefore(text, span.start);
      const isAlone = /^%\w+\s+$/.test(before) && !lineAfter(text, span.end).trim();
      const edits = removals(text, [isAlone ? { start: span.start - before.length, end: span.end } : span]);
      return [{ title: `Remove the start condition ${declared.name.text}`, edits }];
    }
    case 'unreachable-token':
      return moves(lines, syntax, found);
    default:
      return [];
  }
}

/** Every place that spells the same definition or start condition as the one in `span`. */
export function flexUsesLike(syntax: FlexSyntax, span: Span): Name[] {
  const uses = [...syntax.definitions, ...syntax.rules].flatMap((user) => user.uses);
  return [uses, listedConditions(syntax)].flatMap((names) => {
    const meant = names.find(({ start, end }) => span.start <= start && end <= span.end);
    return names.filter(({ text }) => text === meant?.text);
  });
}

function declare({ text, separators }: FlexSyntax, line: string, after: Span | undefined): TextEdit[] {
  const lineEnd = lineEndAt(text, separators[0].start);
  return [
    after
      ? insertion(after.end + lineAfter(text, after.end).length, lineEnd + line)
      : insertion(separators[0].start, line + lineEnd),
  ];
}

/** Above the first rule that takes any of its text. */
function moves(lines: LineIndex, syntax: FlexSyntax, { span, related }: Diagnostic): Repair[] {
  const { text, rules } = syntax;
  const holds = (rule: RuleSyntax, { start }: Span) => rule.start <= start && start < rule.end;
  const index = rules.findIndex((rule) => holds(rule, span));
  const hider = rules.findIndex((rule) => related.some((taker) => holds(rule, taker.span)));
  if (hider < 0 || hider >= index) return [];
  const rule = rules[index];
  // A rule whose action is `|` needs the one below it.
  let [first, last, target] = [index, index, hider];
  while (rules[target - 1]?.sharesAction) target--;
  while (rules[first - 1]?.sharesAction) first--;
  while (rules[last].sharesAction && last + 1 < rules.length) last++;
  if (first <= hider) return [];

  const move = (block: Span, written: string, above: Span, named: Span): Repair[] => {
    const to = withComments(syntax, above).start;
    const title = `Move this rule above the one on line ${lines.lineAt(named.start) + 1}`;
    const ended = written.endsWith('\n') ? written : written + lineEndAt(text, to);
    return [{ title, edits: [insertion(to, ended), replacement(block, '')] }];
  };
  // It keeps its start conditions if it stays in its scope, so it goes above a scope that holds the other rule.
  let anchor: Span = rules[target];
  let { scope } = rules[target];
  for (; scope && scope !== rule.scope; scope = scope.parent) anchor = scope;
  if (scope === rule.scope) {
    const block = withComments(syntax, spanFromTo(rules[first], rules[last]));
    return move(block, textOf(text, block), anchor, rules[hider]);
  }
  // A rule that has to leave its scope takes the scope's start conditions along.
  if (first !== last || rule.conditions || !rule.scope?.conditions || rule.scope.parent) return [];
  const start = rule.start - lineBefore(text, rule.start).length;
  const block = { start, end: withComments(syntax, rule).end };
  const written = textOf(text, rule.scope.conditions) + text.slice(rule.start, block.end);
  return move(block, written, anchor, rules[target]);
}

/** Whole lines, with the comments that stand directly above them. */
function withComments({ text, comments }: FlexSyntax, span: Span): Span {
  let start = span.start - lineBefore(text, span.start).length;
  for (const comment of comments.toReversed()) {
    const before = lineBefore(text, comment.start);
    if (comment.end < start && !before.trim() && /^[ \t]*\r?\n$/.test(text.slice(comment.end, start)))
      start = comment.start - before.length;
  }
  return { start, end: text.indexOf('\n', span.end) + 1 || text.length };
}
