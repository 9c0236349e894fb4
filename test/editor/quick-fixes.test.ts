import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { DEAD_TOKEN_LEXER } from '../support/samples';
import { realVsCode } from '../support/vscode';

const LEXER = '%%\n.|\\n ;\n';

const AMBIGUOUS = `%token NUMBER

%%
e : NUMBER
  | e '+' e
  | e '*' e
  ;
`;

const UNTIDY = `%token   NUMBER
%%
sum : term
    | sum '+' term
    ;
term: NUMBRE
 |'('   sum ')'
;
`;

describe('quick fixes, formatting and generating in VS Code', () => {
  const vscode = realVsCode({
    files: {
      'mark/marked.l': `\ufeff${LEXER}`,
      'conflict/calc.y': AMBIGUOUS,
      'untidy/sum.y': UNTIDY,
      'broken/broken.y': '%%\ns:   A {\n',
      'words/words.legs': '# Patterns\nhex: $Hex+\nword: $Ascii_Letter+\n',
      'total/total.y': "%token NUMBER\n%%\nsum: NUMBER | sum '+' NUMBER { $$ = $1 + $3; };\n",
      'total/total.legs': '# Patterns\nnumber: $Dec+\nplus: \\+\n',
      'dead/bits.legs': DEAD_TOKEN_LEXER,
    },
  });
  const line = (text) => vscode.editor('sum.y').locator('.view-line', { hasText: text });
  const textOf = async (text) => (await line(text).innerText()).replace(/\s/g, ' ');

  it('removes a byte-order mark, and its warning with it', async () => {
    await vscode.open('marked.l');
    const squiggle = vscode.squiggles('marked.l', 'warning').first();
    await squiggle.waitFor();
    // The cursor starts at the mark, and VS Code asks for the light bulb anew only when it moves.
    await vscode.goTo(2, 1);
    await vscode.goTo(1, 1);
    await vscode.openQuickFixes();
    await vscode.page.getByText('Remove the byte-order mark').first().waitFor();
    await vscode.page.keyboard.press('Enter');
    await squiggle.waitFor({ state: 'detached' });
    await vscode.page.locator('.statusbar-item', { hasText: 'with BOM' }).waitFor({ state: 'detached' });
    await eventually(() => assert.equal(readFileSync(join(vscode.folder, 'mark/marked.l'), 'utf8'), LEXER));
  });

  it('offers a conflict’s fixes with their results, and applies one', async () => {
    await vscode.open('calc.y');
    const squiggle = vscode.squiggles('calc.y', 'warning').first();
    await squiggle.waitFor();
    await vscode.goTo(5, 6);
    await vscode.openQuickFixes();
    const rows = vscode.page.locator('.action-widget .monaco-list-row.action');
    await rows.first().waitFor();
    await vscode.screenshot('conflict-fix');
    assert.match(
      await rows.first().innerText(),
      /^Declare '\+' left-associative \(conflicts 4 → 3\): reads \(e '\+' e\) '\+' e/,
    );

    await vscode.page.keyboard.press('ArrowDown');
    await rows.and(vscode.page.locator('.focused', { hasText: '(conflicts 4 → 0)' })).waitFor();
    await vscode.page.keyboard.press('Enter');
    await squiggle.waitFor({ state: 'detached' });
    const lines = await vscode.editor('calc.y').locator('.view-line', { hasText: '%left' }).allInnerTexts();
    assert.deepEqual(lines.map((line) => line.replace(/\s/g, ' ')).sort(), ["%left '*'", "%left '+'"]);
  });

  it('formats a file, and corrects a name', async () => {
    await vscode.open('sum.y');
    const squiggle = vscode.squiggles('sum.y', 'error').first();
    await squiggle.waitFor();
    await vscode.command('Format Document');
    await line(/^\s{5}\|\s'\('/).waitFor();
    assert.deepEqual([await textOf('%token'), await textOf("')'")], ['%token NUMBER', "     | '(' sum ')'"]);

    await vscode.goTo(6, 10);
    await vscode.openQuickFixes();
    const rows = vscode.page.locator('.action-widget .monaco-list-row.action');
    await rows.first().waitFor();
    await vscode.screenshot('spelling-fix');
    assert.match(await rows.first().innerText(), /^Change to NUMBER/);
    await vscode.page.keyboard.press('Enter');
    await squiggle.waitFor({ state: 'detached' });
    assert.equal(await textOf(/^term/), 'term : NUMBER');
  });

  it('says why it leaves a broken file alone', async () => {
    await vscode.open('broken.y');
    await vscode.squiggles('broken.y', 'error').first().waitFor();
    await vscode.command('Format Document');
    const toast = vscode.page.locator('.notification-list-item-message', { hasText: 'was not formatted' });
    assert.match(
      await toast.innerText(),
      /^broken\.y was not formatted\. Line 2 cannot be read\. This \{ is never closed/,
    );
  });

  it('settles an ambiguity with a quick fix, then writes the lexer and opens it', async () => {
    await vscode.open('words.legs');
    const squiggle = vscode.squiggles('words.legs', 'error').first();
    await squiggle.waitFor();
    await vscode.goTo(3, 2);
    await vscode.openQuickFixes();
    await vscode.page
      .locator('.action-widget .monaco-list-row.action', { hasText: 'Give hex priority' })
      .waitFor();
    await vscode.page.keyboard.press('Enter');
    await squiggle.waitFor({ state: 'detached' });

    await vscode.command('Legwork: Generate Standalone Lexer');
    await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Python' }).click();
    await vscode.page.locator('.quick-input-title', { hasText: 'Generate the Lexer' }).waitFor();
    await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'words.legs' }).waitFor();
    await vscode.page.keyboard.press('Enter');
    await vscode.editor('words_lexer.py').locator('.view-line', { hasText: 'words.legs' }).waitFor();
  });

  it('writes a parser, opens it, and says that its actions are left out', async () => {
    await vscode.open('total.y');
    await vscode.command('Legwork: Generate Standalone Parser');
    await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'TypeScript' }).click();
    await vscode.page.locator('.quick-input-title', { hasText: 'Generate the Parser' }).waitFor();
    await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'total.legs' }).waitFor();
    await vscode.page.keyboard.press('Enter');
    await vscode.editor('total.parser.ts').locator('.view-line', { hasText: 'total.legs' }).waitFor();
    await vscode.page.locator('.notification-toast', { hasText: 'leaves out the action' }).waitFor();
    await vscode.screenshot('generated-parser');
  });

  it('flags a dead .legs token on its line, with the tokens that take its text', async () => {
    await vscode.open('bits.legs');
    await vscode.squiggles('bits.legs', 'warning').first().waitFor();
    const problem = (await vscode.problems()).filter({ hasText: 'unreachable-token' });
    const text = await problem.innerText();
    await vscode.hover(vscode.squiggles('bits.legs', 'warning').first(), 'unreachable-token');
    await vscode.screenshot('dead-token');
    for (const expected of [/\bbit\b/, /\bzero\b/, /\bone\b/, /Ln 4,/]) assert.match(text, expected);
  });
});
