import { tokenReports } from '../server/src/analysis/tokens';
import { createVersion } from '../server/src/analysis/version';
import { byteString } from '../server/src/lexer/charset/utf8';
import { ActionScanner } from '../server/src/lexer/run/action-scanner';
import { Scanner } from '../server/src/lexer/run/scanner';
import { sourceFile } from '../server/src/text/source-file';
import { runToEnd } from '../server/src/text/task';

/** Compiles a lexer, and gives a function that runs it over a text. */
export function tokenCounter(path: string, source: string): (text: string) => number {
  const analysis = runToEnd(createVersion(sourceFile(path, source)).analysis());
  if (analysis.kind !== 'lexer' || !analysis.dfas) throw new Error(analysis.diagnostics[0].message);
  const { compiled, dfas } = analysis;
  const automata = compiled.automata.filter((mode) => mode !== undefined);
  return (text) => {
    const scanner = compiled.lexer.readsBytes
      ? new ActionScanner(compiled, automata, byteString(text))
      : new Scanner(compiled.lexer, dfas, text);
    let count = 0;
    while (scanner.next()) count++;
    return count;
  };
}

/** Counts the tokens that `legwork tokens` would list as not skipped. */
export function reportCounter(path: string, source: string): (text: string) => number {
  const analysis = runToEnd(createVersion(sourceFile(path, source)).analysis());
  if (analysis.kind !== 'lexer') throw new Error(analysis.diagnostics[0].message);
  return (text) => {
    let count = 0;
    for (const { skipped, start } of tokenReports(analysis, text) ?? [])
      if (!skipped && start < text.length) count++;
    return count;
  };
}
