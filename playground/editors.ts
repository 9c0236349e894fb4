import type { LSPClient } from '@codemirror/lsp-client';
import type { Emphasis } from '../client/src/preview/page-calls';
import type { Place } from '../server/src/protocol/preview';
import type { SourceEditor } from './source-editor';

/** What a panel's host needs of the playground. */
export interface Editors {
  readonly client: LSPClient;
  /** The grammar's, or the lexer's if there is no grammar. */
  readonly mainUri: string;
  editorAt(uri: string): SourceEditor | undefined;
  /** Without a place, it clears the mark. */
  mark(place: Place | undefined, emphasis?: Emphasis): void;
  tell(message: string): void;
}
