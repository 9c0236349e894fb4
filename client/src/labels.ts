import * as vscode from 'vscode';

export function fileName({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** `$(...)` in a user's text would become an icon. */
export function withoutIcons(text = ''): string {
  return text.replaceAll('$(', '\\$(');
}

/** A notification turns `[text](target)` into a link, even in a file's name. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

export function showFailure(sentence: string): void {
  void vscode.window.showErrorMessage(withoutLinks(sentence));
}
