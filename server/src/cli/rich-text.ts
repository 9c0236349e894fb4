import { printable } from '../text/printable';
import type { Block, Inline, RichText } from '../text/rich-text';
import { paint } from './colour';

const INDENT = '    ';

/** Indented to stand under a diagnostic. */
export function terminalText(content: RichText): string {
  const lines = (block: Block): string[] => {
    switch (block.kind) {
      case 'paragraph':
        return [line(block.content)];
      case 'list':
        return block.items.map((item) => `- ${line(item)}`);
      case 'code-block':
        return block.text.split('\n').map(printable);
      case 'divider':
        return [];
    }
  };
  const line = (inlines: readonly Inline[]) =>
    inlines
      .map((inline) => {
        if (typeof inline === 'string') return printable(inline);
        return inline.kind === 'strong'
          ? paint('bold', printable(inline.text))
          : paint('cyan', `\`${printable(inline.text)}\``);
      })
      .join('');
  return content
    .map(
      (block) =>
        lines(block)
          .map((text) => `${text && INDENT}${text}\n`)
          .join('') + '\n',
    )
    .join('');
}
