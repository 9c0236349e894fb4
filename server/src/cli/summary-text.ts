import { describeClass, readAs, type Stats } from '../index';
import type { Diagnostic, Severity } from '../text/diagnostic';
import { printable } from '../text/printable';
import { runToEnd } from '../text/task';
import { counted } from '../text/wording';
import type { CheckedFile } from './checked-files';
import { paint } from './colour';
import { SEVERITY_STYLES } from './diagnostic-text';

/** What a reader takes a grammar or a lexer for, unless told otherwise. */
const USUAL_TOOLS = ['Bison', 'Flex', 'Legs'];

/** "calc.y: 30 states, 4 shift/reduce conflicts, not LR(1); 2 warnings" */
export function summaryText({ analysis, file, diagnostics }: CheckedFile): string {
  const stats = statsWords(analysis.stats);
  const grammarClass = analysis.kind === 'grammar' && runToEnd(describeClass(analysis));
  if (grammarClass) stats.push(grammarClass);
  const findings = findingsWords(diagnostics);
  const tool = readAs(analysis);
  const dialect = !tool || USUAL_TOOLS.includes(tool) ? [] : [`read as ${tool}`];
  const parts = [stats, dialect, findings]
    .filter((words) => words.length > 0)
    .map((words) => words.join(', '));
  return `${paint('bold', `${printable(file.path)}:`)} ${parts.join('; ')}\n`;
}

function statsWords({ states, shiftReduce, reduceReduce, shiftShift }: Stats): string[] {
  if (states === undefined) return [];
  const words = [counted(states, 'state')];
  if (shiftReduce) words.push(counted(shiftReduce, 'shift/reduce conflict'));
  if (reduceReduce) words.push(counted(reduceReduce, 'reduce/reduce conflict'));
  if (shiftShift) words.push(counted(shiftShift, 'shift/shift conflict'));
  if (shiftReduce === 0 && words.length === 1) words.push('no conflicts');
  return words;
}

function findingsWords(diagnostics: readonly Diagnostic[]): string[] {
  if (diagnostics.length === 0) return [paint('green', 'no problems')];
  return (Object.keys(SEVERITY_STYLES) as Severity[]).flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    const noun = severity === 'info' ? 'remark' : severity;
    return count > 0 ? [paint(SEVERITY_STYLES[severity], counted(count, noun))] : [];
  });
}
