import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { previewPage } from '../support/preview-page';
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

const SUM = `%token NUMBER
%left '+'
%left '*'
%%
sum
  : NUMBER
  | sum '+' sum
  | sum '*' sum
  | '(' sum ')'
  ;
`;

describe('lenses in VS Code', () => {
  const vscode = realVsCode({
    files: { 'words/scan.l': LEXER, 'lists/list.y': GRAMMAR, 'sums/sum.y': SUM },
    settings: { 'editor.codeLens': true, 'git.enabled': true },
  });
  const lenses = (file) => vscode.editor(file).locator('.codelens-decoration');

  it('mark the dear and the quadratic pattern', async () => {
    await vscode.open('scan.l');
    await lenses('scan.l').filter({ hasText: '/*' }).waitFor();
    await eventually(async () => assert.equal(await lenses('scan.l').count(), 3));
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
    await eventually(async () => assert.match(await lenses('list.y').first().innerText(), /4\srules/));
  });

  it('show what two swapped precedence lines regroup, and what the last commit lacks', async () => {
    const folder = join(vscode.folder, 'sums');
    const git = (...words) =>
      execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=', ...words], { cwd: folder });
    writeFileSync(join(folder, 'sum.y'), SUM.replace("  | '(' sum ')'\n", ''));
    for (const words of ['init --quiet', 'add sum.y', 'commit --quiet --message sums'])
      git(...words.split(' '));
    writeFileSync(join(folder, 'sum.y'), SUM);
    await vscode.page.setViewportSize({ width: 1440, height: 900 });
    await vscode.open('sum.y');
    await lenses('sum.y')
      .filter({ hasText: /adds\s“\(\s1\s\)”/ })
      .waitFor();
    await vscode.command('Legwork: Show What Changed in the Language');
    const { find } = previewPage(vscode);
    await find(
      '.changes [role=status]',
      'Different: 1 now accepted. Compared with the last commit.',
    ).waitFor();
    await find('figure', 'Rejected at “(”, token 1.').waitFor();

    await vscode.editor('sum.y').getByText("'+'").first().click();
    await vscode.page.keyboard.press('Alt+ArrowDown');
    await find('.change-list .row', 'Regrouped').waitFor();
    await lenses('sum.y')
      .getByText(/regroups\s“1\s\+\s1\s\*\s1”/)
      .click();
    await find('.cm-content', '1 + 1 * 1').waitFor();
    const trees = () => find('.side-by-side svg').evaluateAll((all) => all.map((svg) => svg.ariaLabel));
    await eventually(async () =>
      assert.deepEqual(await trees(), ['sum(1 + sum(1 * 1))', 'sum(sum(1 + 1) * 1)']),
    );
    await vscode.screenshot('changes');
  });
});
