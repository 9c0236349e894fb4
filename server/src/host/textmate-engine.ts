import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import {
  INITIAL,
  parseRawGrammar,
  Registry,
  type IGrammar,
  type IRawGrammar,
  type RegistryOptions,
} from 'vscode-textmate';
import { once } from '../collections/memo';
import type { LoadGrammar, ScopedRun } from '../index';
import { readOniguruma } from './oniguruma';

// This module is a bundle of its own. Load it with `import()`.

const loadOniguruma = once(async () => loadWASM(await readOniguruma()));

export async function loadEngineGrammar(text: string): Promise<{ grammar: IGrammar; registry: Registry }> {
  const registry = await registryOf(async () => null);
  return { grammar: await registry.addGrammar(parsed(text)), registry };
}

/** With all the grammars that it includes. `read` gives the text of each. */
export async function loadNamedGrammar(
  scopeName: string,
  read: (scopeName: string) => Promise<string>,
): Promise<IGrammar | null> {
  return (await registryOf(async (name) => parsed(await read(name)))).loadGrammar(scopeName);
}

async function registryOf(loadGrammar: RegistryOptions['loadGrammar']): Promise<Registry> {
  await loadOniguruma();
  return new Registry({ onigLib: Promise.resolve({ createOnigScanner, createOnigString }), loadGrammar });
}

function parsed(text: string): IRawGrammar {
  return parseRawGrammar(text, text.startsWith('<') ? 'grammar.tmLanguage' : 'grammar.json');
}

export const loadGrammar: LoadGrammar = async (grammarText) => {
  const { grammar, registry } = await loadEngineGrammar(grammarText);
  return {
    colour(text) {
      const runs: ScopedRun[] = [];
      let state = INITIAL;
      for (let lineStart = 0; lineStart < text.length;) {
        const lineFeed = text.indexOf('\n', lineStart);
        const lineEnd = lineFeed < 0 ? text.length : lineFeed;
        const { tokens, ruleStack } = grammar.tokenizeLine(text.slice(lineStart, lineEnd), state);
        const next = Math.min(lineEnd + 1, text.length);
        tokens.forEach(({ startIndex, scopes }, index) => {
          const start = lineStart + startIndex;
          const end = Math.min(lineStart + (tokens[index + 1]?.startIndex ?? Infinity), next);
          if (start < end) runs.push({ start, end, scopes });
        });
        [state, lineStart] = [ruleStack, next];
      }
      return runs;
    },
    lineEndScopes(text) {
      let state = INITIAL;
      return text.split('\n').map((line) => {
        // The engine drops a token that is only the `\n` which it adds, but not one of the line's own.
        const { tokens } = grammar.tokenizeLine(`${line}\n`, state);
        state = grammar.tokenizeLine(line, state).ruleStack;
        return tokens.findLast(({ startIndex }) => startIndex <= line.length)?.scopes.at(-1) ?? '';
      });
    },
    dispose: () => registry.dispose(),
  };
};
