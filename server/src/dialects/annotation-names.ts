export type AnnotatedFile = 'grammar' | 'flex' | 'legs';

export interface AnnotationInfo {
  readonly name: string;
  /** `flex` includes RE/flex. */
  readonly files: readonly AnnotatedFile[];
  readonly detail: string;
}

/** Every `@legwork.NAME`. Users' files rely on each: see docs/settings.md. */
export const ANNOTATIONS: readonly AnnotationInfo[] = [
  { name: 'ignore', files: ['grammar', 'flex', 'legs'], detail: 'Silences a diagnostic on this rule.' },
  { name: 'lexer', files: ['grammar'], detail: "This grammar's lexer, or none." },
  { name: 'error', files: ['grammar'], detail: 'A faulty input, and the message for all that fail alike.' },
  { name: 'grammar', files: ['flex', 'legs'], detail: "This lexer's grammar, or none." },
  {
    name: 'scope',
    files: ['flex', 'legs'],
    detail: "The scope of this rule's text in a generated TextMate grammar.",
  },
  { name: 'skip', files: ['flex', 'legs'], detail: 'This rule gives the parser nothing.' },
  { name: 'token', files: ['flex'], detail: 'The token that this rule returns.' },
  { name: 'begin', files: ['flex'], detail: 'The start condition that this rule switches to.' },
  { name: 'push', files: ['flex'], detail: 'The start condition that this rule pushes.' },
  { name: 'pop', files: ['flex'], detail: 'This rule pops a start condition.' },
  { name: 'stay', files: ['flex'], detail: 'This rule leaves the start condition alone.' },
];
