import { dirname, relative, sep } from 'node:path';
import { annotationsOf } from '../../dialects/annotation-names';
import { ANNOTATION_PREFIX } from '../../dialects/annotations';
import { declaresTokens } from '../../dialects/dialect';
import { Caret } from '../../dialects/editing/caret';
import { STANDARD_SCOPES } from '../../emit/textmate/standard-scopes';
import { DIAGNOSTIC_CODES } from '../../text/diagnostic';
import type { Project } from '../../workspace/project';
import type { Source } from '../../workspace/sources';
import type { CompletionItem, Completions } from './item';
import { tokensInCode } from './tokens-in-code';

const RECOVERY_ANNOTATIONS = [
  { name: '@recover.cost', detail: 'What it costs error recovery to make this up.' },
  { name: '@recover.expr', detail: 'The value that this symbol has when error recovery makes it up.' },
];

const REST_OF_WORD = /^[\w.-]*/;

/** The comments that Legwork reads, and their values. Prose gets no completions. */
export function completeComment(project: Project, source: Source, offset: number): Completions | undefined {
  const caret = new Caret(source.file.text, offset);
  const kind = source.dialect.kind;
  const partner = kind === 'grammar' ? 'lexer' : 'grammar';
  const offer = (pattern: RegExp, items: () => CompletionItem[]) => {
    const span = caret.word(pattern, REST_OF_WORD);
    return span && { span, items: items() };
  };
  const own = annotationsOf(source.dialect).map((each) => ({ ...each, name: ANNOTATION_PREFIX + each.name }));
  const annotations = kind === 'grammar' ? [...own, ...RECOVERY_ANNOTATIONS] : own;
  const latest = annotations.find(({ name }) => name === caret.before.match(/@[\w.-]+/g)?.at(-1));
  const nearby = () =>
    project
      .finderAt(source.path)
      .near(source.path, partner)
      .map((path) => relative(dirname(source.path), path).replaceAll(sep, '/'));
  const plain = (labels: readonly string[]) =>
    labels.map((label): CompletionItem => ({ label, kind: 'value' }));
  const conditions = () =>
    source.index.entities.flatMap(({ kind, name }) => (kind === 'mode' ? { label: name, kind } : []));
  const values = new Map<string | undefined, () => CompletionItem[]>([
    [`${ANNOTATION_PREFIX}token`, () => tokensInCode(project, source, 'constant')],
    [`${ANNOTATION_PREFIX}begin`, conditions],
    [`${ANNOTATION_PREFIX}push`, conditions],
    [`${ANNOTATION_PREFIX}scope`, () => plain(STANDARD_SCOPES)],
    [`${ANNOTATION_PREFIX}words`, () => plain(STANDARD_SCOPES)],
    [`${ANNOTATION_PREFIX}ignore`, () => plain(Object.keys(DIAGNOSTIC_CODES))],
    [ANNOTATION_PREFIX + partner, () => plain([...nearby(), 'none'])],
    ['@recover.cost', () => plain(['infinity'])],
  ]);
  const tokens = () =>
    source.index.entities.flatMap(({ kind, name, alias, isBuiltIn }) =>
      kind === 'token' && !isBuiltIn ? { label: name, kind, detail: alias } : [],
    );
  const namesTokens =
    /^@legwork\.(?:rewrite|first|last)$/.test(latest?.name ?? '') ||
    (kind === 'grammar' && /@legwork\.scope[ \t]+\S+[ \t][^@]*$/.test(caret.before));
  return (
    offer(/(?<!\w)(@[\w.-]*)$/, () =>
      annotations.map(({ name, detail }) => ({ label: name, kind: 'directive', detail })),
    ) ??
    (latest && namesTokens
      ? offer(/[ \t]([\w.-]*)$/, () =>
          driverWords(caret.before.slice(caret.before.lastIndexOf(latest.name)), tokens),
        )
      : undefined) ??
    offer(/@[\w.-]+[ \t]+(?:[\w-]+,[ \t]*)*([\w./-]*)$/, () => values.get(latest?.name)?.() ?? []) ??
    offer(/@legwork\.(?:token|skip|begin|push|pop|stay)\b[^@]*\sin[ \t]+(?:\w+[ \t]+)*(\w*)$/, () =>
      declaresTokens(source.dialect) ? [] : conditions(),
    )
  );
}

/** What may come next in a comment that names tokens, of which `typed` stands before the cursor. */
function driverWords(typed: string, tokens: () => CompletionItem[]): CompletionItem[] {
  const [name, ...words] = typed.split(/[ \t]+/).slice(0, -1);
  const keywords = (labels: readonly string[]) =>
    labels.flatMap((label): CompletionItem[] =>
      words.includes(label.split(' ')[0]) ? [] : [{ label, kind: 'directive' }],
    );
  if (words.at(-1) === 'unless') return keywords(['after']);
  if (name.endsWith('first') || /^(?:as|after|before|)$/.test(words.at(-1) ?? '')) return tokens();
  if (name.endsWith('scope')) return [...keywords(words.length > 1 ? ['after', 'before'] : []), ...tokens()];
  if (name.endsWith('last')) return [...keywords(['unless after']), ...tokens()];
  if (words.length === 1) return keywords(['as']);
  return [...keywords(['after', 'before']), ...(words.length > 3 ? tokens() : [])];
}
