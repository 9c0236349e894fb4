import { placeOfCause, type ReportedLanguage, type SampleError } from '../index';
import type { SourceFile } from '../text/source-file';
import { errorText, noteText } from './diagnostic-text';

const NOTES: Partial<Record<NonNullable<SampleError['cause']>['kind'], string>> = {
  conflict: 'The conflict is at this rule.',
  precedence: 'Precedence decides at this rule.',
  complete: 'This is the start rule.',
};

/** The error, and a note at the rule that its cause blames. */
export function sampleErrorText(language: ReportedLanguage, sample: SourceFile, error: SampleError): string {
  const place = placeOfCause(language, error);
  const note = (error.cause && NOTES[error.cause.kind]) ?? 'This rule reads the text.';
  return errorText(sample, error) + (place ? noteText(place.file, place.span, note) : '');
}
