import * as vscode from 'vscode';
import type { PairingStatus } from '../../server/src/protocol/pairing';
import { fileName } from './labels';
import { setLexer } from './lexers-setting';

export const REASONS: Record<PairingStatus['partners'][number]['reason'], string> = {
  setting: 'legwork.json or the setting legwork.lexers says so',
  comment: 'a comment says so',
  header: "the lexer includes the grammar's header",
  tokens: 'their tokens fit',
};

interface Item extends vscode.QuickPickItem {
  readonly choice?: vscode.Uri | 'browse' | 'none' | 'automatic';
}

export function partnerKind({ kind }: PairingStatus): PairingStatus['kind'] {
  return kind === 'grammar' ? 'lexer' : 'grammar';
}

export async function choosePartner(file: vscode.Uri, status: PairingStatus): Promise<void> {
  const kind = partnerKind(status);
  const placeHolder = `Choose the ${kind} of ${fileName(file)}`;
  const picked = (await vscode.window.showQuickPick(itemsFor(status), { placeHolder }))?.choice;
  const defaultUri = vscode.Uri.joinPath(file, '..');
  const choice =
    picked === 'browse'
      ? (await vscode.window.showOpenDialog({ title: placeHolder, defaultUri }))?.at(0)
      : picked;
  if (!choice) return;
  if (status.kind === 'grammar') {
    return setLexer(file, choice === 'none' ? null : choice === 'automatic' ? undefined : choice);
  }
  // The setting goes by grammar, so a lexer's choice is written to the entries of its grammars.
  const current = status.partners.map(({ uri }) => uri);
  if (choice === 'automatic') {
    for (const uri of new Set([...current, ...status.candidates]))
      await setLexer(vscode.Uri.parse(uri), undefined, [file, null]);
    return;
  }
  for (const uri of current) if (uri !== choice.toString()) await setLexer(vscode.Uri.parse(uri), null);
  if (choice !== 'none') await setLexer(choice, file);
}

function itemsFor(status: PairingStatus): Item[] {
  const reasons = new Map(status.partners.map(({ uri, reason }) => [uri, reason]));
  const files = [...new Set([...reasons.keys(), ...status.candidates])].map((uri): Item => {
    const choice = vscode.Uri.parse(uri);
    const reason = reasons.get(uri);
    return {
      choice,
      label: vscode.workspace.asRelativePath(choice),
      description: reason && `current: ${REASONS[reason]}`,
    };
  });
  return [
    ...files,
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    { choice: 'browse', label: 'Another file…' },
    { choice: 'none', label: `No ${partnerKind(status)}` },
    { choice: 'automatic', label: 'Find it automatically' },
  ];
}
