import type { DrawnPicture, Listing, Subject, View } from '../features/pictures/subject';
import type { Position } from '../text/line-index';

export type { Box, Scene, Stop, SvgElement } from '../emit/graph/scene';
export type { DrawnPicture, Link, Listing, Subject, View } from '../features/pictures/subject';
export type { Range } from '../text/line-index';

/** Asks one of the `PictureQueries`, with `{ uri, query, argument }`. The file need not be open. */
export const PICTURES_REQUEST = 'legwork/pictures';

export interface PictureQueries {
  /** What to show for a cursor. A `view` that the file does not have gives way to its first. */
  locate(wanted: { readonly view?: View; readonly position: Position }): Located | NoPicture;
  /** Ask with the `subject` of the answer after an edit, to get the same thing under its new name or number. */
  draw(subject: Subject): (DrawnPicture & { readonly subject: Subject }) | NoPicture;
  export(wanted: {
    readonly subject: Subject;
    readonly format: 'dot' | 'svg';
  }): { readonly text: string } | NoPicture;
  /** For each cause of conflicts in the rule at a position, the number of its first state. */
  conflictStates(position: Position): readonly number[] | NoPicture;
  listStates(none: null): Listing | NoPicture;
}

/** `no-such-subject` is the asker's mistake, and `not-built` the file's. */
export interface NoPicture {
  readonly refused: 'no-such-subject' | 'not-built';
  readonly message: string;
}

export interface Located {
  readonly views: readonly View[];
  readonly subject: Subject;
  /** Otherwise the cursor is at nothing, and the subject is the view's first. */
  readonly isAtCursor: boolean;
}

/** Editor commands that take a grammar's URI and a state's number. Hovers link to them. */
export const AUTOMATON_COMMAND = 'legwork.showAutomaton';
export const LISTING_COMMAND = 'legwork.listStates';
