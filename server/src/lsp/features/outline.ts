import type * as lsp from 'vscode-languageserver/node';
import type { OutlineItem } from '../../index';
import { mapEach } from '../../text/task';
import type { Feature } from '../feature';
import { SYMBOL_KINDS, taskOnFile } from './places';

export const outlineFeature: Feature = (context) => {
  const { connection, client } = context;
  connection.onDocumentSymbol(
    taskOnFile(context, function* (source, { textDocument }: lsp.DocumentSymbolParams) {
      const { lines } = source.file;
      const nested = ({ title, detail, kind, name, whole, children }: OutlineItem): lsp.DocumentSymbol => ({
        name: title,
        detail: detail || undefined,
        kind: SYMBOL_KINDS[kind],
        range: lines.rangeOf(whole),
        selectionRange: lines.rangeOf(name),
        children: children?.map(nested),
      });
      const flat = (items: readonly OutlineItem[], containerName?: string): lsp.SymbolInformation[] =>
        items.flatMap(({ title, kind, whole, children = [] }) => [
          {
            name: title,
            kind: SYMBOL_KINDS[kind],
            location: { uri: textDocument.uri, range: lines.rangeOf(whole) },
            containerName,
          },
          ...flat(children, title),
        ]);
      const { outline } = source.index;
      return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? yield* mapEach(outline, nested)
        : (yield* mapEach(outline, (item) => flat([item]))).flat();
    }),
  );
  return { documentSymbolProvider: true };
};
