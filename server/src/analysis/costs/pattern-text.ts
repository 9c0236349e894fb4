import type { Notation } from '../../dialects/lowered';
import { unfinished } from '../../lexer/costs/unfinished';
import { isOnlyOutlined, type Pattern } from '../../lexer/pattern';
import type { LexerAnalysis } from '../analysis';

const MAX_NODES = 64;
const MAX_TEXT_LENGTH = 240;
const [CHOICE, SEQUENCE, ATOM] = [0, 1, 2];

/** The pattern of a rule for this one's unfinished token, in the file's dialect, unless it is too long to help. */
export function unfinishedPattern(analysis: LexerAnalysis, rule: number): string | undefined {
  const { pattern, needsLineStart, trailingContext } = analysis.compiled.lexer.rules[rule];
  const notation = analysis.lowered.notation?.();
  if (!notation || trailingContext || !isSmall(pattern)) return undefined;
  const text = patternText(unfinished(pattern), notation, CHOICE);
  return text && text.length <= MAX_TEXT_LENGTH ? (needsLineStart ? '^' : '') + text : undefined;
}

function isSmall(pattern: Pattern): boolean {
  const nodes = [pattern];
  for (const node of nodes) {
    if (nodes.length > MAX_NODES || isOnlyOutlined(node) || (node.kind === 'repeat' && node.isLazy))
      return false;
    if (node.kind !== 'chars')
      nodes.push(...(node.kind === 'repeat' ? [node.body] : node.parts.slice(0, MAX_NODES)));
  }
  return true;
}

function patternText(pattern: Pattern, notation: Notation, place: number): string | undefined {
  if (pattern.kind === 'chars') return notation.set(pattern.chars);
  const { gap, hasCounts } = notation;
  const grouped = (text: string, binding: number) => (binding < place ? `(${text})` : text);
  if (pattern.kind === 'repeat') {
    const { min, max } = pattern;
    const body = patternText(pattern.body, notation, ATOM);
    const mark = max === Infinity ? ['*', '+'].at(min) : max === 1 && min === 0 ? '?' : undefined;
    if (body === undefined || (!mark && !hasCounts)) return undefined;
    return grouped(body + (mark ?? `{${min},${max === Infinity ? '' : max}}`), SEQUENCE);
  }
  const binding = pattern.kind === 'choice' ? CHOICE : SEQUENCE;
  const parts = pattern.parts.map((part) => patternText(part, notation, binding));
  if (parts.length === 0 || parts.includes(undefined)) return undefined;
  return grouped(parts.join(binding === CHOICE ? `${gap}|${gap}` : gap), binding);
}
