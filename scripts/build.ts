import { build, type BuildOptions, type Plugin } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import manifest from '../package.json';
import { codeCachePath } from '../server/src/host/cached-bundle';
import { diagnosticPages } from './diagnostic-pages';
import { languageNotices, thirdPartyNotices } from './third-party-notices';
import { extensionReadme } from './extension-readme';

const root = resolve(__dirname, '..');

/**
 * Each becomes `dist/NAME.js`. An `import()` of one of these from another stays a reference to that file,
 * so Node does not even parse a heavy library until a command needs it.
 */
const nodeBundles = {
  legwork: 'server/src/cli/main.ts',
  commands: 'server/src/cli/all-commands.ts',
  library: 'server/src/library/library.ts',
  extension: 'client/src/extension.ts',
  graphviz: 'server/src/host/graphviz.ts',
  'graphviz-layout': 'server/src/host/graphviz-layout.ts',
  'textmate-engine': 'server/src/host/textmate-engine.ts',
  'to-javascript': 'server/src/host/to-javascript.ts',
};

/** Each becomes `dist/language/NAME.js`, which `legwork extension` copies. */
const languageBundles = {
  client: 'client/src/language-client.ts',
  server: 'server/src/lsp/language/main.ts',
  lexer: 'server/src/lsp/language/lexer.ts',
};

/** Each becomes `dist/web/NAME.js`, for VS Code in a browser and for the playground. */
const webBundles = {
  extension: 'client/src/extension.ts',
  'textmate-engine': 'server/src/host/browser/textmate-bundle.ts',
};

/** Each becomes `dist/pages/NAME.js` and `NAME.css`, which a `PanelHost` shows in a webview. */
const pageBundles = {
  pictures: 'client/src/webview/pictures/main.tsx',
  preview: 'client/src/webview/preview/main.tsx',
};

const linkBundles: Plugin = {
  name: 'link-bundles',
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      if (kind !== 'dynamic-import') return undefined;
      const source = resolve(resolveDir, `${path}.ts`);
      const bundle = Object.entries(nodeBundles).find(([, entry]) => join(root, entry) === source);
      return bundle && { path: `./${bundle[0]}.js`, external: true };
    });
  },
};

/** Commander can run a subcommand as a program. Legwork's are none, and loading that module shows in a cold start. */
const noSubprograms: Plugin = {
  name: 'no-subprograms',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: 'empty' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

/** jsonc-parser makes 1,200 strings for its formatter as it loads, even in a bundle that only parses. */
const noUnusedIndents: Plugin = {
  name: 'no-unused-indents',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/string-intern$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, `${path}.js`),
      sideEffects: false,
    }));
  },
};

/** The bundles whose bytecode is saved, each with a command and the fixtures that run its most used parts. */
const cachedBundles = {
  'dist/check.js': [
    'check',
    'examples',
    'pairs/calc',
    'cases/flex',
    'cases/bison/valid-c.y',
    'cases/bison/values.y',
  ],
  'dist/commands.js': ['test', 'examples'],
};

const nodeOptions = {
  absWorkingDir: root,
  entryPoints: nodeBundles,
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // `import()` becomes `require`: starting Node's ES module loader shows in a cold start.
  supported: { 'dynamic-import': false },
  external: ['vscode'],
  // Its main file hides its imports from a bundler.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  plugins: [linkBundles, noSubprograms, noUnusedIndents],
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  logLevel: 'warning',
  write: false,
  metafile: true,
} satisfies BuildOptions;

/** The `browser` fields of `server/package.json` and `client/package.json` replace the files that need Node. */
const webOptions = {
  ...nodeOptions,
  entryPoints: webBundles,
  outdir: 'dist/web',
  platform: 'browser',
  target: 'es2023',
  supported: {},
  alias: {
    ...nodeOptions.alias,
    path: 'pathe',
    'node:path': 'pathe',
    'vscode-languageclient/node': 'vscode-languageclient/browser',
    'vscode-languageserver/node': 'vscode-languageserver/browser',
  },
  // Picomatch asks for these.
  define: { 'process.platform': '"linux"', 'process.version': '"v20.0.0"' },
  plugins: [],
  minify: true,
} satisfies BuildOptions;

