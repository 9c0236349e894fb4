import type { Span } from '../../text/span';
import { NEEDS_NO_RESULT } from './checks/actions';
import { scanCode } from './embedded-code';
import { referencesIn } from './references';
import type { BisonFile, Token } from './syntax';

/**
 * Whether the checks of this folder would say the same of `edited`, which differs from the file only in
 * `changed`: true inside a comment that stays one, and inside an action that keeps its extent and references.
 */
export function isQuietEdit(file: BisonFile, changed: Span, edited: string): boolean {
  const holds = ({ start, end }: Span) => start + 1 <= changed.start && changed.end < end;
  const shift = edited.length - file.text.length;
  const comment = file.comments.find(holds);
  if (comment) {
    const text = edited.slice(comment.start, comment.end + shift);
    return text.startsWith('/*') ? text.indexOf('*/', 2) === text.length - 2 : /^\/\/[^\n\r]*\r?$/.test(text);
  }

  const rule = file.statements.find(holds);
  const parts = rule?.kind === 'rule' ? rule.alternatives.flatMap((alternative) => alternative.parts) : [];
  const before = parts.find(({ token }) => token.kind === 'code' && holds(token))?.token;
  if (!before || file.flavor !== 'bison') return false;
  const { end, sigils, fault, isClosed } = scanCode(edited, before.start + 1, '}', 'c');
  if (fault || !isClosed || end !== before.end + shift) return false;
  // Raw strings and the like are read differently in each language.
  if (/`|\/\+|"""|[Rrq]"/.test(edited.slice(before.start, end) + file.text.slice(before.start, before.end)))
    return false;
  return (
    meaningOf(file.text, before) ===
    meaningOf(edited, { ...before, end, sigils: sigils.map((at) => at - before.start) })
  );
}

function meaningOf(text: string, action: Token): string {
  const references = referencesIn(text, action).map(({ start, end }) => text.slice(start, end));
  return JSON.stringify([references, NEEDS_NO_RESULT.test(text.slice(action.start, action.end))]);
}
