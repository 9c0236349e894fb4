import { DIALECT_NAMES, dialectNamed, readAs } from '../../index';
import { PAIRING_REQUEST, type PairingStatus } from '../../protocol/pairing';
import type { Task } from '../../text/task';
import type { Feature } from '../feature';
import { uriOfPath } from '../uris';

export const pairingFeature: Feature = ({ connection, workspace, scheduler }) => {
  const { project } = workspace;
  function* findStatus(uri: string): Task<PairingStatus | null> {
    const [document, version] = [workspace.document(uri), workspace.version(uri)];
    const model = version && (yield* version.model());
    if (!document || !model || model.kind === 'unknown') return null;
    return {
      kind: model.kind,
      dialect: model.dialect.name,
      readAs: readAs(model),
      isNamed: model.version.options.dialect !== undefined,
      dialects: DIALECT_NAMES.filter((name) => dialectNamed(name)?.kind === model.kind),
      partners: (yield* project.findPartners(document.path)).map(({ path, reason }) => ({
        uri: uriOfPath(path),
        reason,
      })),
      candidates: project
        .finderAt(document.path)
        .near(document.path, model.kind === 'lexer' ? 'grammar' : 'lexer')
        .map(uriOfPath),
    };
  }
  connection.onRequest(PAIRING_REQUEST, async ({ uri }: { uri: string }) => {
    const attempt = () => ({ task: findStatus(uri), isOutdated: workspace.staleness(uri) });
    return (await scheduler.runUntilCurrent(attempt, { priority: 'requested' }))?.result ?? null;
  });
  return {};
};
