import * as vscode from 'vscode';
import type { ScopeEdit } from '../../../server/src/protocol/preview';
import { fileName, withoutIcons } from '../labels';

/** One of the standard scopes, or any other that the user types. */
export function chooseScope(standard: readonly string[]): Promise<string | undefined> {
  const picker = vscode.window.createQuickPick();
  const items = standard.map((label) => ({ label }));
  picker.placeholder = 'Choose a scope, or type another';
  picker.items = items;
  picker.onDidChangeValue((value) => {
    const isOwn = /^[\w+-]+(?:\.[\w+-]+)+$/.test(value) && !standard.some((each) => each.includes(value));
    picker.items = isOwn ? [{ label: value }, ...items] : items;
  });
  picker.show();
  return new Promise<string | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems.at(0)?.label));
    picker.onDidHide(() => resolve(undefined));
  }).finally(() => picker.dispose());
}

/** Asks only if there is more than one. */
export async function chooseScopeEdit(
  edits: readonly ScopeEdit[],
  scope: string,
): Promise<ScopeEdit | undefined> {
  if (edits.length < 2) return edits.at(0);
  const items = edits.map((edit) => ({
    label: withoutIcons(edit.label),
    description: withoutIcons(fileName(vscode.Uri.parse(edit.path))),
    edit,
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder: `What should be ${scope}?` }))?.edit;
}
