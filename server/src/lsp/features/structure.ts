import * as lsp from 'vscode-languageserver/node';
import { foldsOf, selectionsAt } from '../../index';
import { mapEach } from '../../text/task';
import type { Feature } from '../feature';
import { openSource, taskOnFile } from './places';

export const structureFeature: Feature = (context) => {
  const { connection, client, workspace } = context;
  const { lineFoldingOnly, rangeLimit } = client.textDocument?.foldingRange ?? {};
  connection.onFoldingRanges(
    taskOnFile(context, (source) =>
      mapEach(
        foldsOf(source, rangeLimit),
        ({ startLine, endLine, startCharacter, endCharacter, isComment }) => ({
          startLine,
          endLine,
          ...(!lineFoldingOnly && { startCharacter, endCharacter }),
          ...(isComment && { kind: lsp.FoldingRangeKind.Comment }),
        }),
      ),
    ),
  );
  connection.onSelectionRanges(({ textDocument, positions }) => {
    const source = openSource(workspace, textDocument);
    if (!source) return null;
    const { lines } = source.file;
    return positions.map(
      (position) =>
        selectionsAt(source, lines.offsetAt(position)).reduceRight<lsp.SelectionRange | undefined>(
          (parent, span) => ({ range: lines.rangeOf(span), parent }),
          undefined,
        ) ?? { range: { start: position, end: position } },
    );
  });
  return { foldingRangeProvider: true, selectionRangeProvider: true };
};
