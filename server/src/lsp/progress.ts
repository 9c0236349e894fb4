import type { Connection } from 'vscode-languageserver/node';

/** Work that ends sooner shows nothing. */
const QUIET_MILLISECONDS = 400;

/** Shows the title in the editor for as long as slow work goes on. The work must run in slices. */
export async function withProgress<Result>(
  connection: Connection,
  title: string,
  work: Promise<Result>,
): Promise<Result> {
  const settled = work.catch(() => undefined);
  async function show(): Promise<void> {
    // For an editor that cannot show progress, this is a reporter that does nothing.
    const progress = await connection.window.createWorkDoneProgress();
    progress.begin(title);
    await settled;
    progress.done();
  }
  // An editor may refuse, and the work is none the worse.
  const timer = setTimeout(() => show().catch(() => undefined), QUIET_MILLISECONDS);
  return work.finally(() => clearTimeout(timer));
}
