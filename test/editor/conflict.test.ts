import assert from 'node:assert/strict';
import { realVsCode } from '../support/vscode';

const GRAMMAR = `%union { double number; }
%token <number> NUMBER
%type <number> sum

%%
sum : NUMBER
    | '(' sum ')' { $$ = $2; }
    | sum '+' sum { $$ = $1 + $3; }
    ;
`;

describe('a conflict in VS Code', () => {
  const vscode = realVsCode({
    files: { 'calc.y': GRAMMAR },
    settings: { 'editor.hover.above': false, 'breadcrumbs.enabled': false },
    // A hover scrolls once it is a quarter as high as the editor.
    viewport: { width: 960, height: 2200 },
  });
  const squiggle = () => vscode.squiggles('calc.y', 'warning').first();

  before(async () => {
    await vscode.open('calc.y');
    await vscode.command('View: Toggle Primary Side Bar Visibility');
    await squiggle().waitFor();
  });

  it('has a squiggle on the rule that reduces', async () => {
    const rule = await vscode.editor('calc.y').locator('.view-line', { hasText: "'+'" }).boundingBox();
    assert.equal((await squiggle().boundingBox()).y, rule.y);
  });

  for (const theme of ['light', 'dark']) {
    it(`shows the competing items on hover, in the ${theme} theme`, async () => {
      await vscode.useTheme(theme);
      const hover = await vscode.hover(squiggle(), '•');
      const text = (await hover.innerText()).replace(/\s+/g, ' ');
      const { y, height } = await hover.boundingBox();
      await vscode.screenshot(`conflict-hover-${theme}`, {
        clip: { x: 0, y: 0, width: 960, height: y + height + 20 },
      });
      await vscode.dismissHover();
      assert.match(text, /shift-reduce-conflict/);
      assert.match(text, /sum '\+' sum •/);
      assert.match(text, /sum • '\+' sum/);
    });
  }

  it('goes away when %left is typed', async () => {
    await vscode.goTo(4);
    await vscode.type("%left '+'");
    await vscode
      .editor('calc.y')
      .locator('.view-line', { hasText: /^%left\s'\+'$/ })
      .waitFor();
    await vscode.page.locator('#status\\.problems [aria-label="No Problems"]').waitFor();
    await squiggle().waitFor({ state: 'detached' });
  });
});
