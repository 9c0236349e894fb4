import * as vscode from 'vscode';

/**
 * Toggle Comment puts its opener where the line's text starts, and among Flex's rules a comment at the margin
 * is an error. So such a comment is indented by a space, which goes again with the comment.
 */
export function indentFlexComments(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = vscode.window.activeTextEditor;
    if (document.languageId !== 'flex' || reason !== undefined || editor?.document !== document) return;
    const changes = contentChanges.toSorted((a, b) => a.rangeOffset - b.rangeOffset);
    const [added, removed] = [new Set<number>(), new Set<number>()];
    for (const [index, opener] of changes.entries()) {
      const closer = changes.at(index + 1);
      const { line, character } = opener.range.start;
      const isAdded = character === 0 && opener.text === '/* ' && closer?.text === ' */';
      const isRemoved = character === 1 && isMarkRemoval(opener) && closer && isMarkRemoval(closer);
      if (!(isAdded || isRemoved) || !isAmongRules(document, line)) continue;
      const lines = Array.from({ length: closer.range.start.line - line + 1 }, (_, at) => line + at).filter(
        (each) => document.lineAt(each).text !== '',
      );
      if (isAdded) for (const each of lines) added.add(each);
      else if (lines.every((each) => document.lineAt(each).text.startsWith(' ')))
        for (const each of lines) removed.add(each);
    }
    // With the cursor on an empty line, both marks come in one change.
    for (const { text, range } of changes)
      if (text === '/*  */' && range.start.character === 0 && isAmongRules(document, range.start.line))
        added.add(range.start.line);
    if (added.size + removed.size === 0) return;
    void editor.edit(
      (edit) => {
        for (const line of added) edit.insert(new vscode.Position(line, 0), ' ');
        for (const line of removed) edit.delete(new vscode.Range(line, 0, line, 1));
      },
      { undoStopBefore: false, undoStopAfter: true },
    );
  });
}

/** A comment's mark goes with the space beside it. */
function isMarkRemoval({ text, rangeLength, range }: vscode.TextDocumentContentChangeEvent): boolean {
  return text === '' && rangeLength === '/* '.length && range.isSingleLine;
}

function isAmongRules(document: vscode.TextDocument, line: number): boolean {
  return document.getText(new vscode.Range(0, 0, line, 0)).match(/^%%/gm)?.length === 1;
}
