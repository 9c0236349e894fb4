import { Option, type Command } from 'commander';
import { pairedReports, type TokenReport } from '../../index';
import { COLUMN_UNITS, type ColumnUnit } from '../../text/column-units';
import { Columns } from '../../text/columns';
import { printable, printableJson } from '../../text/printable';
import type { SourceFile } from '../../text/source-file';
import { CheckedFiles } from '../checked-files';
import { paint } from '../colour';
import { jsonList } from '../json';
import { dialectOption, formatOption, type DialectOption } from '../options';
import { failWith, print } from '../output';
import { readSampleFile } from '../read-sample';

interface TokensOptions extends DialectOption {
  readonly format: 'text' | 'json';
  readonly columns?: ColumnUnit;
}

export function addTokensCommand(program: Command): void {
  program
    .command('tokens')
    .description('split a text into tokens as a lexer does')
    .argument('<lexer>', 'a lexer file')
    .argument('<input>', 'the file to split, or - for standard input')
    .addOption(
      new Option('--columns <unit>', 'count columns in this unit (default: utf-16)').choices(COLUMN_UNITS),
    )
    .addOption(formatOption(['text', 'json']))
    .addOption(dialectOption())
    .action(printTokens);
}

async function printTokens(lexerPath: string, inputPath: string, options: TokensOptions): Promise<void> {
  const files = new CheckedFiles([lexerPath], options);
  const lexer = files.lexer(lexerPath);
  const input = await readSampleFile(inputPath, lexer);
  const tokens = pairedReports(lexer, files.pairOf(lexerPath), input.text);

  files.reportObstacles(lexer);
  if (!tokens) return failWith(`Cannot run ${lexerPath} until the above is fixed.`);
  if (options.format === 'text') await print(tokenLines(columnsOf(input, options.columns), tokens));
  else if (options.columns === undefined) await print(jsonList('tokens', tokens));
  else await print(jsonList('tokens', withPlaces(columnsOf(input, options.columns), tokens)));
}

function columnsOf({ text, lines }: SourceFile, unit: ColumnUnit = 'utf-16'): Columns {
  return new Columns(text, lines, unit);
}

function* withPlaces(columns: Columns, tokens: Iterable<TokenReport>): Iterable<object> {
  for (const token of tokens) yield { ...token, ...columns.placeOf(token.start) };
}

function* tokenLines(columns: Columns, tokens: Iterable<TokenReport>): Iterable<string> {
  for (const { kind, start, text, mode, skipped } of tokens) {
    const where = `${columns.label(start).padEnd(8)} ${printable(mode).padEnd(10)}`;
    const style = kind === 'invalid' || kind === 'incomplete' ? 'red' : skipped ? 'dim' : 'bold';
    yield `${paint('dim', where)} ${paint(style, printable(kind).padEnd(16))} ${printableJson(text)}\n`;
  }
}
