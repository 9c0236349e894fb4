import { hoverAt } from '../../index';
import type { Feature } from '../feature';
import { markup } from '../markup';

export const hoverFeature: Feature = ({ connection, client, workspace, scheduler }) => {
  connection.onHover(async ({ textDocument, position }, cancellation) => {
    const { uri } = textDocument;
    const [document, lines] = [workspace.document(uri), workspace.version(uri)?.file.lines];
    if (!document || !lines) return null;
    const result = await scheduler.run(hoverAt(workspace.project, document.path, lines.offsetAt(position)), {
      priority: 'interactive',
      isStale: workspace.staleness(uri, cancellation),
      title: 'Legwork: working out the hover',
    });
    if (!result) return null;
    return {
      contents: markup(
        result.content,
        client.textDocument?.hover?.contentFormat,
        client.experimental?.legworkPreview ? textDocument.uri : undefined,
      ),
      range: lines.rangeOf(result.span),
    };
  });
  return { hoverProvider: true };
};
