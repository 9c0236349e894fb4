import type * as vscode from 'vscode';

/** A hover is 250 pixels high, and lists a diagnostic's related places above the explanation, one on each line. */
const MAX_RELATED = 1;

/** Keeps the first of a conflict's related places, and counts the rest. */
export function shortenConflictPlaces(diagnostic: vscode.Diagnostic): void {
  const { code, relatedInformation: related = [] } = diagnostic;
  const name = String(typeof code === 'object' ? code.value : code);
  if (!name.endsWith('-conflict') || related.length <= MAX_RELATED) return;
  const rest = related.splice(MAX_RELATED).length;
  related[MAX_RELATED - 1].message += ` (and ${rest} more ${rest === 1 ? 'rule' : 'rules'})`;
}
