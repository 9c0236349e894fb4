import type { ValueReference } from '../../dialects/editing';
import { code, paragraph, type Inline } from '../../text/rich-text';
import { spanAt } from '../../text/sorted-spans';
import type { Analysis } from '../../analysis/analysis';
import { indexOf } from '../../workspace/sources';
import type { HoverResult } from './hover-result';

/** What `$2`, `@left` or a Lemon label stands for, and its type. */
export function referenceHover(analysis: Analysis, offset: number): HoverResult | undefined {
  if (analysis.kind !== 'grammar') return undefined;
  const value = spanAt(indexOf(analysis.file, analysis.dialect, analysis.limits).values, offset);
  if (!value) return undefined;
  const { start, end, isLocation, type, member } = value;
  const what = [
    code(analysis.file.text.slice(start, end)),
    ` is the ${isLocation ? 'location' : 'value'} of `,
  ];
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
