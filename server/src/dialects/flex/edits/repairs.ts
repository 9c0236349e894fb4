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
import { textOf, type Span } from '../../../text/span';
import { nearestName } from '../../../text/wording';
import { isNamedOnlyAt, type Repair } from '../../repair';
import type { FlexSyntax, Name, RuleSyntax } from '../syntax';

const DIRECTIVES = ['%option', '%top', '%pointer', '%array'];

export function flexRepairs(text: string, lines: LineIndex, syntax: FlexSyntax, found: Diagnostic): Repair[] {
  const { code, span } = found;
  const isHere = ({ start }: Span) => start === span.start;
  switch (code) {
    case 'syntax-error': {
      const written = /^%[\w-]+/.exec(textOf(text, span))?.[0];
      const meant = written && !DIRECTIVES.includes(written) && nearestName(written, DIRECTIVES);
      if (!meant) return [];
      return [
        {
          title: `Change to ${meant}`,
          edits: [replacement({ start: span.start, end: span.start + written.length }, meant)],
        },
      ];
    }
    case 'undefined-symbol': {
      const name = listedConditions(syntax).find(isHere)?.text;
      if (!name) return [];
      const after = syntax.conditions.at(-1)?.name;
      return [
        {
          title: `Declare the exclusive start condition ${name}`,
          edits: declare(text, syntax, `%x ${name}`, after),
        },
        {
          title: `Declare the inclusive start condition ${name}`,
          edits: declare(text, syntax, `%s ${name}`, after),
        },
      ];
    }
    case 'missing-option':
      return [
        { title: 'Add %option stack', edits: declare(text, syntax, '%option stack', syntax.options.at(-1)) },
      ];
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
      return moves(text, lines, syntax, found);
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

function listedConditions({ scopes, rules }: FlexSyntax): Name[] {
  return [...scopes, ...rules].flatMap(({ conditions }) => conditions?.names ?? []);
}

function declare(
  text: string,
  { separators }: FlexSyntax,
  line: string,
  after: Span | undefined,
): TextEdit[] {
  const lineEnd = lineEndAt(text, separators[0].start);
  return [
    after
      ? insertion(after.end + lineAfter(text, after.end).length, lineEnd + line)
      : insertion(separators[0].start, line + lineEnd),
  ];
}

/** Above the first rule that takes any of its text. */
function moves(text: string, lines: LineIndex, syntax: FlexSyntax, { span, related }: Diagnostic): Repair[] {
  const { rules } = syntax;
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

  // It keeps its start conditions if it stays in its scope, so it goes above a scope that holds the other rule.
  let anchor: Span = rules[target];
  for (let { scope } = rules[target]; scope !== rule.scope; scope = scope.parent) {
    if (!scope) return movesOutOfScope(text, lines, syntax, rule, rules[target], first === last);
    anchor = scope;
  }
  const block = withComments(text, syntax, { start: rules[first].start, end: rules[last].end });
  const at = withComments(text, syntax, anchor).start;
  return [move(text, lines, block, textOf(text, block), at, rules[hider])];
}

/** A rule of a scope takes the scope's start conditions along, when it goes above a rule outside any. */
function movesOutOfScope(
  text: string,
  lines: LineIndex,
  syntax: FlexSyntax,
  rule: RuleSyntax,
  target: RuleSyntax,
  isAlone: boolean,
): Repair[] {
  const { scope } = rule;
  if (!isAlone || rule.conditions || !scope?.conditions || scope.parent) return [];
  let anchor: Span = target;
  for (let outer = target.scope; outer; outer = outer.parent) anchor = outer;
  const start = rule.start - lineBefore(text, rule.start).length;
  const block = { start, end: withComments(text, syntax, rule).end };
  const written = textOf(text, scope.conditions) + text.slice(rule.start, block.end);
  return [move(text, lines, block, written, withComments(text, syntax, anchor).start, target)];
}

function move(
  text: string,
  lines: LineIndex,
  block: Span,
  written: string,
  to: number,
  hider: RuleSyntax,
): Repair {
  return {
    title: `Move this rule above the one on line ${lines.lineAt(hider.start) + 1}`,
    edits: [
      insertion(to, written.endsWith('\n') ? written : written + lineEndAt(text, to)),
      replacement(block, ''),
    ],
  };
}

/** Whole lines, with the comments that stand directly above them. */
function withComments(text: string, { comments }: FlexSyntax, span: Span): Span {
  let start = span.start - lineBefore(text, span.start).length;
  for (const comment of comments.toReversed()) {
    const before = lineBefore(text, comment.start);
    if (comment.end < start && !before.trim() && /^[ \t]*\r?\n$/.test(text.slice(comment.end, start)))
      start = comment.start - before.length;
  }
  return { start, end: text.indexOf('\n', span.end) + 1 || text.length };
}
