import * as lsp from 'vscode-languageserver/node';
import { complete, type CompletionItem } from '../../index';
import type { Feature } from '../feature';
import { atPosition } from './places';

/** Only kinds of the protocol's first version, which every client knows. */
const KINDS: Record<CompletionItem['kind'], lsp.CompletionItemKind> = {
  token: lsp.CompletionItemKind.Value,
  'token-class': lsp.CompletionItemKind.Enum,
  nonterminal: lsp.CompletionItemKind.Function,
  label: lsp.CompletionItemKind.Variable,
  type: lsp.CompletionItemKind.Field,
  definition: lsp.CompletionItemKind.Variable,
  mode: lsp.CompletionItemKind.Module,
  directive: lsp.CompletionItemKind.Keyword,
  setting: lsp.CompletionItemKind.Property,
  value: lsp.CompletionItemKind.Value,
  set: lsp.CompletionItemKind.Class,
  snippet: lsp.CompletionItemKind.Snippet,
};

export const completionFeature: Feature = ({ connection, client, workspace }) => {
  const { snippetSupport, insertReplaceSupport } = client.textDocument?.completion?.completionItem ?? {};
  // An editor that offers the files of `snippets/` itself would list each template twice.
  const hasTemplates = Boolean(client.experimental?.legworkTemplates);
  connection.onCompletion(
    atPosition(workspace, (source, offset, { context }: lsp.CompletionParams) => {
      const isTriggered = context?.triggerKind === lsp.CompletionTriggerKind.TriggerCharacter;
      const found = complete(workspace.project, source, offset, isTriggered);
      if (!found) return undefined;
      const { lines } = source.file;
      const insert = lines.rangeOf({ start: found.span.start, end: offset });
      const replace = lines.rangeOf(found.span);
      return found.items
        .filter(
          ({ snippet, isTemplate }) =>
            snippet === undefined || (snippetSupport && !(isTemplate && hasTemplates)),
        )
        .map(({ label, kind, detail, snippet }): lsp.CompletionItem => {
          const newText = snippet ?? label;
          return {
            label,
            kind: KINDS[kind],
            detail,
            insertTextFormat: snippet === undefined ? undefined : lsp.InsertTextFormat.Snippet,
            // The editor has closed a quote that the item closes too.
            textEdit: insertReplaceSupport
              ? { newText, insert: /["']$/.test(label) ? replace : insert, replace }
              : { newText, range: replace },
          };
        });
    }),
  );
  return { completionProvider: { triggerCharacters: ['%', '$', '@', '<', '{'] } };
};
