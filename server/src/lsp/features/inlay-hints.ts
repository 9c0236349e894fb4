import * as lsp from 'vscode-languageserver/node';
import { valueHints } from '../../index';
import type { Feature } from '../feature';
import { openSource } from './places';

export const inlayHintsFeature: Feature = ({ connection, workspace }) => {
  connection.languages.inlayHint.on(({ textDocument, range }) => {
    const source = openSource(workspace, textDocument);
    if (!source) return null;
    return valueHints(source, source.file.lines.spanOf(range)).map(({ offset, text }) => ({
      position: source.file.lines.positionAt(offset),
      label: `:${text}`,
      kind: lsp.InlayHintKind.Parameter,
    }));
  });
  return { inlayHintProvider: true };
};
