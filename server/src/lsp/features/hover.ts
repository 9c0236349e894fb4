import { hoverTask } from '../../features/hover/hover';
import { canHoverEarly } from '../../features/hover/hover-while-compiling';
import { compiled, stalenessOf } from '../compiled';
import type { Feature } from '../feature';
import { markup } from '../markup';
import { withProgress } from '../progress';
import { HEAD_START_MILLISECONDS, runInSlices } from '../slices';

export const hoverFeature: Feature = ({ connection, client, workspace }) => {
  connection.onHover(async ({ textDocument, position }, cancellation) => {
    const { uri } = textDocument;
    const [document, staged] = [workspace.document(uri), workspace.staged(uri)];
    if (!document || !staged) return null;
    const isStale = stalenessOf(workspace, uri, cancellation);
    const offset = staged.current.file.lines.offsetAt(position);
    const isEarly =
      !staged.isComplete && canHoverEarly(staged.current, workspace.project.earlier(document.path), offset);
    const analysis = isEarly
      ? staged.current
      : (await compiled(workspace, uri, isStale)) && workspace.check(uri)?.analysis;
    if (!analysis) return null;
    const result = await withProgress(
      connection,
      'Legwork: working out the hover',
      runInSlices(hoverTask(analysis, offset), isStale, HEAD_START_MILLISECONDS),
    );
    if (!result) return null;
    return {
      contents: markup(
        result.content,
        client.textDocument?.hover?.contentFormat,
        client.experimental?.legworkPreview ? textDocument.uri : undefined,
      ),
      range: analysis.file.lines.rangeOf(result.span),
    };
  });
  return { hoverProvider: true };
};
