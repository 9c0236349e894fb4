import type { PlannedFile } from '../analysis/textmate/outputs';
import type { ExtensionOptions } from '../features/extension/extension';

/** A request with `WriteExtensionParameters`. It writes the files, and gives an `ExtensionResult`. */
export const WRITE_EXTENSION_REQUEST = 'legwork/writeExtension';

/** `uri` is an open grammar, and `folder` is absolute. */
export interface WriteExtensionParameters extends ExtensionOptions {
  readonly uri: string;
}

export type ExtensionResult =
  | { readonly failure: string }
  | {
      /** `state` is the one before writing. A `foreign` file was left alone. */
      readonly files: readonly Omit<PlannedFile, 'text'>[];
      readonly remarks: readonly string[];
    };
