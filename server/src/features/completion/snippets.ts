import type { Dialect } from '../../dialects/dialect';
import type { Source } from '../../workspace/sources';
import type { CompletionItem, Completions } from './item';

/** The right sides of each kind of list. `$1` is the list. */
const LISTS = [
  { label: 'list', detail: 'A rule for one or more items', sides: ['${2:item}', '$1 $2'] },
  { label: 'list-optional', detail: 'A rule for any number of items', sides: ['', '$1 ${2:item}'] },
  {
    label: 'list-separated',
    detail: 'A rule for items with a separator',
    sides: ['${2:item}', '$1 ${3:COMMA} $2'],
  },
  { label: 'optional', detail: 'A rule for an item or nothing', sides: ['', '${2:item}'] },
];

/** Offered while the file holds one word at most. */
export function templatesAt({ file: { text }, dialect }: Source, offset: number): Completions | undefined {
  const [before, after] =
    text.length < 100
      ? [/^\s*([\w-]*)$/.exec(text.slice(0, offset)), /^([\w-]*)\s*$/.exec(text.slice(offset))]
      : [];
  if (!before || !after) return undefined;
  const items = Object.values(dialect.templates ?? {}).map(
    ({ prefix, description, body }): CompletionItem => ({
      label: prefix,
      kind: 'snippet',
      detail: description,
      snippet: body.join('\n'),
      isTemplate: true,
    }),
  );
  return { span: { start: offset - before[1].length, end: offset + after[1].length }, items };
}

export function ruleSnippets(dialect: Dialect): CompletionItem[] {
  return LISTS.flatMap(({ label, detail, sides: [first, second] }) => {
    const name = label === 'optional' ? '${1:maybe_item}' : '${1:items}';
    const snippet = dialect.kind === 'grammar' && dialect.ruleSnippet?.(name, first, second);
    return snippet ? { label, kind: 'snippet', detail, snippet } : [];
  });
}
