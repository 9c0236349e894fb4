import type { Diagnostic } from './diagnostic';

/** The result of a request that cannot be done. It is plain data, so it may cross between bundles. */
export interface Failure {
  readonly isFailure: true;
  /** A sentence for the user. */
  readonly message: string;
  /** `bad-request` is the asker's mistake, and `cancelled` the asker's wish. Otherwise the files are at fault. */
  readonly kind?: 'bad-request' | 'cancelled';
  /** The fault in the file that the message speaks of. */
  readonly diagnostic?: Diagnostic;
}

export function failure(message: string, details?: Pick<Failure, 'kind' | 'diagnostic'>): Failure {
  return { isFailure: true, message, ...details };
}

export function isFailure(result: unknown): result is Failure {
  return typeof result === 'object' && result !== null && 'isFailure' in result;
}

/** For a read whose failure only means that there is nothing to read. */
export function quietly<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
