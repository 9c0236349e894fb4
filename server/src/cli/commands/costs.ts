import type { Command } from 'commander';
import { tuneCompilerFor } from '../../host/short-run';
import { reportCosts } from '../../index';
import { printableJson } from '../../text/printable';
import type { Span } from '../../text/span';
import { runToEnd } from '../../text/task';
import { CheckedFiles, isObstacle } from '../checked-files';
import { costsText } from '../costs-text';
import {
  costModelOption,
  defineOption,
  dialectOption,
  formatOption,
  lrTypeOption,
  type FileOptions,
} from '../options';
import { failWith, print } from '../output';
import { showProgress } from '../progress';

interface CostsOptions extends FileOptions {
  readonly format: 'text' | 'json';
  readonly constructions?: boolean;
}

export function addCostsCommand(program: Command): void {
  program
    .command('costs')
    .description('rank the rules of a grammar or lexer by what they cost')
    .argument('<file>', 'a grammar or lexer file')
    .addOption(costModelOption())
    .option('--constructions', "count a grammar's states under each construction")
    .addOption(lrTypeOption())
    .addOption(formatOption(['text', 'json']))
    .addOption(dialectOption())
    .addOption(defineOption())
    .action(printCosts);
}

async function printCosts(path: string, options: CostsOptions): Promise<void> {
  await tuneCompilerFor([path]);
  showProgress(`measure ${path}`);
  const files = new CheckedFiles([path], options);
  const analysis = files.analyze(path);
  const { diagnostics, dialect } = analysis;
  const file = files.shown(analysis);
  files.report(
    analysis,
    diagnostics.filter((found) => isObstacle(found) || found.code.endsWith('-recover-annotation')),
  );
  const report = runToEnd(reportCosts(analysis, options.constructions));
  if (!report) return failWith(`Cannot measure ${path} until the above is fixed.`);
  const asJson = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(asJson);
    if (typeof value !== 'object' || value === null) return value === Infinity ? 'infinity' : value;
    return Object.fromEntries(
      Object.entries(value).map(([key, field]: [string, unknown]) =>
        key === 'span' && field ? ['range', file.lines.rangeOf(field as Span)] : [key, asJson(field)],
      ),
    );
  };
  await print(
    options.format === 'json'
      ? [printableJson(asJson({ path, dialect: dialect?.name, ...report })), '\n']
      : costsText(file, report),
  );
}
