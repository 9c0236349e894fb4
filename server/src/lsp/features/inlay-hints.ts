import * as lsp from 'vscode-languageserver/node';
import { valueHints } from '../../index';
import { mapEach } from '../../text/task';
import type { Feature } from '../feature';
import { taskOnFile } from './places';

export const inlayHintsFeature: Feature = (context) => {
  context.connection.languages.inlayHint.on(
    taskOnFile(context, (source, { range }: lsp.InlayHintParams) =>
      mapEach(valueHints(source, source.file.lines.spanOf(range)), ({ offset, text }) => ({
        position: source.file.lines.positionAt(offset),
        label: `:${text}`,
        kind: lsp.InlayHintKind.Parameter,
      })),
    ),
  );
  return { inlayHintProvider: true };
};
