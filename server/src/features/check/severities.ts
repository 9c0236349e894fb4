import type { Diagnostic } from '../../text/diagnostic';
import type { Settings } from '../../workspace/settings/settings';

export function withSeverities(diagnostics: readonly Diagnostic[], { severities }: Settings): Diagnostic[] {
  return diagnostics.flatMap((found) => {
    const severity = severities?.get(found.code) ?? found.severity;
    if (severity === 'off') return [];
    return severity === found.severity ? found : { ...found, severity };
  });
}
