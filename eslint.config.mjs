import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import typescript from 'typescript-eslint';

const SOURCE = 'server/src';
const foldersIn = (folder) =>
  readdirSync(join(import.meta.dirname, SOURCE, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  );
const dialects = foldersIn('dialects').filter((name) =>
  existsSync(join(import.meta.dirname, SOURCE, 'dialects', name, 'dialect.ts')),
);

const engine = ['collections', 'text', 'grammar', 'lexer', 'code'];
/** What each folder of `server/src` may import. `index` is the facade. See docs/architecture.md. */
const layers = {
  collections: [],
  text: ['collections'],
  grammar: ['collections', 'text'],
  lexer: ['collections', 'text'],
  code: ['collections', 'text', 'lexer'],
  dialects: engine,
  emit: ['collections', 'text', 'grammar', 'lexer'],
  analysis: [...engine, 'dialects', 'emit'],
  workspace: [...engine, 'dialects', 'analysis'],
  features: [...engine, 'dialects', 'emit', 'analysis', 'workspace'],
  // Only their types, which the client shares.
  protocol: ['text', 'emit', 'analysis', 'workspace', 'features'],
  host: ['collections', 'text', 'index', 'protocol'],
  library: ['text', 'index'],
  lsp: ['text', 'index', 'host', 'protocol'],
  cli: ['text', 'index', 'host', 'lsp'],
};
const layersWithIo = ['lsp', 'cli', 'host'];

/** `files` lie in the layer. Of the dialects' and the features' folders, they may import only those of `own`. */
function importRule(layer, files = `${layer}/**`, own = []) {
  const allowed = layers[layer];
  const others = (names) => names.filter((name) => !own.includes(name)).join('|');
  const forbidden = [...Object.keys(layers), 'index'].filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`,
      message: `${layer}/ may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  if (others(dialects))
    patterns.push({
      regex: `/(${others(dialects)})/`,
      message: "Only the registry imports from a dialect's folder.",
    });
  if (layer === 'features') {
    const features = others(foldersIn('features'));
    patterns.push({
      regex: `^\\.\\./(${features})/`,
      message: 'Features share code through analysis/ or workspace/.',
    });
  }
  if (!layersWithIo.includes(layer)) {
    patterns.push({ regex: '^node:(?!path$)', message: `Only ${layersWithIo.join(', ')} do I/O.` });
  }
  if (layer !== 'lsp' && layer !== 'protocol') {
    patterns.push({ regex: '^vscode-languageserver', message: 'Only lsp/ and protocol/ know LSP.' });
  }
  return { files: [`${SOURCE}/${files}`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** Dialects that are built from each other's parts. */
const RELATIVES = [
  ['flex', 'reflex'],
  ['bison', 'lrama'],
];

/** Code that cannot wait for `import()` loads these with `require`, when it first needs them. */
const SLOW_TO_LOAD = ['^string-width$', '^node:(?:crypto|child_process)$'];

const AT_TOP = ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration';
const NO_CACHE = 'No cache lives at module level. Let the object that it is about own it: see `derived`.';

export default defineConfig(
  { ignores: ['dist/', 'test-results/', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { eqeqeq: 'error', 'no-eval': 'error' } },
  { rules: { '@typescript-eslint/no-require-imports': ['error', { allow: SLOW_TO_LOAD }] } },
  Object.keys(layers).map((layer) => importRule(layer)),
  dialects.map((name) =>
    importRule('dialects', `dialects/${name}/**`, RELATIVES.find((names) => names.includes(name)) ?? [name]),
  ),
  importRule('dialects', 'dialects/registry.ts', dialects),
  {
    files: [`${SOURCE}/**`],
    ignores: layersWithIo.map((layer) => `${SOURCE}/${layer}/**`),
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: `${AT_TOP}[kind='let']`, message: NO_CACHE },
        {
          selector: `${AT_TOP} > VariableDeclarator[id.name=/^[a-z]/] > NewExpression[arguments.length=0]`,
          message: NO_CACHE,
        },
      ],
    },
  },
  {
    files: ['server/src/protocol/**'],
    rules: {
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(?!\\./)',
              allowTypeImports: true,
              message: 'The client bundles protocol/, so it imports only types from elsewhere.',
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
