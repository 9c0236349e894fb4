import type * as lsp from 'vscode-languageserver/node';
import {
  callableAt,
  callableNamedAt,
  incomingCalls,
  outgoingCalls,
  sourceOf,
  type Call,
  type Callable,
} from '../../index';
import { pathOf } from '../uris';
import type { Feature } from '../feature';
import { atPosition, SYMBOL_KINDS } from './places';

export const callHierarchyFeature: Feature = ({ connection, workspace }) => {
  const { project } = workspace;
  const itemOf = ({ source: { path, file }, item }: Callable): lsp.CallHierarchyItem => ({
    name: item.title,
    kind: SYMBOL_KINDS[item.kind],
    detail: item.detail || undefined,
    uri: workspace.uriOf(path),
    range: file.lines.rangeOf(item.whole),
    selectionRange: file.lines.rangeOf(item.name),
  });
  const callsOf = ({ uri, selectionRange }: lsp.CallHierarchyItem, find: (callable: Callable) => Call[]) => {
    const source = sourceOf(project, pathOf(uri));
    const callable = source && callableNamedAt(project, source, source.file.lines.spanOf(selectionRange));
    return (callable ? find(callable) : []).map((call) => ({
      other: itemOf(call),
      fromRanges: call.spans.map((span) => call.source.file.lines.rangeOf(span)),
    }));
  };

  const { callHierarchy } = connection.languages;
  callHierarchy.onPrepare(
    atPosition(workspace, (source, offset) => {
      const callable = callableAt(project, source, offset);
      return callable && [itemOf(callable)];
    }),
  );
  callHierarchy.onIncomingCalls(({ item }) =>
    callsOf(item, incomingCalls).map(({ other, fromRanges }) => ({ from: other, fromRanges })),
  );
  callHierarchy.onOutgoingCalls(({ item }) =>
    callsOf(item, outgoingCalls).map(({ other, fromRanges }) => ({ to: other, fromRanges })),
  );
  return { callHierarchyProvider: true };
};
