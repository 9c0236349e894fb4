import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { commandLine } from '../support/cli';
import { languageServers } from '../support/language-client';
import { isTranscript } from './examples';
import { allPages, sectionsOf, textOf } from './pages';

const FILES = {
  yacc: 'example.y',
  lemon: 'example.lemon',
  lex: 'example.l',
  legs: 'example.legs',
  json: 'legwork.json',
};

/** By the protocol's number, less one. */
const SEVERITIES = ['error', 'warning', 'info', 'hint'];

describe("a diagnostic's entry", () => {
  const { folder, run } = commandLine();
  const startServer = languageServers();

  /** The severity and code of each diagnostic that a user would see for these blocks. */
  async function diagnosticsOf(code, blocks) {
    if (blocks.every(isTranscript)) return diagnosticsIn(blocks.map(textOf).join('\n'));
    const cwd = join(folder.path, `${code}-${blocks[0].lang}`);
    mkdirSync(cwd);
    for (const { lang, value } of blocks) writeFileSync(join(cwd, FILES[lang]), `${value}\n`);
    if (blocks[0].lang === 'json') return diagnosticsInEditor(cwd);
    const { stdout, stderr } = run(
      [/^textmate-|^invalid-scope$/.test(code) ? 'textmate' : 'check', FILES[blocks[0].lang]],
      {
        cwd,
      },
    );
    return diagnosticsIn(stdout + stderr);
  }

  function diagnosticsIn(output) {
    const lines = output.matchAll(/^\S+: (error|warning|info|hint): .* \[([a-z-]+)\]$/gm);
    return [...lines].map(([, severity, code]) => ({ severity, code }));
  }

  async function diagnosticsInEditor(cwd) {
    const client = await startServer();
    const uri = pathToFileURL(join(cwd, FILES.yacc)).href;
    await client.open(uri, "%%\ns: 'x';\n");
    const found = await client.diagnostics(uri);
    return found.map(({ severity, code }) => ({ severity: SEVERITIES[severity - 1], code }));
  }

  /** A grammar and a Flex lexer are one example together. */
  function examplesIn(blocks) {
    const code = blocks.filter(({ type }) => type === 'code');
    return code.map(({ lang }) => lang).join() === 'yacc,lex' ? [code] : code.map((block) => [block]);
  }

  const entries = allPages()
    .filter(({ path }) => path.startsWith('docs/diagnostics/'))
    .flatMap((page) => [...sectionsOf(page)])
    // Its example would be a bug to fix.
    .filter(([code]) => code !== 'internal-error');

  for (const [code, blocks] of entries) {
    it(`has an example that gets ${code}, and then a cure`, async () => {
      const examples = examplesIn(blocks);
      assert.notEqual(examples.length, 0, 'It has no example.');
      assert.notEqual(blocks.at(-1).type, 'code', 'No cure follows the last example.');
      for (const example of examples) {
        const found = await diagnosticsOf(code, example);
        const own = found.find((each) => each.code === code);
        assert.ok(own, `It gets only ${JSON.stringify(found)}.`);
        assert.match(textOf(blocks[0]), new RegExp(`^${own.severity}`, 'i'));
        const otherErrors = found.filter((each) => each.code !== code && each.severity === 'error');
        assert.deepEqual(otherErrors, []);
      }
    });
  }
});
