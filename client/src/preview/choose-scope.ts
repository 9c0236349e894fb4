import * as vscode from 'vscode';
import type { ScopeEdit } from '../../../server/src/protocol/preview';
import { fileName, withoutIcons } from '../labels';
import { NO_SCOPE_EDIT } from './preview-edits';

interface Item extends vscode.QuickPickItem {
  readonly edit?: ScopeEdit;
}

/**
 * Asks for a scope, and then for the tokens that get it. One picker asks both: closing it gives the
 * focus back to the panel a little later, which would dismiss a second one.
 */
export async function chooseScopeEdit(
  standard: readonly string[],
  findEdits: (scope: string) => Promise<readonly ScopeEdit[]>,
): Promise<ScopeEdit | undefined> {
  const picker = vscode.window.createQuickPick<Item>();
  const hidden = new Promise<undefined>((resolve) => picker.onDidHide(() => resolve(undefined)));
  const ask = (placeholder: string, items: readonly Item[]) => {
    Object.assign(picker, { placeholder, value: '', items });
    picker.show();
    const accepted = new Promise<Item>((resolve) =>
      picker.onDidAccept(() => picker.selectedItems.forEach(resolve)),
    );
    return Promise.race([accepted, hidden]);
  };
  try {
    const scopes = standard.map((label) => ({ label }));
    const typing = picker.onDidChangeValue((value) => {
      const isOwn = /^[\w+-]+(?:\.[\w+-]+)+$/.test(value) && !standard.some((each) => each.includes(value));
      picker.items = isOwn ? [{ label: value }, ...scopes] : scopes;
    });
    const scope = (await ask('Choose a scope, or type another', scopes))?.label;
    typing.dispose();
    if (scope === undefined) return undefined;
    const edits = await findEdits(scope);
    if (edits.length === 0) void vscode.window.showInformationMessage(NO_SCOPE_EDIT);
    if (edits.length < 2) return edits.at(0);
    const items = edits.map((edit) => ({
      label: withoutIcons(edit.label),
      description: withoutIcons(fileName(vscode.Uri.parse(edit.path))),
      edit,
    }));
    return (await ask(`What should be ${scope}?`, items))?.edit;
  } finally {
    picker.dispose();
  }
}
