import type { Range } from '../../text/line-index';
import type { Project } from '../../workspace/project';
import type { Diff, Difference, Reading } from './report';
import { keyOf, KINDS, shownText, summaryOf } from './wording';

/** What the preview lists. */
export interface ChangesView {
  readonly summary: string;
  readonly caveats: readonly string[];
  /** The first few hundred. */
  readonly changes: readonly ChangeView[];
}

export interface ChangeView extends Pick<Difference, 'kind' | 'text'> {
  readonly key: string;
  readonly title: string;
  readonly shownText: string;
  readonly cause?: string;
  /** Where the edit is in the present text. */
  readonly place?: { readonly path: string; readonly range: Range };
  /** The old version's, and the new one's. */
  readonly readings: readonly Reading[];
}

const MAX_CHANGES = 300;

/** `uriOf` gives the editor's name for a file. */
export function changesView(diff: Diff, { files }: Project, uriOf: (path: string) => string): ChangesView {
  const changes = diff.differences.slice(0, MAX_CHANGES).map((difference): ChangeView => {
    const { kind, text, cause, readings } = difference;
    const range = cause && files.get(cause.file.path)?.lines.rangeOf(cause.successor ?? cause.span);
    return {
      kind,
      text,
      readings,
      key: keyOf(difference),
      title: KINDS[kind].title,
      shownText: shownText(text),
      cause: cause && `${cause.message}.`,
      place: cause && range && { path: uriOf(cause.file.path), range },
    };
  });
  const cut = diff.differences.length > MAX_CHANGES ? [`The first ${MAX_CHANGES} are listed.`] : [];
  return { summary: summaryOf(diff), caveats: [...diff.caveats, ...cut], changes };
}
