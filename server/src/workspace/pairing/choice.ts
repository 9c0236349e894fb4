import type { Span } from '../../text/span';

/** Why two files are a pair, strongest first. */
export type PairingReason = 'setting' | 'comment' | 'header' | 'tokens';

/** A file's partner. The user may have named one that does not exist. */
export interface PartnerChoice {
  /** Null when the user says that there is none. */
  readonly path: string | null;
  readonly reason: PairingReason;
  /** Where the file itself names it, or else the file's start. */
  readonly span: Span;
  /** Other lexers that include the grammar's header, and so may feed it too. */
  readonly rivals?: readonly string[];
}
