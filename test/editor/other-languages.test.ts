import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { name, version } from '../../package.json';
import { ROOT } from '../support/cli';
import { scratchFolder } from '../support/tools';
import { realVsCode } from '../support/vscode';

describe('files to which another extension gives a language', () => {
  const folder = scratchFolder();

  function otherExtension() {
    const languages = [
      { id: 'yacc', aliases: ['Other Yacc'] },
      { id: 'lex', aliases: ['Other Lex'] },
    ];
    const manifest = { name: 'other', publisher: 'test', version: '1.0.0', engines: { vscode: '^1.91.0' } };
    writeFileSync(
      join(folder.path, 'package.json'),
      JSON.stringify({ ...manifest, contributes: { languages } }),
    );
    const options = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '-o', 'other.vsix'];
    execFileSync(join(ROOT, 'node_modules/.bin/vsce'), ['package', ...options], {
      cwd: folder.path,
      stdio: 'pipe',
    });
    return join(folder.path, 'other.vsix');
  }

  const vscode = realVsCode({
    files: {
      'parse.y': '%token IF NAME\n%%\ns: IF NAME;\n',
      'parse.l': '%%\n[a-z]+ return NAME;\nif return IF;\n',
    },
    settings: { 'files.associations': { '*.y': 'yacc', '*.l': 'lex' } },
    viewport: { width: 1440, height: 900 },
    extensions: () => [join(ROOT, `${name}-${version}.vsix`), otherExtension()],
  });
  const status = (text) => vscode.page.locator('.statusbar-item', { hasText: text });

  for (const [file, language, partner] of [
    ['parse.y', 'Other Yacc', 'Lexer: parse.l'],
    ['parse.l', 'Other Lex', 'Grammar: parse.y'],
  ]) {
    it(`are checked and paired as ${language}`, async () => {
      await vscode.open(file);
      await status(language).waitFor();
      await status(partner).waitFor();
      await vscode.squiggles(file, 'warning').first().waitFor();
      await vscode.screenshot(`other-language-${file}`);
    });
  }
});
