import { bareCode } from '../../code/bare-code';
import { spanAt } from '../../text/sorted-spans';
import { touches, type Span } from '../../text/span';
import type { Source } from '../../workspace/sources';

export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  /** Where the hidden text starts and ends on those lines. */
  readonly startCharacter: number;
  readonly endCharacter: number;
  readonly isComment: boolean;
}

/** Folds nest, and no two start on one line. With more than `max`, the innermost are left out. */
export function foldsOf({ file: { text, lines }, index }: Source, max = Infinity): Fold[] {
  const folds = index.regions.flatMap(({ start, end, fold }) => {
    if (!fold) return [];
    const startLine = lines.lineAt(start);
    let last = end;
    while (last > start && /\s/.test(text[last - 1])) last--;
    let endLine = lines.lineAt(last);
    // A closing brace stays in sight, as it does in code.
    if (fold === 'block' && /^\s*%?\}$/.test(text.slice(lines.lineSpan(endLine).start, last))) endLine--;
    return endLine > startLine ? { startLine, endLine, isComment: fold === 'comment', depth: 0 } : [];
  });
  const nested: typeof folds = [];
  const open: typeof folds = [];
  for (const fold of folds.sort((a, b) => a.startLine - b.startLine || b.endLine - a.endLine)) {
    if (fold.startLine === nested.at(-1)?.startLine) continue;
    for (let outer; (outer = open.at(-1)) && outer.endLine <= fold.startLine; open.pop())
      if (outer.endLine === fold.startLine) outer.endLine--;
    fold.endLine = Math.min(fold.endLine, open.at(-1)?.endLine ?? Infinity);
    fold.depth = open.length;
    open.push(fold);
    nested.push(fold);
  }
  const lengthOf = (line: number) => lines.lineText(line).length;
  return nested
    .filter(({ startLine, endLine }) => endLine > startLine)
    .sort((a, b) => a.depth - b.depth)
    .slice(0, max)
    .sort((a, b) => a.startLine - b.startLine)
    .map(({ startLine, endLine, isComment }) => ({
      startLine,
      endLine,
      isComment,
      startCharacter: lengthOf(startLine),
      endCharacter: lengthOf(endLine),
    }));
}

/** What holds the cursor, from the smallest to the whole file. Each holds the one before. */
export function selectionsAt({ file: { text }, index }: Source, offset: number): Span[] {
  const code = spanAt(index.code, offset);
  const around = [
    spanAt(index.occurrences, offset) ?? wordAt(text, offset),
    spanAt(index.values, offset),
    code,
    ...(code ? bracketsAround(text, code, offset) : []),
    ...index.regions,
    { start: 0, end: text.length },
  ].filter((span): span is Span => span !== undefined && touches(span, offset));
  const chain: Span[] = [];
  for (const { start, end } of around.sort((a, b) => a.end - a.start - (b.end - b.start))) {
    const inner = chain.at(-1);
    if (!inner || (start <= inner.start && inner.end <= end && end - start > inner.end - inner.start))
      chain.push({ start, end });
  }
  return chain;
}

function wordAt(text: string, offset: number): Span | undefined {
  let [start, end] = [offset, offset];
  while (start > 0 && /\w/.test(text[start - 1])) start--;
  while (end < text.length && /\w/.test(text[end])) end++;
  return start < end ? { start, end } : undefined;
}

/** Each pair of brackets around the cursor, and what is inside it. */
function bracketsAround(text: string, code: Span, offset: number): Span[] {
  const found: Span[] = [];
  const openers: number[] = [];
  for (const { 0: mark, index } of bareCode(text, code).matchAll(/[()[\]{}]/g)) {
    const at = code.start + index;
    const start = '([{'.includes(mark) ? void openers.push(at) : openers.pop();
    if (start === undefined || start >= offset || at < offset) continue;
    const inside = text.slice(start + 1, at);
    found.push(
      { start, end: at + 1 },
      { start: at - inside.trimStart().length, end: start + 1 + inside.trimEnd().length },
    );
  }
  return found;
}
