import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import { contributes } from '../../package.json';
import { ROOT } from './cli';

/** Stands in for VS Code's own grammar, which the extension only adds to. */
const MARKDOWN = { scopeName: 'text.html.markdown', patterns: [] };

/** Gives a function that colours a text with one of the extension's grammars, in VS Code's own engine. */
export async function loadColouring(language) {
  const { scopeName } = contributes.grammars.find((grammar) => grammar.language === language) ?? MARKDOWN;
  await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    getInjections: (scope) =>
      contributes.grammars.flatMap(({ injectTo, scopeName }) => (injectTo?.includes(scope) ? scopeName : [])),
    loadGrammar: async (scope) => {
      if (scope === MARKDOWN.scopeName) return MARKDOWN;
      const { path } = contributes.grammars.find((grammar) => grammar.scopeName === scope);
      return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
    },
  });
  const grammar = await registry.loadGrammar(scopeName);

  return (text) => {
    let state = INITIAL;
    const tokens = text.split(/\r?\n/).flatMap((lineText, line) => {
      const result = grammar.tokenizeLine(lineText, state);
      state = result.ruleStack;
      return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
        line,
        text: lineText.slice(startIndex, endIndex),
        scopes: scopes.slice(1),
      }));
    });
    /** The scopes of the first token that is exactly `wanted`, outermost first, joined by spaces. */
    const scopesOf = (wanted) => tokens.find(({ text }) => text === wanted)?.scopes.join(' ');
    return { tokens, scopesOf };
  };
}
