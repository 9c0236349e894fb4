import type { Command } from 'commander';
import { readSourceFile, readStandardInput } from '../../host/read-file';
import type { SourceFile } from '../../service/source-file';
import { tokenReports, type TokenReport } from '../../service/tokens';
import { CheckedFiles } from '../checked-files';
import { paintFor } from '../colour';
import { diagnosticText } from '../diagnostic-text';
import { EXIT, exitWith, statusFor } from '../exit-status';
import { jsonList } from '../json';
import { dialectOption, formatOption, type DialectOption } from '../options';
import { complain, print, remark } from '../output';
import { printable, printableJson } from '../printable';

interface TokensOptions extends DialectOption {
  readonly format: 'text' | 'json';
}

export function addTokensCommand(program: Command): void {
  program
    .command('tokens')
    .description('split a text into tokens as a lexer does')
    .argument('<lexer>', 'a lexer file')
    .argument('<input>', 'the file to split, or - for standard input')
    .addOption(formatOption(['text', 'json']))
    .addOption(dialectOption())
    .action(printTokens);
}

async function printTokens(lexerPath: string, inputPath: string, options: TokensOptions): Promise<void> {
  const lexer = new CheckedFiles([lexerPath], options).lexer(lexerPath);
  const input = inputPath === '-' ? await readStandardInput() : readSourceFile(inputPath);
  const tokens = tokenReports(lexer, input.text);

  exitWith(statusFor(lexer.diagnostics));
  for (const diagnostic of lexer.diagnostics) {
    if (diagnostic.severity === 'error' || diagnostic.code === 'limit-exceeded') {
      remark(await diagnosticText(lexer.file, diagnostic, paintFor(process.stderr)));
    }
  }
  if (!tokens) {
    complain(`Cannot run ${lexerPath} until the above is fixed.`);
    exitWith(EXIT.faultsFound);
    return;
  }
  await print(options.format === 'json' ? jsonList('tokens', tokens) : tokenLines(input, tokens));
}

function* tokenLines(input: SourceFile, tokens: Iterable<TokenReport>): Iterable<string> {
  const paint = paintFor(process.stdout);
  for (const { kind, start, text, mode, skipped } of tokens) {
    const { line, character } = input.lines.positionAt(start);
    const where = `${`${line + 1}:${character + 1}`.padEnd(8)} ${printable(mode).padEnd(10)}`;
    const style = kind === 'invalid' || kind === 'incomplete' ? 'red' : skipped ? 'dim' : 'bold';
    yield `${paint('dim', where)} ${paint(style, printable(kind).padEnd(16))} ${printableJson(text)}\n`;
  }
}
