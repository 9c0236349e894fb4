import { isRunnable } from '../server/src/analysis/analysis';
import { generateTextMate } from '../server/src/analysis/textmate/generation';
import { highlight } from '../server/src/analysis/textmate/highlighting';
import { createVersion } from '../server/src/analysis/version';
import { readSourceFile } from '../server/src/host/read-file';
import { loadGrammar } from '../server/src/host/textmate-engine';
import { isFailure } from '../server/src/text/failure';
import { runToEnd } from '../server/src/text/task';

/** Prints the share of characters, line breaks aside, that a lexer's TextMate grammar gives their token's scope. */
async function main([lexerPath, ...paths]: string[]): Promise<void> {
  if (paths.length === 0) throw new Error('Usage: tsx bench/textmate-agreement.ts LEXER FILE...');
  const lexer = runToEnd(createVersion(readSourceFile(lexerPath)).analysis());
  if (lexer.kind !== 'lexer' || !isRunnable(lexer))
    throw new Error(`${lexerPath} is no lexer that can be run.`);
  const generation = runToEnd(generateTextMate(lexer));
  if (isFailure(generation)) throw new Error(generation.message);
  const colourer = await loadGrammar(generation.json);
  const count = (text: string) => [...text.replace(/[\r\n]/g, '')].length;
  let [all, wrong] = [0, 0];
  for (const path of paths) {
    const { text } = readSourceFile(path);
    const { disagreements } = highlight(generation, colourer, text);
    all += count(text);
    for (const { start, end } of disagreements) wrong += count(text.slice(start, end));
    const first = disagreements.at(0);
    if (first) console.log(`${path}: at offset ${first.start}, ${first.found} for ${first.expected}`);
  }
  console.log(
    `${paths.length} files, ${all} characters, ${wrong} differ: ${(100 - (100 * wrong) / all).toFixed(3)}%`,
  );
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
