import type { TableSize } from '../../lexer/costs/table-size';
import { code, type Inline } from '../../text/rich-text';
import { counted, withCommas } from '../../text/wording';
import type { GrammarStats, ListReport } from './grammar-report';
import type { BackingUpReport } from './lexer-report';

export function lexerSummary({ states, classes, tableBytes }: TableSize): string[] {
  return [
    counted(states, 'DFA state'),
    counted(classes, 'character class', 'character classes'),
    counted(tableBytes, 'table byte'),
  ];
}

export function grammarSummary({ rules, states, tableEntries }: GrammarStats): string[] {
  return [
    counted(rules, 'rule'),
    counted(states, 'state'),
    counted(tableEntries, 'table entry', 'table entries'),
  ];
}

export function costText(cost: number): string {
  return cost === Infinity ? 'infinity' : String(cost);
}

export function shareOf(states: number, total: number): string {
  return `${withCommas(states)} of ${counted(total, 'state')}`;
}

/** `namesMode` is for a lexer with several. */
export function backingUpWords(
  { mode, distance, text, keeps, quadratic }: BackingUpReport,
  namesMode: boolean,
): Inline[] {
  const far = distance === Infinity ? 'without bound' : `by up to ${counted(distance, 'character')}`;
  const words = [
    `Backs up ${far}${namesMode ? ` in mode ${mode}` : ''}: the scanner reads `,
    code(text),
    `${distance === Infinity ? ' and on' : ''}, finds no match, and returns to `,
    code(keeps),
    '.',
  ];
  if (!quadratic) return words;
  return [
    ...words,
    ' Many copies of ',
    code(quadratic.repeat),
    ' take quadratic time. To end that, add a rule for the unfinished token',
    ...(quadratic.remedy ? [': ', code(quadratic.remedy)] : ['.']),
  ];
}

export function listWords({ rule, entriesPerElement }: ListReport): Inline[] {
  const growth = entriesPerElement ? ` by ${counted(entriesPerElement, 'entry', 'entries')}` : '';
  return [
    code(rule),
    ` is right-recursive, so the parser's stack grows${growth} with each element of the list.`,
  ];
}
