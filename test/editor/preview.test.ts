import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { exampleFiles, previewPage } from '../support/preview-page';
import { realVsCode } from '../support/vscode';

const RECORD = '{"name": "Zoë", "tags": [1, 2.5, true, null]},\n';
const PLACES = `%token WORD
%%
stmt: place ';' | kind WORD ';';
place: WORD | place '[' place ']';
kind: WORD | WORD '[' ']';
`;
const LINES = 22_000;

describe('the preview in VS Code', () => {
  const vscode = realVsCode({
    files: {
      ...exampleFiles(),
      'places.y': PLACES,
      'row.txt': 'row[i];',
      'json/large.txt': `[${RECORD.repeat(LINES)}"last"]`,
    },
    settings: {
      'files.autoSave': 'off',
      'editor.minimap.enabled': false,
      'workbench.activityBar.location': 'hidden',
    },
    viewport: { width: 1280, height: 800 },
  });
  const preview = previewPage(vscode);
  const { find } = preview;
  const press = (key) => vscode.page.keyboard.press(key);
  const cursorAt = (line) => vscode.page.locator('.statusbar-item', { hasText: `Ln ${line},` }).waitFor();

  async function inEachTheme(name) {
    for (const theme of ['light', 'high-contrast', 'dark']) {
      await vscode.useTheme(theme);
      await find(`body.vscode-${theme}`).waitFor();
      await vscode.page.mouse.move(0, 0);
      await vscode.screenshot(`${name}-${theme}`);
    }
  }

  it('starts with a generated sample, and follows typing in it', async () => {
    await vscode.command('View: Toggle Primary Side Bar Visibility');
    await preview.open('calc.y');
    await find('.verdict', 'Accepted').waitFor();
    assert.match(await find('.cm-content').innerText(), /\S/);
    await preview.type('1 + 2 * 3');
    await preview.hasTree('program', 'statement', 'expr', 'expr', 'NUMBER', "'+'", 'expr');
    const tokens = find('.token:not(.skipped)');
    await eventually(async () => assert.deepEqual(await tokens.allInnerTexts(), ['1', '+', '2', '*', '3']));
    await vscode.type(' +');
    await find('.errors', /1:12.*end of input.*NUMBER/).waitFor();
    await vscode.screenshot('preview-error');
    await press('Control+Z');
    await find('.errors').waitFor({ state: 'detached' });
    await preview.type('1 + 2 * 3');
    await find('.verdict', 'Accepted').waitFor();
  });

  it('applies a repair, as one step to undo', async () => {
    await preview.type('(1 2 * 3');
    await find('.results[aria-busy=false] .errors', 'insert').waitFor();
    await vscode.screenshot('preview-repair');
    await preview.press('Apply Repair');
    await find('.verdict', 'Accepted').waitFor();
    await press('Control+Z');
    await find('.cm-content', '(1 2 * 3').waitFor();
    await preview.type('1 + 2 * 3');
    await find('.verdict', 'Accepted').waitFor();
  });

  it('follows typing in the grammar, and keeps a stale tree while that is broken', async () => {
    await vscode.editor('calc.y').click();
    await vscode.goTo(5);
    await press('Alt+ArrowDown');
    await preview.hasTree('program', 'statement', 'expr', 'expr', 'expr', 'NUMBER', "'+'");
    await vscode.goTo(27, 5);
    await vscode.type('missing ');
    await find('.notice', /Stale.*calc\.y:27.*missing/).waitFor();
    await preview.hasTree('program', 'statement', 'expr', 'expr', 'expr');
    await vscode.screenshot('preview-stale');
    await vscode.command('File: Revert File');
    await find('.notice').waitFor({ state: 'detached' });
    await preview.hasTree('program', 'statement', 'expr', 'expr', 'NUMBER');
  });

  it('links the tree to the sample and the rules, by mouse and by keyboard', async () => {
    await vscode.goTo(27, 6);
    await find('.row.marked', '1 + 2 * 3').waitFor();
    await find('[role=treeitem]', /^expr2 \* 3/).click();
    await find('.details', "expr: expr '*' expr").waitFor();
    const selected = find('.cm-content .selected');
    await eventually(async () => assert.equal((await selected.allInnerTexts()).join(''), '2 * 3'));
    await inEachTheme('preview-tree');
    await find('[role=tree]').focus();
    await press('ArrowLeft');
    await find('[role=treeitem][aria-expanded=false]').waitFor();
    await eventually(async () => assert.equal(await find('[role=treeitem]').count(), 7));
    await press('Enter');
    await cursorAt(29);
  });

  it('says why a token won, and follows typing in the lexer', async () => {
    await preview.type('let größe = 1. ? <b>');
    await preview.show('Tokens');
    await find('[role=row]', 'let').first().click();
    await find('.details', /name \(line 8\) matches the same text, but is the wider pattern/).waitFor();
    await vscode.editor('calc.legs').waitFor();
    await find('[role=row]', 'number').click();
    await find('.details', /read on through \..*backed up/).waitFor();
    await preview.press('Hide Skipped Tokens');
    await find('[role=row]', 'spaces').first().waitFor({ state: 'detached' });
    await find('select[title^=Count]').selectOption('utf-8');
    await find('[role=row]', /equals=1:13/).waitFor();
    assert.equal(await find('b').count(), 0);
    await inEachTheme('preview-tokens');
    await find('.rule-link').click();
    await cursorAt(7);
    await press('End');
    await vscode.type(' | \\?');
    await find('[role=row]', /^number\?/).waitFor();
    await vscode.command('File: Revert File');
    await find('[role=row]', /^invalid\?/).waitFor();
  });

  it('keeps the typed sample and the view over a reload', async () => {
    await vscode.reload();
    await find('.cm-content', 'let größe = 1. ? <b>').waitFor();
    await find('[role=row]', /equals=1:13/).waitFor();
  });

  it("loads a conflict's example from its hover, and steps through the conflict", async () => {
    await vscode.closeEditors();
    await vscode.open('dangling-else.y');
    const hover = await vscode.hover(vscode.squiggles('dangling-else.y', 'warning').first(), 'Ambiguous');
    await hover.getByText('Try the example in the preview').click();
    await find('.headline', '2 trees').waitFor();
    assert.match(await find('.cm-content').innerText(), /^if \w+ then if \w+ then \w+ else \w+$/);
    assert.equal(await find('.parses figure').count(), 2);
    await inEachTheme('preview-parses');

    await preview.show('Steps');
    await preview.press('Next Conflict');
    await find('.conflict', 'Conflict on ELSE').waitFor();
    await find('.step [role=status]', 'Shift ELSE').waitFor();
    await find('.conflict label', 'Reduce').click();
    await find('.step [role=status]', 'Reduce by statement: IF NAME THEN statement').waitFor();
    await inEachTheme('preview-steps');
    await find('.step').focus();
    await press('End');
    await find('.step [role=status]', 'Accept').waitFor();
    const outerElse = 'statement(IF NAME THEN statement(IF NAME THEN statement(NAME)) ELSE statement(NAME))';
    await find(`.forest svg[aria-label^="${outerElse}"]`).waitFor();
  });

  it('shows mode stacks and TextMate scopes for a file of the workspace', async () => {
    await preview.open('interpolation.legs');
    await find('.chooser').click();
    await vscode.choose('nested.txt');
    await find('[role=row]', 'main › string › code › string').first().waitFor();
    await vscode.screenshot('preview-modes');
    await preview.show('Highlighting');
    await find('.highlighting', 'agrees with the lexer').waitFor();
    await find('.scope', /keyword.*print/).waitFor();
    await find('.cm-content [title^=keyword]', 'print').first().click();
    await find('.chosen-scope', /print.*keyword/).waitFor();
    await vscode.screenshot('preview-highlighting');
    await preview.press('Change Scope…');
    await vscode.choose('support.function');
    await vscode.page.getByPlaceholder('What should be support.function?').waitFor();
    await vscode.screenshot('preview-change-scope');
    await vscode.choose('All that');
    await find('.chosen-scope', 'support.function.print').waitFor();
    await vscode.editor('interpolation.legs').getByText('@legwork.scope').waitFor();
    await vscode.command('File: Revert File');
    await preview.press('Edit the File');
    await vscode.editor('nested.txt').click();
    await press('Control+End');
    await vscode.type('print;');
    await find('.errors', /3:6.*Unexpected ';'/).waitFor();
    await vscode.command('File: Revert File');
  });

  it('links to the conflict that lost a sample, and repairs a file', async () => {
    await preview.open('places.y');
    await find('.chooser').click();
    await vscode.choose('row.txt');
    await find('.results[aria-busy=false] .errors', /1:5.*shift\/reduce conflict on '\['/).waitFor();
    await preview.press('Go to Conflict');
    await cursorAt(4);
    await vscode.screenshot('preview-cause');
    await preview.press('Apply Repair');
    await find('.verdict', 'Accepted').waitFor();
    await vscode.editor('row.txt').getByText('row[] x;').click();
    await vscode.command('File: Revert File');
  });

  it('renders only what is in view of a 1 MB sample', async () => {
    await preview.open('json.y');
    await find('.chooser').click();
    await vscode.choose('large.txt');
    await find('.chooser', 'large.txt').waitFor();
    await find('.verdict', /Accepted\d{3},\d{3} tokens/).waitFor();
    await find('[role=tree]').focus();
    await press('End');
    await find('[role=treeitem][aria-selected=true]', "']'").waitFor();
    await find('.cm-content .token', '"last"').waitFor();
    await preview.show('Tokens');
    await find('[role=row]', `"last"${LINES + 1}:1`).waitFor();
    await vscode.screenshot('preview-large');
    assert.ok((await find('body *').count()) < 4000);
  });
});
