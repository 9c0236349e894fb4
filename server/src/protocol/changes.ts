import type { ChangesView } from '../features/diff/view';

export type { Reading } from '../features/diff/report';
export type { ChangeView } from '../features/diff/view';

/** Takes `{ uri }`, and gives `Changes`: what the edits to a file do to its language. */
export const CHANGES_REQUEST = 'legwork/changes';

export type Changes = (ChangesView & { readonly since: 'commit' | 'opening' }) | { readonly problem: string };

/** From the server, to an editor that declares `experimental.legworkCommits`. Takes `{ uri }`, and gives the text or null. */
export const COMMITTED_TEXT_REQUEST = 'legwork/committedText';

/** From the editor: the last commit may have changed. */
export const COMMIT_CHANGED_NOTIFICATION = 'legwork/commitChanged';

/** The editor command that a lens links to. It takes the file's URI, and the key of the change to select. */
export const SHOW_CHANGES_COMMAND = 'legwork.showChanges';
