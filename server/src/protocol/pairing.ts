import type { PairingReason } from '../workspace/pairing/choice';

/** A request with `{ uri }`. Its result is a `PairingStatus`, or null for a file that is no grammar or lexer. */
export const PAIRING_REQUEST = 'legwork/pairing';

export interface PairingStatus {
  readonly kind: 'grammar' | 'lexer';
  readonly dialect: string;
  /** The tool whose rules the file is checked by, such as `RE/flex`. */
  readonly readAs?: string;
  /** A setting or a build names the dialect. Otherwise it was detected. */
  readonly isNamed: boolean;
  /** The dialects that a file of this kind can have. */
  readonly dialects: readonly string[];
  readonly partners: readonly { readonly uri: string; readonly reason: PairingReason }[];
  /** Files of the other kind that lie near. */
  readonly candidates: readonly string[];
}

/** A notification with `{ uri }`: that document was checked again, so its pairing may have changed. */
export const CHECKED_NOTIFICATION = 'legwork/checked';
