import {
  backingUpWords,
  byRemedy,
  costText,
  grammarSummary,
  lexerSummary,
  listWords,
  type BackingUpReport,
  type GrammarCostReport,
  type LexerCostReport,
} from '../index';
import { printable } from '../text/printable';
import { code, paragraph, type Inline } from '../text/rich-text';
import type { SourceFile } from '../text/source-file';
import type { Span } from '../text/span';
import { counted, listed, withCommas } from '../text/wording';
import { paint } from './colour';
import { terminalText } from './rich-text';

const MAX_NAME_WIDTH = 48;
const MAX_CHEAPEST = 12;

type Cell = string | number | undefined;

export function* costsText(file: SourceFile, report: GrammarCostReport | LexerCostReport): Iterable<string> {
  const lineOf = (span: Span) => file.lines.lineAt(span.start) + 1;
  const note = (span: Span, words: Inline[]) =>
    `${paint('bold', `${printable(file.path)}:${lineOf(span)}`)}\n${terminalText([paragraph(...words)])}`;
  const summary = report.kind === 'lexer' ? lexerSummary(report.stats) : grammarSummary(report.stats);
  yield `${paint('bold', printable(file.path))}: ${summary.join(', ')}\n\n`;

  if (report.kind === 'lexer') {
    const { modes, tokens } = report;
    if (modes.length > 1) {
      const ranked = modes.toSorted((a, b) => (b.states ?? 0) - (a.states ?? 0));
      yield table(
        ['states', 'classes', 'bytes', 'mode'],
        ranked.map((mode) => [mode.states, mode.classes, mode.tableBytes, mode.name]),
      );
    }
    const rows = tokens.map(({ name, span, states, backingUp }) => [
      states,
      lineOf(span),
      shortened(name),
      backingUpCell(backingUp),
    ]);
    yield table(['states', 'line', 'token', 'backs up'], rows);
    for (const { span, backingUp } of tokens)
      if (backingUp?.quadratic) yield note(span, backingUpWords(backingUp, modes.length > 1));
    return;
  }

  const { constructions, symbols, rightRecursiveLists, unrepairableStates } = report;
  if (constructions) {
    const rows = constructions.map(({ lrType, states, conflicts }) => [
      states,
      conflicts,
      states ? lrType : `${lrType} (past the limit)`,
    ]);
    yield table(['states', 'conflicts', 'construction'], rows);
  }
  const rows = symbols
    .filter(
      ({ isTerminal, name, recoveryCost }) =>
        !isTerminal || (name !== 'error' && recoveryCost !== (report.costModel === 'length' ? 1 : 0)),
    )
    .map(({ name, states, kernelStates, recoveryCost, cheapest }) => {
      const text = cheapest.slice(0, MAX_CHEAPEST).join(' ') + (cheapest.length > MAX_CHEAPEST ? ' …' : '');
      return [
        kernelStates,
        states,
        shortened(name),
        costText(recoveryCost),
        text || (recoveryCost < Infinity ? '(empty)' : ''),
      ];
    });
  yield table(['reading', 'states', 'symbol', 'recovery', 'cheapest'], rows);
  for (const list of rightRecursiveLists) yield note(list.span, listWords(list));
  for (const [remedy, stuck] of byRemedy(unrepairableStates)) {
    const states = listed(
      stuck.map(({ state }) => String(state)),
      12,
    );
    const where = stuck.length > 1 ? `states ${states}, such as at ` : `state ${states}, at `;
    yield note(stuck[0].span, [
      `No repair finishes an input that ends in ${where}`,
      code(stuck[0].item),
      `. ${remedy}`,
    ]);
  }
}

function backingUpCell(backingUp: BackingUpReport | undefined): string {
  if (!backingUp) return '';
  const { distance, text, quadratic } = backingUp;
  if (quadratic) return `quadratic on ${quadratic.repeat}`;
  return `${distance === Infinity ? 'without bound' : counted(distance, 'character')} on ${text}`;
}

function shortened(name: string): string {
  return name.length > MAX_NAME_WIDTH ? `${[...name].slice(0, MAX_NAME_WIDTH - 1).join('')}…` : name;
}

/** Columns of numbers are set to the right, and a missing number is a dash. */
function table(headings: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const textOf = (cell: Cell) => (typeof cell === 'number' ? withCommas(cell) : printable(cell ?? '-'));
  const texts = [headings, ...rows].map((row) => row.map(textOf));
  const widths = headings.map((_, column) =>
    texts.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const isText = headings.map((_, column) => typeof rows.at(0)?.[column] === 'string');
  const [head, ...lines] = texts.map((row) =>
    row
      .map((text, column) => (isText[column] ? text.padEnd(widths[column]) : text.padStart(widths[column])))
      .join('  ')
      .trimEnd(),
  );
  return [paint('dim', head), ...lines, '\n'].join('\n');
}
