import type { TextEdit } from '../../text/edit';
import type { SourceFile } from '../../text/source-file';
import type { FileKind } from '../dialect';

/** Whether an offset is outside code and comments. */
export type IsBare = (offset: number) => boolean;

/** A `@VAR@` or a macro's call, as the edit that lets the rest be read. The edit moves no offset. */
export interface Placeholder extends TextEdit {
  /** What its value may be. Without the value, `rules` leave too little to check. */
  readonly mayHold?: 'declarations' | 'rules';
}

const PLACEHOLDER = /@[A-Za-z_]\w*@/g;
const LIST_OF_NAMES = /^%(?:token|term|nterm|type|left|right|nonassoc|precedence|[sx])\b/;
/** No more of a line is looked at, so that a line full of placeholders takes linear time. */
const MAX_CONTEXT = 300;

export function placeholdersIn({ text, lines }: SourceFile, kind: FileKind, isBare: IsBare): Placeholder[] {
  const rulesAt = text.search(/^%%/m);
  return [...text.matchAll(PLACEHOLDER)].flatMap(({ 0: written, index: start }): Placeholder | [] => {
    const span = { start, end: start + written.length };
    const asName = { span, text: written.replaceAll('@', '_') };
    const blank = (blanked = span) => ({ span: blanked, text: ' '.repeat(blanked.end - blanked.start) });
    if (!isBare(start)) return asName;
    const line = lines.lineSpan(lines.lineAt(start));
    const before = text.slice(Math.max(line.start, start - MAX_CONTEXT), start).trimStart();
    const after = text.slice(span.end, Math.min(line.end, span.end + MAX_CONTEXT));
    const isQuoted = before.split('"').length % 2 === 0;
    const isInRules = rulesAt >= 0 && start > rulesAt;
    if (before.startsWith('%option')) {
      const option = { start: start - (/\S*$/.exec(before)?.[0].length ?? 0), end: span.end };
      return isQuoted ? asName : blank(option);
    }
    if (LIST_OF_NAMES.test(before)) return { ...asName, mayHold: 'declarations' };
    if (/^%[a-z]/.test(before)) return /[{}]/.test(before + after) ? asName : blank(line);
    if (kind === 'lexer') return before + after.trim() === '' ? { ...blank(), mayHold: 'declarations' } : [];
    if (isQuoted || /\w$/.test(before) || /^\w/.test(after)) return asName;
    return { ...blank(), mayHold: isInRules ? 'rules' : 'declarations' };
  });
}