const workerOptions = {
  ...webOptions,
  entryPoints: { server: 'server/src/lsp/browser/worker.ts' },
  format: 'iife',
} satisfies BuildOptions;

/** Short names load faster. A command prints no stack trace, so nobody reads them. */
const checkOptions = {
  ...nodeOptions,
  entryPoints: { check: 'server/src/cli/check-alone.ts' },
  minifyIdentifiers: true,
} satisfies BuildOptions;

const languageOptions = {
  ...nodeOptions,
  entryPoints: languageBundles,
  outdir: 'dist/language',
  minifyIdentifiers: true,
} satisfies BuildOptions;

const pageOptions = {
  absWorkingDir: root,
  entryPoints: pageBundles,
  outdir: 'dist/pages',
  bundle: true,
  target: 'es2022',
  loader: { '.ttf': 'file' },
  assetNames: '[name]',
  minify: true,
  logLevel: 'warning',
  write: false,
  metafile: true,
} satisfies BuildOptions;

/** A rename is atomic, so a test or an editor that starts during a build never reads half a file. */
function replaceFile(path: string, contents: string | Uint8Array, mode = 0o644): void {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, path);
}

/** An earlier build's bundle would otherwise be packaged. */
function removeOtherBundles(current: readonly string[]): void {
  for (const folder of new Set(current.map((path) => dirname(path))))
    for (const path of readdirSync(folder).map((name) => join(folder, name)))
      if (path.endsWith('.js') && !current.includes(path)) rmSync(path);
}

function runScript(name: string, ...args: string[]): void {
  execFileSync(process.execPath, [...process.execArgv, join(__dirname, name), ...args], {
    cwd: root,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

/** What `dist/` holds beside the bundles. The arguments are the sources of all bundles, and of `languageBundles`. */
async function writeOtherFiles(inputs: readonly string[], languageInputs: readonly string[]): Promise<void> {
  const read = (path: string) => readFileSync(join(root, path));
  const write = (name: string, contents: string | Uint8Array) =>
    replaceFile(join(root, 'dist', name), contents);
  write('onig.wasm', read('node_modules/vscode-oniguruma/release/onig.wasm'));
  write('library.d.ts', read('server/src/library/api.d.ts'));
  // The schema lists the dialects, which need the Unicode tables.
  const { projectFileSchema } = await import('../schemas/project-file');
  write('legwork.schema.json', JSON.stringify(projectFileSchema(), null, 2));
  for (const { name, text } of diagnosticPages()) write(`diagnostics/${name}`, text);
  write('README.md', extensionReadme(read('README.md').toString(), 'repository' in manifest));
  write('THIRD-PARTY-NOTICES.txt', thirdPartyNotices(root, inputs));
  write('language/THIRD-PARTY-NOTICES.txt', languageNotices(root, languageInputs));
}

async function main(): Promise<void> {
  runScript('unicode-tables.ts');
  runScript('parser-runtimes.ts');
  const bundles = await Promise.all([
    build(languageOptions),
    build(nodeOptions),
    build(checkOptions),
    build(pageOptions),
    build(webOptions),
    build(workerOptions),
  ]);
  // V8 would take an old cache for any new source of the same length.
  for (const bundle of Object.keys(cachedBundles)) rmSync(codeCachePath(join(root, bundle)), { force: true });
  const outputs = bundles.flatMap(({ outputFiles }) => outputFiles);
  for (const { path, contents, text } of outputs)
    replaceFile(path, contents, text.startsWith('#!') ? 0o755 : undefined);
  removeOtherBundles(outputs.map(({ path }) => path));
  await writeOtherFiles(
    bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
    Object.keys(bundles[0].metafile.inputs),
  );
  for (const [bundle, call] of Object.entries(cachedBundles)) runScript('code-cache.ts', bundle, ...call);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
