import type {
  Located,
  NoPicture,
  PictureQueries,
  Range,
  Subject,
  View,
} from '../../../server/src/protocol/pictures';

export interface Target {
  readonly uri: string;
  readonly subject: Subject;
}

/** What the page keeps over a reload. */
export interface SavedPage extends Target {
  readonly followsCursor: boolean;
}

export interface PageCalls {
  /** The page has loaded. Gives the file that it starts with, and the subject if one was asked for. */
  start(none: null): { readonly uri: string; readonly subject?: Subject };
  /** With the cursor where it last was in that file. */
  locate(wanted: { readonly uri: string; readonly view?: View }): Located | NoPicture;
  draw(target: Target): ReturnType<PictureQueries['draw']>;
  save(target: Target): void;
  showSource(place: { readonly uri: string; readonly range: Range; readonly takesFocus: boolean }): void;
  listStates(wanted: { readonly uri: string; readonly state?: number }): void;
}

export interface PageEvents {
  /** The user asked for this file, and perhaps for a subject. */
  show: { readonly uri: string; readonly subject?: Subject };
  /** The cursor moved in the file with this URI. */
  cursor: string;
  /** The file or a setting has changed. */
  changed: null;
}
