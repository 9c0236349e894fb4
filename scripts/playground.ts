// Writes the playground into dist/playground/, from the bundles that the build has made.
import { buildSync } from 'esbuild';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EXAMPLES, type Example } from '../client/src/example-list';
import { sideOf, type Work } from '../playground/work';
import { thirdPartyNotices } from './third-party-notices';

const root = join(__dirname, '..');
const site = join(root, 'dist/playground');

/** The extension shows this example without a lexer, but the playground has a place for one. */
const DANGLING_ELSE_LEXER = `# Patterns

if
then
else
name: [$Letter _]+
spaces: [\\s \\t \\n]+
`;

function workOf({ id, files }: Example): Work {
  const pathOf = (file: string) => join(root, 'test-fixtures/examples', file);
  const [grammar, lexer] = ['grammar', 'lexer'].map((side) => {
    const file = files.find((each) => sideOf(each) === side);
    return file && { name: file.replace(/.*\//, ''), text: readFileSync(pathOf(file), 'utf8') };
  });
  if (!grammar) throw new Error(`The example ${id} has no grammar.`);
  if (id === 'dangling-else') {
    const sample = 'if a then if b then x else y\n';
    return { version: 1, grammar, lexer: { name: `${id}.legs`, text: DANGLING_ELSE_LEXER }, sample };
  }
  const accepted = join(pathOf(files.find((each) => each.endsWith('.samples')) ?? 'none'), 'accept');
  const sample = existsSync(accepted)
    ? readFileSync(join(accepted, readdirSync(accepted).sort()[0]), 'utf8')
    : undefined;
  return { version: 1, grammar, lexer: lexer || { name: `${id}.legs`, text: '' }, sample };
}

/** See `playground/bundles.ts`. */
function writeAsScript(name: string, source: string): void {
  const content = readFileSync(join(root, source), name.endsWith('.wasm') ? 'base64' : 'utf8');
  const path = join(site, 'files', `${name}.js`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `document.currentScript.content = ${JSON.stringify(content)};\n`);
}

rmSync(site, { recursive: true, force: true });
const { metafile } = buildSync({
  absWorkingDir: root,
  entryPoints: ['playground/main.tsx', 'playground/colours.css'],
  outdir: site,
  bundle: true,
  target: 'es2023',
  tsconfig: 'client/src/webview/tsconfig.json',
  define: {
    EXAMPLE_WORKS: JSON.stringify(
      EXAMPLES.map((example) => ({ label: example.label, work: workOf(example) })),
    ),
  },
  minify: true,
  metafile: true,
  logLevel: 'warning',
});
cpSync(join(root, 'playground/index.html'), join(site, 'index.html'));
cpSync(join(root, 'media/icon.svg'), join(site, 'icon.svg'));
cpSync(join(root, 'dist/pages'), join(site, 'pages'), { recursive: true });
for (const name of ['web/server.js', 'graphviz-layout.js', 'web/textmate-engine.js', 'onig.wasm'])
  writeAsScript(name, `dist/${name}`);
for (const name of readdirSync(join(root, 'syntaxes')).filter((each) => each.endsWith('.tmLanguage.json')))
  writeAsScript(`syntaxes/${name}`, `syntaxes/${name}`);
const notices = [
  readFileSync(join(root, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8'),
  thirdPartyNotices(root, Object.keys(metafile.inputs)),
];
writeFileSync(join(site, 'THIRD-PARTY-NOTICES.txt'), notices.join('\n'));
