import { ErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { causeOf } from '../../host/system-error';
import { Preview } from '../../service/preview/preview';
import type { Place, PreviewQueries } from '../../service/preview/views';
import type { LoadGrammar } from '../../service/textmate/engine';
import { pathOf } from '../document-sync';
import type { Feature } from '../feature';
import {
  PREVIEW_CHANGED_NOTIFICATION,
  PREVIEW_CLOSED_NOTIFICATION,
  PREVIEW_REQUEST,
  type PreviewParameters,
} from '../preview-protocol';

/** Longer than the wait for diagnostics, so that they go out first. */
const DEBOUNCE_MILLISECONDS = 30;

const loadGrammar: LoadGrammar = async (text) =>
  (await import('../../host/textmate-engine')).loadGrammar(text);

export const previewFeature: Feature = ({ connection, workspace, documents }) => {
  const previews = new Map<string, Preview>();
  let timer: NodeJS.Timeout | undefined;

  function refresh(): void {
    clearTimeout(timer);
    timer = undefined;
    for (const [uri, preview] of previews) {
      if (!preview.refresh()) continue;
      connection
        .sendNotification(PREVIEW_CHANGED_NOTIFICATION, { uri })
        .catch((error) => console.error(causeOf(error)));
    }
  }

  function refreshSoon(): void {
    clearTimeout(timer);
    if (previews.size > 0) timer = setTimeout(refresh, DEBOUNCE_MILLISECONDS);
  }

  function withUri({ path, range }: Place): Place {
    const open = workspace.documents().find((document) => document.path === path);
    return { path: open?.uri ?? URI.file(path).toString(), range };
  }

  /** In the protocol, a place's path is a URI. */
  function withUris(queries: PreviewQueries): PreviewQueries {
    return {
      ...queries,
      ruleAt: ({ path, range }) => queries.ruleAt({ path: pathOf(path), range }),
      placeOf(rule) {
        const place = queries.placeOf(rule);
        return place && withUri(place);
      },
      summary(options) {
        const { problem, ...summary } = queries.summary(options);
        return {
          ...summary,
          problem: problem?.place ? { ...problem, place: withUri(problem.place) } : problem,
        };
      },
    };
  }

  connection.onRequest(PREVIEW_REQUEST, ({ uri, query, argument }: PreviewParameters): unknown => {
    if (timer) refresh();
    const preview = previews.get(uri) ?? new Preview(workspace.project, pathOf(uri), loadGrammar);
    previews.set(uri, preview);
    const queries = withUris(preview.queries);
    if (!Object.hasOwn(queries, query))
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no query ${query}.`);
    return queries[query](argument as never);
  });
  connection.onNotification(PREVIEW_CLOSED_NOTIFICATION, ({ uri }: { uri: string }) => {
    previews.get(uri)?.dispose();
    previews.delete(uri);
  });
  documents.onDidChange(refreshSoon);
  documents.onDidClose(refreshSoon);
  documents.onDidChangeSurroundings(refreshSoon);
  return {};
};
