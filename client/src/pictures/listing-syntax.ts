import * as vscode from 'vscode';

export const STATE_NUMBER = /(?<=\b[Ss]tate |→ )\d+/g;
export const RULE_NUMBER = /(?<=\brule )\d+|(?<=^ +)\d+(?= {2})/g;

const COLOURS = [
  ['keyword', /^(?:State|Rules$|Conflicts$)|•|(?<= {2})(?:shift(?: to)?|reduce by|go to|accept$)/g],
  ['comment', /^ {2}reached by .*|(?<= {4})(?:precedence|associativity) rules out .*/g],
  ['string', /(?:shift|reduce)\/\w+ conflicts?|(?<= {4})conflict with/g],
  ['number', STATE_NUMBER],
  ['number', RULE_NUMBER],
] as const;

export const LEGEND = new vscode.SemanticTokensLegend([...new Set(COLOURS.map(([type]) => type))]);

export function colour(document: vscode.TextDocument, { start, end }: vscode.Range): vscode.SemanticTokens {
  const builder = new vscode.SemanticTokensBuilder(LEGEND);
  for (let line = start.line; line <= Math.min(end.line, document.lineCount - 1); line++) {
    const { text } = document.lineAt(line);
    const found = COLOURS.flatMap(([type, pattern]) =>
      Array.from(text.matchAll(pattern), ({ 0: word, index }) => ({
        type,
        from: index,
        to: index + word.length,
      })),
    );
    let coloured = 0;
    for (const { type, from, to } of found.sort((a, b) => a.from - b.from)) {
      if (from < coloured) continue;
      builder.push(new vscode.Range(line, from, line, to), type);
      coloured = to;
    }
  }
  return builder.build();
}
