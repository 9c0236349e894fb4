import { groupBy } from '../../collections/groups';
import type { SourceFile } from '../../text/source-file';
import type { Span } from '../../text/span';
import { listed, shortened } from '../../text/wording';
import type { Diff, Difference } from './report';
import { keyOf, KINDS, shownText } from './wording';

export interface ChangeLens {
  readonly span: Span;
  readonly title: string;
  /** Of its first difference. */
  readonly key: string;
}

const MAX_LENSES = 100;
const MAX_EXAMPLES = 2;
const MAX_EXAMPLE_LENGTH = 48;

/** One lens for each edited line of the file that adds, loses or regroups something. Losses come first. */
export function changeLenses({ differences }: Diff, file: SourceFile): ChangeLens[] {
  const placed = differences.flatMap((difference) => {
    const { cause } = difference;
    const span = cause?.file.path === file.path ? (cause.successor ?? cause.span) : undefined;
    return span ? { span, difference } : [];
  });
  const byLine = [...groupBy(placed, ({ span }) => file.lines.lineAt(span.start)).values()];
  return byLine.slice(0, MAX_LENSES).map((all) => {
    const byKind = groupBy(
      all.map(({ difference }) => difference),
      ({ kind }) => kind,
    );
    const notes = Array.from(byKind, ([kind, alike]) => `${KINDS[kind].verb} ${examplesOf(alike)}`);
    return { span: all[0].span, title: notes.join(' · '), key: keyOf(all[0].difference) };
  });
}

function examplesOf(differences: readonly Difference[]): string {
  const quoted = ({ text }: Difference) =>
    text.trim() === text && text ? `“${shortened(shownText(text), MAX_EXAMPLE_LENGTH)}”` : shownText(text);
  return listed([...new Set(differences.map(quoted))], MAX_EXAMPLES);
}
