import assert from 'node:assert/strict';
import { DEAD_TOKEN_LEXER } from '../support/samples';
import { realVsCode } from '../support/vscode';

describe('a dead .legs token in VS Code', () => {
  const vscode = realVsCode({ files: { 'bits.legs': DEAD_TOKEN_LEXER } });

  it('is flagged on its line, with the tokens that take its text', async () => {
    await vscode.open('bits.legs');
    await vscode.squiggles('bits.legs', 'warning').first().waitFor();
    const problem = (await vscode.problems()).filter({ hasText: 'unreachable-token' });
    const text = await problem.innerText();
    await vscode.hover(vscode.squiggles('bits.legs', 'warning').first(), 'unreachable-token');
    await vscode.screenshot('dead-token');
    for (const expected of [/\bbit\b/, /\bzero\b/, /\bone\b/, /Ln 4,/]) assert.match(text, expected);
  });
});
