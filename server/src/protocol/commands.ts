import type { ProjectCommand } from '../workspace/settings/project-command';

/** From the server, to an editor that declares `experimental.legworkConsent`. Takes a `ConsentQuestion`, and gives a `Consent`. */
export const CONSENT_REQUEST = 'legwork/consent';

/** From the editor: the server forgets every answer, and asks again when it next needs one. */
export const FORGET_CONSENT_NOTIFICATION = 'legwork/forgetConsent';

export interface ConsentQuestion {
  readonly command: ProjectCommand;
  /** Differs for any other command. An editor that remembers the answer keeps it under this. */
  readonly key: string;
  /** The URI of the file that names the command. */
  readonly uri: string;
  /** Plain text, as is `detail`, which shows the command and its folder. */
  readonly message: string;
  readonly detail: string;
}

/** `untrusted`: the workspace is. `unasked`: the editor could not show the question. */
export type Consent = 'allowed' | 'declined' | 'untrusted' | 'unasked';
