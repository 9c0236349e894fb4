import type { Block, Inline, RichText } from '../../../../server/src/protocol/preview';

export function RichTextView({ content }: { content: RichText }) {
  return <div class="rich-text">{content.map(block)}</div>;
}

function block(content: Block) {
  switch (content.kind) {
    case 'paragraph':
      return <p>{content.content.map(inline)}</p>;
    case 'list':
      return (
        <ul>
          {content.items.map((item) => (
            <li>{item.map(inline)}</li>
          ))}
        </ul>
      );
    case 'code-block':
      return <pre class="code">{content.text}</pre>;
    case 'divider':
      return <hr />;
  }
}

function inline(content: Inline) {
  if (typeof content === 'string') return content;
  return content.kind === 'code' ? <code>{content.text}</code> : <strong>{content.text}</strong>;
}
