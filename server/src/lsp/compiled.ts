import type { CancellationToken } from 'vscode-languageserver/node';
import type { Analysis } from '../analysis/analysis';
import type { Workspace } from './documents';
import { runInSlices } from './slices';

/** Says, from now on, whether the request was cancelled or its document edited. */
export function stalenessOf(
  workspace: Workspace,
  uri: string,
  cancellation?: CancellationToken,
): () => boolean {
  const document = workspace.document(uri);
  return () => cancellation?.isCancellationRequested === true || workspace.document(uri) !== document;
}

/** The document's whole analysis. The server goes on answering while it is built. Nothing if that went stale. */
export async function compiled(
  workspace: Workspace,
  uri: string,
  isStale: () => boolean,
): Promise<Analysis | undefined> {
  const staged = workspace.staged(uri);
  const analysis = staged && (await runInSlices(staged.completing(), isStale));
  return isStale() ? undefined : analysis;
}
