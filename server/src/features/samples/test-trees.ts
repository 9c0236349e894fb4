import { parseSample } from '../../analysis/parse/parse-sample';
import type { Language } from '../../analysis/parse/sample-reader';
import type { TextEdit } from '../../text/edit';
import { isFailure } from '../../text/failure';
import { LineIndex } from '../../text/line-index';
import type { Task } from '../../text/task';
import { compactTree, wordsOf } from './compact-tree';
import { verdictOn, type SampleVerdict } from './test-samples';
import type { TreeCase, TreeCases } from './tree-cases';

export interface CaseVerdict extends SampleVerdict {
  readonly treeCase: TreeCase;
  /** What the expectation would have to be. Missing if the input has neither a tree nor an error's position. */
  readonly actual?: string;
}

const LINE_BREAK = /\r\n?|\n/;

export const NO_CASES = 'This file has no case. Start each with a line such as “=== name”.';

/** `text` is that of the whole file. */
export function* testTreeCase(language: Language, text: string, treeCase: TreeCase): Task<CaseVerdict> {
  const { name, input: span, expected } = treeCase;
  const input = text.slice(span.start, span.end);
  const parse = yield* parseSample(language, input);
  const verdict = {
    ...verdictOn(language, parse, !isFailure(parse) && parse.accepted ? 'accept' : 'reject'),
    treeCase,
  };
  if (isFailure(parse) || !verdict.passed) return verdict;
  const error = parse.errors.at(0);
  const place = error && new LineIndex(input).rangeOf(error.span).start;
  const actual = place ? `error at ${place.line + 1}:${place.character + 1}` : compactTree(parse, input);
  if (wordsOf(actual) === wordsOf(expected)) return { ...verdict, actual };
  const message =
    expected === ''
      ? `“${name}” has no expectation. legwork test --update writes one.`
      : `“${name}” ${error ? `fails. ${error.message}` : 'has another tree.'}`;
  return { ...verdict, passed: false, covered: [], message, actual };
}

/** Replaces each failing case's expectation by what is so. */
export function expectationEdits(
  text: string,
  { markLength }: TreeCases,
  verdicts: readonly CaseVerdict[],
): TextEdit[] {
  const usualBreak = LINE_BREAK.exec(text)?.[0] ?? '\n';
  return verdicts.flatMap(({ passed, actual, treeCase: { input, tail } }) => {
    if (passed || actual === undefined) return [];
    // Another line break than the input's own could merge with a CR at its end.
    const lineBreak = LINE_BREAK.exec(text.slice(tail.start, tail.start + 2))?.[0] ?? usualBreak;
    const lines = ['-'.repeat(markLength), ...actual.split('\n')];
    const isAtLineStart = input.end === input.start && LINE_BREAK.test(text[tail.start - 1]);
    const isBeforeText = /[^\r\n \t]/.test(text.charAt(tail.end));
    return {
      span: tail,
      text: (isAtLineStart ? '' : lineBreak) + lines.join(lineBreak) + (isBeforeText ? lineBreak : ''),
    };
  });
}
