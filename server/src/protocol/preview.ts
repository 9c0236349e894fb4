import type { PreviewQueries } from '../features/preview/views';
import { fromBase64Url, toBase64Url } from './bytes';

export type * from '../features/preview/views';
export type { ColumnUnit } from '../text/column-units';
export type { Block, Inline, RichText } from '../text/rich-text';
export type { Span } from '../text/span';

/** Asks one of the `PreviewQueries`. The first request for a file starts its preview. */
export const PREVIEW_REQUEST = 'legwork/preview';

export interface PreviewParameters<Query extends keyof PreviewQueries = keyof PreviewQueries> {
  /** Of the grammar or lexer, which need not be open. */
  readonly uri: string;
  readonly query: Query;
  readonly argument: Parameters<PreviewQueries[Query]>[0];
}

/** From the server, with `{ uri }`: a file that this preview runs has changed. */
export const PREVIEW_CHANGED_NOTIFICATION = 'legwork/previewChanged';

/** From the editor, with `{ uri }`. */
export const PREVIEW_CLOSED_NOTIFICATION = 'legwork/previewClosed';

/** The editor command that hovers link to. It takes an `Example`, packed. */
export const EXAMPLE_COMMAND = 'legwork.previewExample';

export interface Example {
  readonly uri: string;
  readonly terminals: readonly string[];
}

/** VS Code decodes a link's arguments more than once, which would change any `%` in them. */
export function packExample(example: Example): string {
  return toBase64Url(new TextEncoder().encode(JSON.stringify(example)));
}

export function unpackExample(packed: string): Example {
  return JSON.parse(new TextDecoder().decode(fromBase64Url(packed)));
}
