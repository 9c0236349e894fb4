import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { AUTOMATON_COMMAND, LISTING_COMMAND } from '../../../server/src/protocol/pictures';
import { ask } from './ask';

const MAX_STATES = 3;

/** Adds to a conflict's hover the links to its state. They hold numbers and a URI, and no text of the grammar. */
export function linkConflicts(client: LanguageClient): vscode.Disposable {
  const selector = client.protocol2CodeConverter.asDocumentSelector(
    client.clientOptions.documentSelector ?? [],
  );
  // VS Code lists hovers by how closely their selectors match, and the links belong after the explanation.
  return vscode.languages.registerHoverProvider('*', {
    async provideHover(document, { line, character }, token) {
      if (!vscode.languages.match(selector, document)) return undefined;
      const uri = document.uri.toString();
      const states = await ask(client, uri, 'conflictStates', { line, character }, token);
      if ('refused' in states || states.length === 0) return undefined;
      const lines = states.slice(0, MAX_STATES).map((state) => {
        const automaton = link('in the automaton', AUTOMATON_COMMAND, uri, state);
        return `See state ${state} ${automaton} or ${link('in the listing', LISTING_COMMAND, uri, state)}`;
      });
      const content = new vscode.MarkdownString(lines.join('\n\n'));
      content.isTrusted = { enabledCommands: [AUTOMATON_COMMAND, LISTING_COMMAND] };
      return new vscode.Hover(content);
    },
  });
}

function link(text: string, command: string, uri: string, state: number): string {
  // VS Code decodes the arguments twice, and a bracket would end the link.
  const json = JSON.stringify([uri, state]).replace(
    /[%()]/g,
    (char) => `\\u00${char.charCodeAt(0).toString(16)}`,
  );
  return `[${text}](command:${command}?${encodeURIComponent(json)} "State ${state}")`;
}
