import { CancellationToken, type LanguageClient } from 'vscode-languageclient/node';
import { PICTURES_REQUEST, type PictureQueries } from '../../../server/src/protocol/pictures';
import type { ArgumentOf, ResultOf } from '../panel-messages';

export function ask<Query extends keyof PictureQueries>(
  client: LanguageClient,
  uri: string,
  query: Query,
  argument: ArgumentOf<PictureQueries[Query]>,
  token = CancellationToken.None,
): Promise<ResultOf<PictureQueries[Query]>> {
  return client.sendRequest(PICTURES_REQUEST, { uri, query, argument }, token);
}

/** Pictures and listings wait this long after an edit, so that diagnostics come first. */
export const EDIT_DELAY_MILLISECONDS = 250;
