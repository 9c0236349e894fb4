import { printable, printableJson } from '../../text/printable';
import { listed } from '../../text/wording';
import type { Diff, Difference } from './report';

/** `verb` says what an edit does to the input. */
export const KINDS: Readonly<Record<Difference['kind'], { title: string; verb: string }>> = {
  'now-rejected': { title: 'Now rejected', verb: 'loses' },
  regrouped: { title: 'Regrouped', verb: 'regroups' },
  'now-accepted': { title: 'Now accepted', verb: 'adds' },
  resplit: { title: 'Split otherwise', verb: 'splits anew' },
  renamed: { title: 'Named otherwise', verb: 'renames' },
};

export function summaryOf({ verdict, differences }: Diff): string {
  if (verdict === 'same') return 'Same: no input is read differently.';
  if (verdict === 'undecided') return 'Undecided: no difference was found, and none was ruled out.';
  const counts = Object.entries(KINDS).flatMap(([kind, { title }]) => {
    const count = differences.filter((difference) => difference.kind === kind).length;
    return count > 0 ? `${count} ${title.toLowerCase()}` : [];
  });
  return `Different: ${listed(counts)}.`;
}

/** On one line, and visible even if it is blank. */
export function shownText(text: string): string {
  if (text === '') return '(the empty input)';
  return text.trim() === text ? printable(text) : printableJson(text);
}

/** Finds a difference again after the next edit. */
export function keyOf({ kind, text }: Difference): string {
  return `${kind} ${text}`;
}
