import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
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

const OPERATORS = [...'|&=<>+-*/%'].map((sign) => `'${sign}'`);
const POWER = `%token NUMBER POW "**"
${OPERATORS.map((operator) => `%left ${operator}`).join('\n')}
%%
e : NUMBER
  | e "**" e
${OPERATORS.map((operator) => `  | e ${operator} e`).join('\n')}
  ;
`;

/** The text of a hover that shows without scrolling. */
function firstScreen(hover) {
  return hover.evaluate((node) => {
    const view = node.querySelector('.monaco-scrollable-element').getBoundingClientRect();
    const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
    const shown = [];
    while (walker.nextNode()) {
      const range = document.createRange();
      range.selectNodeContents(walker.currentNode);
      const { bottom, right } = range.getBoundingClientRect();
      if (bottom <= view.bottom && right <= view.right) shown.push(walker.currentNode.textContent);
    }
    return shown.join(' ').replace(/\s+/g, ' ');
  });
}

describe('a conflict in VS Code', () => {
  const vscode = realVsCode({
    files: { 'calc.y': GRAMMAR, 'power.y': POWER },
    // VS Code's own size, which decides how much a hover shows.
    settings: { 'editor.fontSize': 14 },
    viewport: { width: 1440, height: 900 },
  });
  const squiggle = () => vscode.squiggles('calc.y', 'warning').first();

  before(async () => {
    await vscode.open('calc.y');
    await vscode.command('View: Toggle Primary Side Bar Visibility');
    await squiggle().waitFor();
  });

  it('has a squiggle on the rule that reduces', async () => {
    const rule = vscode.editor('calc.y').locator('.view-line', { hasText: "'+'" });
    await eventually(async () =>
      assert.equal((await squiggle().boundingBox()).y, (await rule.boundingBox()).y),
    );
  });

  it('shows the competing items on hover', async () => {
    const hover = await vscode.hover(squiggle(), '•');
    const text = (await hover.innerText()).replace(/\s+/g, ' ');
    await vscode.dismissHover();
    assert.match(text, /shift-reduce-conflict/);
    assert.match(text, /sum '\+' sum •/);
    assert.match(text, /sum • '\+' sum/);
  });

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

  it('is one message for a new operator, with both trees in view', async () => {
    await vscode.open('power.y');
    const squiggles = vscode.squiggles('power.y', 'warning');
    const text = await firstScreen(await vscode.hover(squiggles.first(), 'Ambiguous'));
    await vscode.screenshot('conflict-new-operator');
    await vscode.dismissHover();
    assert.equal(await squiggles.count(), 1);
    assert.match(
      text,
      /^"\*\*" has no precedence, which causes 21 conflicts.*9 more rules.*Shift.*Reduce.*╝.*[┘╝]/,
    );
  });

  for (const theme of ['light', 'dark']) {
    it(`shows the dangling else's example and both trees beside the walkthrough, in the ${theme} theme`, async () => {
      await vscode.useTheme(theme);
      if (theme === 'light') {
        await vscode.command('View: Toggle Primary Side Bar Visibility');
        await vscode.command('Welcome: Open Walkthrough');
        await vscode.page.getByPlaceholder(/Select a walkthrough/).waitFor();
        await vscode.choose('Get Started with Legwork');
        await vscode.page.getByRole('button', { name: 'Open the Dangling Else' }).click();
        await vscode.editor('dangling-else.y').locator('.codelens-decoration').first().waitFor();
      }
      const hover = await vscode.hover(vscode.squiggles('dangling-else.y', 'warning').first(), 'Ambiguous');
      const text = await firstScreen(hover);
      await vscode.screenshot(`conflict-walkthrough-${theme}`);
      const [box, editor] = [await hover.boundingBox(), await vscode.editor('dangling-else.y').boundingBox()];
      const x = Math.min(box.x, editor.x) - 8;
      const clip = { x, y: editor.y, width: 1440 - x, height: box.y + box.height + 16 - editor.y };
      await vscode.screenshot(`conflict-hover-${theme}`, { clip });
      await vscode.dismissHover();
      assert.match(text, /a dangling else\. “IF NAME THEN IF NAME THEN statement ELSE statement”/);
      assert.doesNotMatch(text, /in the automaton|in the preview/);
      assert.match(text, /Shift([^╚]+╚[^╝]+╝){2} Reduce([^╚]+╚[^╝]+╝){2}/);
    });
  }

  it('has links further down', async () => {
    const hover = await vscode.hover(
      vscode.squiggles('dangling-else.y', 'warning').first(),
      'in the listing',
    );
    await hover.getByText('in the listing').click();
    await vscode.page.locator('.monaco-editor[data-uri^="legwork-states:"]').waitFor();
  });
});
