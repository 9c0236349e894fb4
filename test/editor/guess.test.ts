import { previewPage } from '../support/preview-page';
import { realVsCode } from '../support/vscode';

describe('a guess in the preview', () => {
  const vscode = realVsCode({
    files: {
      'o.y': `%token ID Op\n%%\ne: ID '=' '-' ID | ID Op ID;\n`,
      'o.l': `%option noyywrap
%%
[a-z]+   return ID;
[=-]     return yytext[0];
[=-]+    { if (trim(yytext) == 1) return yytext[0]; return Op; }
.|\\n     ;
`,
    },
    viewport: { width: 1440, height: 900 },
  });
  const preview = previewPage(vscode);

  it('is told, and a click writes its comment', async () => {
    await preview.open('o.y');
    await preview.find('.verdict').waitFor();
    await preview.type('a=-b');
    await preview.find('.notice', /rests on a guess.*o\.l:5.*“=-” as Op/).waitFor();
    await vscode.screenshot('preview-guess');
    await preview.find('.notice button', 'Write Comment').click();
    await preview.find('.notice').waitFor({ state: 'detached' });
    await vscode
      .editor('o.l')
      .getByText(/@legwork\.token\sOp\sfor\s"=-"/)
      .waitFor();
  });
});
