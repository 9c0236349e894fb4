import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { INITIAL } from 'vscode-textmate';
import { isRunnable } from '../server/src/analysis/analysis';
import { generateTextMate } from '../server/src/analysis/textmate/generation';
import { createVersion } from '../server/src/analysis/version';
import { loadEngineGrammar } from '../server/src/host/textmate-engine';
import { isFailure } from '../server/src/text/failure';
import { sourceFile } from '../server/src/text/source-file';
import { runToEnd } from '../server/src/text/task';
import type { Contender } from './benchmark';
import { JSON_LEGS, JSON_LEXER } from './inputs/json';

/** From a Flex lexer and from a Legs lexer. */
export function generatedJsonGrammars(): string[] {
  return [sourceFile('json.l', JSON_LEXER), sourceFile('json.legs', JSON_LEGS)].map((file) => {
    const lexer = runToEnd(createVersion(file).analysis());
    if (lexer.kind !== 'lexer' || !isRunnable(lexer)) throw new Error(lexer.diagnostics[0].message);
    const generation = runToEnd(generateTextMate(lexer));
    if (isFailure(generation)) throw new Error(generation.message);
    return generation.json;
  });
}

export function shippedJsonGrammar(): string {
  const install = process.env.LEGWORK_CODE_SERVER;
  if (!install) throw new Error('Set LEGWORK_CODE_SERVER to the folder of a code-server.');
  return readFileSync(
    join(install, 'share/code-server/lib/vscode/extensions/json/syntaxes/JSON.tmLanguage.json'),
    'utf8',
  );
}

/** Tokenizes the lines as the editor does, and gives the CPU time of the slowest grammar. */
export async function tokenizing(
  label: string,
  texts: readonly string[],
  lines: readonly string[],
): Promise<Contender> {
  const grammars = await Promise.all(texts.map(loadEngineGrammar));
  const times = () =>
    grammars.map(({ grammar }) => {
      const start = process.cpuUsage();
      let state = INITIAL;
      for (const line of lines) state = grammar.tokenizeLine2(line, state).ruleStack;
      return process.cpuUsage(start).user / 1000;
    });
  return {
    label,
    run: () => Math.max(...times()),
    dispose: () => grammars.forEach(({ registry }) => registry.dispose()),
  };
}
