import { hoverTask } from '../../service/hover/hover';
import type { Feature } from '../feature';
import { markup } from '../markup';
import { runInSlices } from '../slices';

export const hoverFeature: Feature = ({ connection, client, workspace }) => {
  connection.onHover(async ({ textDocument, position }, cancellation) => {
    const document = workspace.document(textDocument.uri);
    const analysis = workspace.check(textDocument.uri)?.analysis;
    if (!analysis) return null;
    const isStale = () =>
      cancellation.isCancellationRequested || workspace.document(textDocument.uri) !== document;
    const result = await runInSlices(hoverTask(analysis, analysis.file.lines.offsetAt(position)), isStale);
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
