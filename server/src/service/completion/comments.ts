import { dirname, relative, sep } from 'node:path';
import { Caret } from '../../dialects/editing/caret';
import { STANDARD_SCOPES } from '../../emit/textmate/standard-scopes';
import { isLexer, type Source } from '../navigation/sources';
import type { FileKind } from '../pairing/file-kinds';
import type { Project } from '../pairing/project';
import type { CompletionItem, Completions } from './item';

interface AnnotationInfo {
  readonly name: string;
  /** Without this, any file may have it. */
  readonly only?: FileKind;
  readonly detail: string;
  readonly values?: readonly string[];
}

const ANNOTATIONS: readonly AnnotationInfo[] = [
  {
    name: '@legwork.scope',
    only: 'lexer',
    detail: "The scope of this rule's text in a generated TextMate grammar.",
    values: STANDARD_SCOPES,
  },
  {
    name: '@recover.cost',
    only: 'grammar',
    detail: 'What it costs error recovery to make this up.',
    values: ['infinity'],
  },
  {
    name: '@recover.expr',
    only: 'grammar',
    detail: 'The value that this symbol has when error recovery makes it up.',
  },
];

const REST_OF_WORD = /^[\w.-]*/;

/** The comments that Legwork reads, and their values. Prose gets no completions. */
export function completeComment(project: Project, source: Source, offset: number): Completions | undefined {
  const caret = new Caret(source.file.text, offset);
  const [kind, partner]: FileKind[] = isLexer(source) ? ['lexer', 'grammar'] : ['grammar', 'lexer'];
  const offer = (pattern: RegExp, items: () => CompletionItem[]) => {
    const span = caret.word(pattern, REST_OF_WORD);
    return span && { span, items: items() };
  };
  const values = (labels: readonly string[]) => labels.map((label) => ({ label, kind: 'value' as const }));
  const annotations = ANNOTATIONS.filter(({ only = kind }) => only === kind);
  const latest = annotations.find(({ name }) => name === caret.before.match(/@[\w.-]+/g)?.at(-1));
  const nearby = () =>
    project
      .candidates(source.path, partner)
      .map((path) => relative(dirname(source.path), path).replaceAll(sep, '/'));
  return (
    offer(/(?<!\w)(@[\w.-]*)$/, () =>
      annotations.map(({ name, detail }) => ({ label: name, kind: 'directive', detail })),
    ) ??
    offer(/@[\w.-]+[ \t]+([\w.-]*)$/, () => values(latest?.values ?? [])) ??
    offer(/legwork:[ \t]*(\w*)$/, () => values([partner])) ??
    offer(/legwork:[ \t]*(?:lexer|grammar)[ \t]+([\w./-]*)$/, () => values([...nearby(), 'none']))
  );
}
