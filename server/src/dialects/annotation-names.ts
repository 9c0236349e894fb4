import type { Dialect, FileKind } from './dialect';

export interface AnnotationInfo {
  readonly name: string;
  /** The files that may have it. `actions` are the lexers whose code returns the tokens. */
  readonly files: FileKind | 'actions' | 'all';
  readonly detail: string;
}

/** Every `@legwork.NAME`. Users' files rely on each: see docs/settings.md. */
export const ANNOTATIONS: readonly AnnotationInfo[] = [
  { name: 'ignore', files: 'all', detail: 'Silences a diagnostic on this rule.' },
  { name: 'lexer', files: 'grammar', detail: "This grammar's lexer, or none." },
  { name: 'error', files: 'grammar', detail: 'A faulty input, and the message for all that fail alike.' },
  {
    name: 'rewrite',
    files: 'grammar',
    detail: 'A token that becomes another, before or after certain tokens.',
  },
  { name: 'first', files: 'grammar', detail: "A token that the parser gets before the lexer's." },
  { name: 'last', files: 'grammar', detail: "A token that the parser gets after the lexer's." },
  {
    name: 'outline',
    files: 'grammar',
    detail: 'This rule is an entry in the outline of a generated extension.',
  },
  { name: 'grammar', files: 'lexer', detail: "This lexer's grammar, or none." },
  { name: 'scope', files: 'all', detail: 'The scope of a token in a generated TextMate grammar.' },
  { name: 'words', files: 'all', detail: 'A TextMate scope, and the words that get it, such as built-ins.' },
  { name: 'skip', files: 'lexer', detail: 'This rule gives the parser nothing.' },
  { name: 'token', files: 'actions', detail: 'The token that this rule returns.' },
  { name: 'begin', files: 'actions', detail: 'The start condition that this rule switches to.' },
  { name: 'push', files: 'actions', detail: 'The start condition that this rule pushes.' },
  { name: 'pop', files: 'actions', detail: 'This rule pops a start condition.' },
  { name: 'stay', files: 'actions', detail: 'This rule leaves the start condition alone.' },
  { name: 'value', files: 'actions', detail: 'The value of a variable, field or call that is unknown.' },
];

export function annotationsOf(dialect: Dialect): AnnotationInfo[] {
  const own = ['all', dialect.kind, dialect.kind === 'lexer' && dialect.hasActions && 'actions'];
  return ANNOTATIONS.filter(({ files }) => own.includes(files));
}
