import { dirname } from 'node:path';
import * as vscode from 'vscode';
import { fileName, withoutIcons } from '../labels';
import type { StoredSamples } from './sample-store';

const MAX_FILES = 5000;
const MAX_GLIMPSE_LENGTH = 60;

export type SampleChoice = 'typed' | 'example' | 'generated' | vscode.Uri;

interface Item extends vscode.QuickPickItem {
  readonly choice?: SampleChoice | 'browse';
}

export async function chooseSample(
  grammar: vscode.Uri,
  stored: StoredSamples,
): Promise<SampleChoice | undefined> {
  const picked = await vscode.window.showQuickPick(itemsFor(grammar, stored), {
    placeHolder: 'Choose a sample, or search for a file by name',
    matchOnDescription: true,
  });
  if (picked?.choice !== 'browse') return picked?.choice;
  const defaultUri = vscode.Uri.joinPath(grammar, '..');
  return (await vscode.window.showOpenDialog({ defaultUri, openLabel: 'Use as Sample' }))?.[0];
}

async function itemsFor(grammar: vscode.Uri, { typed, example }: StoredSamples): Promise<Item[]> {
  const folder = vscode.Uri.joinPath(grammar, '..');
  const search = (include: vscode.GlobPattern) =>
    vscode.workspace.findFiles(include, '**/{node_modules,.git}/**', MAX_FILES);
  const near = grammar.scheme === 'untitled' ? [] : await search(new vscode.RelativePattern(folder, '**'));
  const files = [near, await search('**')].flatMap((uris) =>
    uris.sort((a, b) => a.path.localeCompare(b.path)),
  );
  return [
    textItem('$(edit) Typed Sample', typed, 'typed'),
    ...(example === undefined ? [] : [textItem('$(git-compare) Example', example, 'example')]),
    textItem('$(wand) Generate a Sample', 'Replaces the typed sample, and can be undone', 'generated'),
    { label: '$(folder-opened) Browse…', choice: 'browse' },
    { label: 'files', kind: vscode.QuickPickItemKind.Separator },
    ...Array.from(new Map(files.map((uri) => [uri.toString(), uri])).values(), fileItem),
  ];
}

function textItem(label: string, text: string | undefined, choice: SampleChoice): Item {
  return {
    label,
    description: withoutIcons(text?.slice(0, MAX_GLIMPSE_LENGTH).replace(/\s+/g, ' ')),
    choice,
  };
}

function fileItem(uri: vscode.Uri): Item {
  const folder = dirname(vscode.workspace.asRelativePath(uri));
  return {
    label: `$(file) ${withoutIcons(fileName(uri))}`,
    description: folder === '.' ? undefined : withoutIcons(folder),
    choice: uri,
  };
}
