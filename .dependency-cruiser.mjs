/** `npm run lint` fails on an import cycle, even one of types alone. */
export default {
  forbidden: [{ name: 'no-import-cycle', severity: 'error', from: {}, to: { circular: true } }],
  options: {
    includeOnly: '^(server/src|client/src|playground)/',
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  },
};
