import { readSourceFile } from '../host/read-file';
import { errorReport, guessReport, testSample, type SampleFile, type SampleVerdict } from '../index';
import { printable } from '../text/printable';
import { sourceFile, type SourceFile } from '../text/source-file';
import { runToEnd } from '../text/task';
import { counted } from '../text/wording';
import { paint } from './colour';
import { withTokensOf, type RunnableLanguage } from './runnable-language';
import { sampleErrorText } from './sample-error-text';
import { caseFailureText, testTreeFile } from './tree-tests';

/** One file of samples, tested. A file in `trees` has a sample for each case. */
export interface TestedFile {
  readonly verdicts: readonly SampleVerdict[];
  /** The entries of `samples` in the JSON. */
  readonly reports: readonly object[];
  /** What the text output says of the file. */
  readonly text: string;
}

/** With `update`, a file in `trees` first gets the expectations that hold. */
export async function testSampleFile(
  language: RunnableLanguage,
  { path, expectation }: SampleFile,
  update = false,
): Promise<TestedFile> {
  const sample = readSourceFile(path);
  if (expectation === 'trees') return testCases(language, sample, update);
  const verdict = runToEnd(testSample(await withTokensOf(language, sample.text), sample.text, expectation));
  return {
    verdicts: [verdict],
    reports: [{ path, expectation, ...verdictReport(language, sample, verdict) }],
    text: failureText(language, sample, verdict),
  };
}

async function testCases(
  language: RunnableLanguage,
  saved: SourceFile,
  update: boolean,
): Promise<TestedFile> {
  const { file, verdicts, updated } = await testTreeFile(language, saved, update);
  const { path } = file;
  const reports = verdicts.map((verdict) => {
    const { name, expected, header, input } = verdict.treeCase;
    return {
      path,
      expectation: 'trees',
      ...verdictReport(language, sourceFile(path, file.text.slice(input.start, input.end)), verdict),
      name,
      range: file.lines.rangeOf(header),
      expected,
      actual: verdict.actual,
    };
  });
  const failures = verdicts.map((verdict) => (verdict.passed ? '' : caseFailureText(file, verdict)));
  const news = updated > 0 ? `${printable(path)}: updated ${counted(updated, 'case')}\n` : '';
  return { verdicts, reports, text: news + failures.join('') };
}

function verdictReport(language: RunnableLanguage, sample: SourceFile, verdict: SampleVerdict) {
  const { passed, message, errors, guesses } = verdict;
  return {
    passed,
    message,
    errors: errors.map((error) => errorReport(language, sample, error)),
    ...guessReport(sample, guesses, language.lexerPath),
  };
}

function failureText(
  language: RunnableLanguage,
  sample: SourceFile,
  { message, errors }: SampleVerdict,
): string {
  const error = errors.find((each) => each.message === message);
  if (error) return sampleErrorText(language, sample, error);
  const place = paint('bold', `${printable(sample.path)}:`);
  return message ? `${place} ${paint('red', 'error:')} ${printable(message)}\n` : '';
}
