import { URI } from 'vscode-uri';
import type { Feature } from '../feature';
import { PAIRING_REQUEST, type PairingStatus } from '../../protocol/pairing';

export const pairingFeature: Feature = ({ connection, workspace }) => {
  connection.onRequest(PAIRING_REQUEST, ({ uri }: { uri: string }): PairingStatus | null => {
    const document = workspace.document(uri);
    const checked = workspace.check(uri);
    if (!document || !checked || checked.analysis.kind === 'unknown') return null;
    const { kind, dialect } = checked.analysis;
    const uriOf = (path: string) => URI.file(path).toString();
    return {
      kind,
      dialect,
      partners: checked.partners.map(({ path, reason }) => ({ uri: uriOf(path), reason })),
      candidates: workspace.project
        .candidates(document.path, kind === 'lexer' ? 'grammar' : 'lexer')
        .map(uriOf),
    };
  });
  return {};
};
