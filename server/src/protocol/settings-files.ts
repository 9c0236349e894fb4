/** Legwork's own settings, and the editor's, which may hold Legwork's. */
export const SETTINGS_FILE = /(?:^|[\\/])(?:legwork\.json|\.vscode[\\/]settings\.json)$|\.code-workspace$/i;
