import * as vscode from 'vscode';
import type { Place } from '../../../server/src/protocol/preview';
import type { Emphasis } from './page-calls';

/** Marks one rule in the editors, as the search view marks a match. */
export class RuleMarker {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
    outline: '1px dotted transparent',
    outlineColor: new vscode.ThemeColor('contrastActiveBorder'),
    borderRadius: '2px',
    overviewRulerColor: new vscode.ThemeColor('editorOverviewRuler.findMatchForeground'),
    overviewRulerLane: vscode.OverviewRulerLane.Center,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });

  constructor(private readonly panel: vscode.WebviewPanel) {
    panel.onDidDispose(() => this.decoration.dispose());
  }

  clear(): void {
    for (const editor of vscode.window.visibleTextEditors) editor.setDecorations(this.decoration, []);
  }

  /** The place's path is a URI. */
  async mark({ path, range: { start, end } }: Place, emphasis: Emphasis): Promise<void> {
    const uri = vscode.Uri.parse(path);
    const range = new vscode.Range(start.line, start.character, end.line, end.character);
    let editor = editorOf(uri);
    if (emphasis === 'open') editor = await this.open(uri, { selection: range.with({ end: range.start }) });
    else if (emphasis === 'show') editor ??= await this.open(uri, { preserveFocus: true });
    this.clear();
    editor?.setDecorations(this.decoration, [range]);
    editor?.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  /** Never over the panel. */
  open(uri: vscode.Uri, options: vscode.TextDocumentShowOptions = {}): Thenable<vscode.TextEditor> {
    const other = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn !== this.panel.viewColumn);
    const viewColumn = editorOf(uri)?.viewColumn ?? other?.viewColumn ?? vscode.ViewColumn.Beside;
    return vscode.window.showTextDocument(uri, { viewColumn, ...options });
  }
}

function editorOf(uri: vscode.Uri): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
}
