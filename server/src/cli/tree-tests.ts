import { editFile } from '../host/edit-file';
import { expectationEdits, NO_CASES, readTreeCases, testTreeCase, type CaseVerdict } from '../index';
import { applyEdits } from '../text/edit';
import { printable } from '../text/printable';
import { sourceFile, type SourceFile } from '../text/source-file';
import { runToEnd } from '../text/task';
import { paint } from './colour';
import { placeText } from './diagnostic-text';
import { WrongCall } from './exit-status';
import { withTokensOf, type RunnableLanguage } from './runnable-language';

const CONTEXT_LINES = 2;

/** Runs the cases of a file in `trees`. With `update`, it first rewrites the expectations that do not hold. */
export async function testTreeFile(language: RunnableLanguage, file: SourceFile, update = false) {
  const { text, path } = file;
  const read = readTreeCases(text);
  if (read.cases.length === 0) throw new WrongCall(`${path}: ${NO_CASES}`);
  const verdicts: CaseVerdict[] = [];
  for (const treeCase of read.cases) {
    language = await withTokensOf(language, text.slice(treeCase.input.start, treeCase.input.end));
    verdicts.push(runToEnd(testTreeCase(language, text, treeCase)));
  }
  const edits = update ? expectationEdits(text, read, verdicts) : [];
  if (edits.length === 0) return { file, verdicts, updated: 0 };
  editFile(path, text, edits);
  const again: { file: SourceFile; verdicts: CaseVerdict[] } = await testTreeFile(
    language,
    sourceFile(path, applyEdits(text, edits), file.saved),
  );
  return { ...again, updated: edits.length };
}

/** The message, and the lines in which the expectation (`-`) and the result (`+`) differ. */
export function caseFailureText(file: SourceFile, { treeCase, message = '', actual }: CaseVerdict): string {
  const [before, after] = [treeCase.expected, actual ?? treeCase.expected].map((text) =>
    text ? text.split(/\r\n?|\n/) : [],
  );
  let [head, tail] = [0, 0];
  const shorter = Math.min(before.length, after.length);
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const kept = (from: number, to: number) =>
    before.slice(Math.max(from, 0), to).map((line) => `  ${printable(line)}`);
  const lines = [
    ...kept(head - CONTEXT_LINES, head),
    ...before.slice(head, before.length - tail).map((line) => paint('red', `- ${printable(line)}`)),
    ...after.slice(head, after.length - tail).map((line) => paint('green', `+ ${printable(line)}`)),
    ...kept(before.length - tail, before.length - tail + CONTEXT_LINES),
  ];
  const heading = `${paint('bold', placeText(file, treeCase.header))} ${paint('red', 'error:')} ${printable(message)}`;
  return [heading, ...(actual === undefined ? [] : lines.map((line) => `  ${line}`)), ''].join('\n');
}
