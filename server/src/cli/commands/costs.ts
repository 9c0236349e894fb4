import type { Command } from 'commander';
import type { Analysis } from '../../analysis/analysis';
import { isCompiled } from '../../analysis/compiled-analysis';
import { grammarCostReport, type GrammarCostReport } from '../../analysis/costs/grammar-report';
import { lexerCostReport, type LexerCostReport } from '../../analysis/costs/lexer-report';
import { hasErrors } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import { runToEnd } from '../../text/task';
import { CheckedFiles } from '../checked-files';
import { paintFor } from '../colour';
import { costsText } from '../costs-text';
import { isObstacle, reportFaults } from '../faults';
import {
  costModelOption,
  defineOption,
  dialectOption,
  formatOption,
  lrTypeOption,
  type FileOptions,
} from '../options';
import { failWith, print } from '../output';
import { printableJson } from '../../text/printable';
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
  showProgress(`measure ${path}`);
  const analysis = new CheckedFiles([path], options).alone(path);
  const { file, diagnostics, dialect } = analysis;
  await reportFaults(
    file,
    diagnostics.filter((found) => isObstacle(found) || found.code.endsWith('-recover-annotation')),
  );
  const report = reportOn(analysis, options);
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
      ? [printableJson(asJson({ path, dialect, ...report })), '\n']
      : costsText(file, report, paintFor(process.stdout)),
  );
}

function reportOn(
  analysis: Analysis,
  { constructions }: CostsOptions,
): GrammarCostReport | LexerCostReport | undefined {
  if (isCompiled(analysis)) return runToEnd(grammarCostReport(analysis, constructions));
  if (analysis.kind !== 'lexer') return undefined;
  // Ambiguous tokens leave the automata whole, but an unread pattern does not.
  const isWhole = !hasErrors(analysis.diagnostics.filter(({ code }) => code !== 'ambiguous-tokens'));
  return isWhole || analysis.dfas ? runToEnd(lexerCostReport(analysis)) : undefined;
}
