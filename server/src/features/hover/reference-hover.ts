import type { EditingIndex, ValueReference } from '../../dialects/editing';
import { code, paragraph, type Hover, type Inline } from '../../text/rich-text';
import { spanAt } from '../../text/sorted-spans';

/** What `$2`, `@left` or a Lemon label stands for, and its type. */
export function referenceHover(text: string, { values }: EditingIndex, offset: number): Hover | undefined {
  const value = spanAt(values, offset);
  if (!value) return undefined;
  const { start, end, isLocation, type, member } = value;
  const what = [code(text.slice(start, end)), ` is the ${isLocation ? 'location' : 'value'} of `];
  const content = [paragraph(...what, ...subjectOf(value), '.')];
  if (type !== undefined && !isLocation)
    content.push(paragraph('Type: ', code(type), ...(member ? [', as the member ', code(member)] : [])));
  return { span: { start, end }, content };
}

function subjectOf({ symbol, position }: ValueReference): Inline[] {
  if (symbol === undefined) return [`the mid-rule action at position ${position}`];
  return [
    code(symbol),
    position === 0 ? ', the left side of the rule' : `, at position ${position} of the rule`,
  ];
}
