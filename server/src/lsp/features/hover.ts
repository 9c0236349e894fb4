import { hover } from '../../service/hover/hover';
import type { Feature } from '../feature';
import { markup } from '../markup';

export const hoverFeature: Feature = ({ connection, client, workspace }) => {
  connection.onHover(({ textDocument, position }) => {
    const analysis = workspace.analysis(textDocument.uri);
    const result = analysis && hover(analysis, analysis.file.lines.offsetAt(position));
    if (!result) return null;
    return {
      contents: markup(result.content, client.textDocument?.hover?.contentFormat),
      range: analysis.file.lines.rangeOf(result.span),
    };
  });
  return { hoverProvider: true };
};
