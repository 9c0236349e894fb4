import assert from 'node:assert/strict';
import { realVsCode } from '../support/vscode';

const LEXER = String.raw`%option noyywrap
%%
[0-9]+                      return NUMBER;
[c-z]+                      return NAME;
(a|b)*a(a|b){6}             return CODE;
"/*"([^*]|\*+[^*/])*\*+"/"  ;
[-+*/]                      return *yytext;
`;

const GRAMMAR = `%token NUMBER
%%
list
  : item
  | item ',' list
  ;
item: NUMBER | '(' list ')';
`;

describe('costs in VS Code', () => {
  const vscode = realVsCode({
    files: { 'words/scan.l': LEXER, 'lists/list.y': GRAMMAR },
    settings: { 'editor.codeLens': true },
  });
  const lenses = (file) => vscode.editor(file).locator('.codelens-decoration');

  it('mark the dear and the quadratic pattern', async () => {
    await vscode.open('scan.l');
    await lenses('scan.l').filter({ hasText: '/*' }).waitFor();
    assert.equal(await lenses('scan.l').count(), 3);
    await vscode.hover(vscode.editor('scan.l').getByText('"/*"').first(), 'unfinished token');
    await vscode.screenshot('costs-lexer');
    await vscode.dismissHover();
  });

  it('mark a right-recursive list until its quick fix is taken', async () => {
    await vscode.open('list.y');
    const lens = lenses('list.y').filter({ hasText: 'right-recursive' });
    await lens.waitFor();
    await vscode.goTo(5, 6);
    await vscode.openQuickFixes();
    await vscode.page.locator('.action-widget').getByText('Make list left-recursive').waitFor();
    await vscode.screenshot('costs-grammar');
    await vscode.page.keyboard.press('Enter');
    await lens.waitFor({ state: 'detached' });
    assert.match(await vscode.editor('list.y').innerText(), /\|\slist\s','\sitem/);
    assert.match(await lenses('list.y').innerText(), /4\srules/);
  });
});
