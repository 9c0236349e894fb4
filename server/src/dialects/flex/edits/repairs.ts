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
import { numbersModes } from '../mode-arguments';
import { listedConditions, type FlexSyntax, type Name } from '../syntax';
import { moves } from './moves';

const DIRECTIVES = ['%option', '%top', '%pointer', '%array'];
/** What shows a comment's mark to be the start of a rule, as in `//.*` and `/* BEGIN(COMMENT);`. */
const PATTERN_AFTER_MARK = /^..\(*(?:\.[*+|]|\[\^)/;
const ACTION_AFTER_MARK = /^..[ \t]+(?:\{[ \t]*$|\{(?![\w-]+\})|(?:BEGIN|return)\b.*;|\w+\(.*\);)/;

export function flexRepairs(lines: LineIndex, syntax: FlexSyntax, found: Diagnostic): Repair[] {
  const { text } = syntax;
  const { code, span } = found;
  const isHere = ({ start }: Span) => start === span.start;
  switch (code) {
    case 'syntax-error': {
      const written = /^%[\w-]+/.exec(textOf(text, span))?.[0];
      const meant = written && !DIRECTIVES.includes(written) && nearestName(written, DIRECTIVES);
      if (!meant) return commentRepairs(text, span.start);
      const directive = { start: span.start, end: span.start + written.length };
      return [
        {
          title: `Change to ${meant}`,
          edits: [replacement(directive, meant)],
          intent: { mendsSyntax: true },
        },
      ];
    }
    case 'undefined-symbol': {
      const name = listedConditions(syntax).find(isHere)?.text;
      if (!name) return [];
      const after = syntax.conditions.at(-1)?.name;
      return Object.entries({ exclusive: '%x', inclusive: '%s' }).map(([kind, directive]) => ({
        title: `Declare the ${kind} start condition ${name}`,
        edits: declare(syntax, `${directive} ${name}`, after),
        intent: { declarations: [name], modes: true },
      }));
    }
    case 'missing-option':
      return [
        {
          title: 'Add %option stack',
          edits: declare(syntax, '%option stack', syntax.options.at(-1)),
          intent: { settings: true },
        },
      ];
    case 'unused-definition': {
      const definition = syntax.definitions.find(isHere);
      const isNeeded = syntax.definitions.some(({ uses }) =>
        uses.some((use) => use.text === definition?.name.text),
      );
      if (!definition || isNeeded) return [];
      return [
        {
          title: `Remove the definition ${definition.name.text}`,
          edits: removals(text, [definition]),
          intent: {},
        },
      ];
    }
    case 'unreachable-mode': {
      const declared = syntax.conditions.find(
        ({ name, includedFrom }) => isHere(name) && includedFrom === undefined,
      );
      if (!declared || !isNamedOnlyAt(text, textOf(text, span), 1, syntax.comments)) return [];
      if (numbersModes(text)) return [];
      const before = lineBefore(text, span.start);
      const isAlone = /^%\w+\s+$/.test(before) && !lineAfter(text, span.end).trim();
      const edits = removals(text, [isAlone ? { start: span.start - before.length, end: span.end } : span]);
      return [
        {
          title: `Remove the start condition ${declared.name.text}`,
          edits,
          intent: { declarations: [declared.name.text] },
        },
      ];
    }
    case 'unreachable-token':
    case 'unreachable-alternative':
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

/** Among the rules, a comment must be indented and have the form of a block. A pattern must quote those marks. */
function commentRepairs(text: string, offset: number): Repair[] {
  const before = lineBefore(text, offset);
  if (before.trim()) return [];
  const intent = { mendsSyntax: true };
  const rest = lineAfter(text, offset);
  const mark = rest.slice(0, 2);
  const quoting = {
    title: `Change to "${mark}", which matches that text`,
    edits: [replacement({ start: offset, end: offset + 2 }, `"${mark}"`)],
    intent,
  };
  const [hasPattern, hasAction] = [PATTERN_AFTER_MARK.test(rest), ACTION_AFTER_MARK.test(rest)];
  if (mark === '//') {
    if (hasPattern) return [quoting];
    const block = `${before ? '' : ' '}/*${rest.slice(2).trimEnd().replaceAll('*/', '* /')} */`;
    const edits = [replacement({ start: offset, end: offset + rest.length }, block)];
    return [...(hasAction ? [quoting] : []), { title: 'Change to an indented /* ... */', edits, intent }];
  }
  if (mark !== '/*') return [];
  const end = text.indexOf('*/', offset + 2);
  const isClosedHere = end >= 0 && end < offset + rest.length && !text.slice(offset + 2, end).includes('/*');
  if (!isClosedHere && (hasPattern || hasAction)) return [quoting];
  // Flex would take a rule after the comment for code.
  if (before || end < 0 || lineAfter(text, end + 2).trim()) return [];
  // Before the first rule, a later line at the margin would end the comment's code.
  const lineStarts = text.slice(offset, end + 1).matchAll(/^(?=.)/gm);
  const edits = Array.from(lineStarts, ({ index }) => insertion(offset + index, ' '));
  return [{ title: 'Indent the comment', edits, intent }];
}
