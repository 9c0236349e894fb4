import { hoverInProject } from '../../index';
import type { Feature } from '../feature';
import { markup } from '../markup';

export const hoverFeature: Feature = ({ connection, client, workspace, scheduler }) => {
  connection.onHover(async ({ textDocument: { uri }, position }, cancellation) => {
    const [document, lines] = [workspace.document(uri), workspace.version(uri)?.file.lines];
    if (!document || !lines) return null;
    const result = await scheduler.run(
      hoverInProject(
        workspace.project,
        document.path,
        lines.offsetAt(position),
        workspace.checks.latest(document.path),
      ),
      {
        priority: 'interactive',
        isStale: workspace.staleness(uri, cancellation),
        title: 'Legwork: working out the hover',
      },
    );
    if (!result) return null;
    const previewUri = client.experimental?.legworkPreview ? uri : undefined;
    const contents = markup(result.content, client.textDocument?.hover?.contentFormat, previewUri);
    return { contents, range: lines.rangeOf(result.span) };
  });
  return { hoverProvider: true };
};
