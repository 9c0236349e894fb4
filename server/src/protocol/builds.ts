/** A request with `ProposeBuildsParameters`. It reads the project's saved build files, and writes nothing. */
export const PROPOSE_BUILDS_REQUEST = 'legwork/proposeBuilds';

export interface ProposeBuildsParameters {
  readonly folderUri: string;
}

export type ProposeBuildsResult =
  | {
      /** The project file, which may not exist yet. */
      readonly uri: string;
      /** Its whole text with the builds added. */
      readonly text: string;
      readonly added: number;
      /** The grammars and lexers for which no build was found. */
      readonly missing: readonly string[];
    }
  | { readonly failure: string };
