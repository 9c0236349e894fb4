import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CodeActionKind,
  CompletionItemKind,
  DiagnosticSeverity,
  TextDocuments,
  TextDocumentSyncKind,
  type CodeAction,
  type Connection,
  type Diagnostic,
  type Range,
} from 'vscode-languageserver/node';
import type { Span } from '../../text/span';
import { capitalized } from '../../text/wording';
import type { ParsedText, ParserError, UserLanguage } from './language';
import { Structure } from './structure';

/** Keystrokes that come faster than this share one parse. */
const PAUSE_MILLISECONDS = 50;
const AFTER_GUESS = ' This may be no error: an earlier token depends on code of the lexer that was not run.';

interface Parsed extends ParsedText {
  readonly version: number;
  structure?: Structure;
}

/** Answers an editor's requests about the files of one language. */
export function serve(connection: Connection, language: UserLanguage): void {
  const documents = new TextDocuments(TextDocument);
  const parses = new WeakMap<TextDocument, Parsed>();
  const timers = new Map<string, NodeJS.Timeout>();

  function parsed(document: TextDocument): Parsed {
    const { version } = document;
    const known = parses.get(document);
    const current = known?.version === version ? known : { ...language.parse(document.getText()), version };
    parses.set(document, current);
    return current;
  }

  function structureOf({ uri }: { uri: string }): Structure | undefined {
    const document = documents.get(uri);
    return (
      document && (parsed(document).structure ??= new Structure(language, document, parsed(document).tree))
    );
  }

  function diagnosticOf(document: TextDocument, error: ParserError): Diagnostic {
    const isCertain = error.start < parsed(document).firstGuess;
    return {
      range: rangeIn(document, error),
      severity: isCertain ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: language.description.name,
      message: isCertain ? error.message : error.message + AFTER_GUESS,
    };
  }

  documents.onDidChangeContent(({ document }) => {
    const { uri, version } = document;
    const publish = () => {
      const diagnostics = parsed(document).errors.map((error) => diagnosticOf(document, error));
      void connection.sendDiagnostics({ uri, version, diagnostics });
    };
    clearTimeout(timers.get(uri));
    timers.set(uri, setTimeout(publish, PAUSE_MILLISECONDS));
  });
  documents.onDidClose(({ document: { uri } }) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });

  connection.onCodeAction(({ textDocument: { uri }, range }) => {
    const document = documents.get(uri);
    return (document ? parsed(document).errors : []).flatMap((error): CodeAction[] => {
      const { repair } = error;
      if (!document || !repair?.edits.length) return [];
      // The repair of a missing token often lies a line above its error.
      const places = [error, ...repair.edits].map((span) => rangeIn(document, span));
      if (!places.some(({ start, end }) => start.line <= range.end.line && range.start.line <= end.line))
        return [];
      const edits = repair.edits.map((edit) => ({ range: rangeIn(document, edit), newText: edit.text }));
      return [
        {
          title: capitalized(repair.sentence.replace(/^To [a-z ]+, |\.$/g, '')),
          kind: CodeActionKind.QuickFix,
          diagnostics: [diagnosticOf(document, error)],
          isPreferred: true,
          edit: { changes: { [uri]: edits } },
        },
      ];
    });
  });

  connection.onCompletion(({ textDocument, position }) => {
    const document = documents.get(textDocument.uri);
    if (!document) return [];
    const end = document.offsetAt(position);
    const { start, words } = language.complete(document.getText(), end);
    const range = rangeIn(document, { start, end });
    return words.map((label) => ({
      label,
      kind: CompletionItemKind.Keyword,
      textEdit: { range, newText: label },
    }));
  });

  connection.onFoldingRanges(({ textDocument }) => structureOf(textDocument)?.folds());
  connection.onDocumentSymbol(({ textDocument }) => structureOf(textDocument)?.outline());
  connection.onSelectionRanges(({ textDocument, positions }) => {
    const [document, structure] = [documents.get(textDocument.uri), structureOf(textDocument)];
    return (
      document && structure && positions.map((position) => structure.selection(document.offsetAt(position)))
    );
  });

  connection.onInitialize(() => ({
    serverInfo: { name: language.description.name },
    capabilities: {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
      completionProvider: {},
      foldingRangeProvider: true,
      selectionRangeProvider: true,
      documentSymbolProvider: true,
    },
  }));
  documents.listen(connection);
  connection.listen();
}

function rangeIn(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}
