import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** What each folder of `server/src` may import. See docs/architecture.md. */
const layers = {
  collections: [],
  text: ['collections'],
  grammar: ['collections', 'text'],
  lexer: ['collections', 'text'],
  code: ['collections', 'text', 'lexer'],
  dialects: ['collections', 'text', 'grammar', 'lexer', 'code'],
  emit: ['collections', 'text', 'grammar', 'lexer'],
  analysis: ['collections', 'text', 'grammar', 'lexer', 'code', 'dialects', 'emit', 'workspace', 'features'],
  workspace: ['collections', 'text', 'grammar', 'lexer', 'code', 'dialects', 'emit', 'analysis', 'features'],
  features: ['collections', 'text', 'grammar', 'lexer', 'code', 'dialects', 'emit', 'analysis', 'workspace'],
  protocol: ['text', 'emit', 'analysis', 'workspace', 'features'],
  lsp: ['text', 'analysis', 'workspace', 'features', 'host', 'protocol'],
  cli: ['text', 'analysis', 'workspace', 'features', 'host', 'lsp'],
  host: ['text', 'analysis', 'workspace', 'features'],
};
const layersWithIo = ['lsp', 'cli', 'host'];

function layerRule(layer, allowed) {
  const forbidden = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `${layer}/ may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  if (!layersWithIo.includes(layer)) {
    patterns.push({ regex: '^node:(?!path$)', message: `Only ${layersWithIo.join(', ')} do I/O.` });
  }
  if (layer !== 'lsp' && layer !== 'protocol') {
    patterns.push({ regex: '^vscode-languageserver', message: 'Only lsp/ and protocol/ know LSP.' });
  }
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist/', 'test-results/', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { eqeqeq: 'error', 'no-eval': 'error' } },
  Object.entries(layers).map(([layer, allowed]) => layerRule(layer, allowed)),
  {
    files: ['server/src/protocol/**'],
    rules: {
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '.',
              allowTypeImports: true,
              message: 'The client bundles protocol/, so it imports only types.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['client/src/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '(^|/)server/(?!src/protocol/[\\w-]+$)',
              message: 'The client may import only server/src/protocol/.',
            },
          ],
        },
      ],
    },
  },
);
