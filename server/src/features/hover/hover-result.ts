import type { RichText } from '../../text/rich-text';
import type { Span } from '../../text/span';

export interface HoverResult {
  readonly span: Span;
  readonly content: RichText;
}
