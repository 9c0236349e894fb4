import type { Span } from './span';

/**
 * What a hover says, as data. Nothing here is markup: the code that shows it escapes every string,
 * so a grammar's text cannot become a link or formatting.
 */
export type RichText = readonly Block[];

export type Block =
  | { readonly kind: 'paragraph'; readonly content: readonly Inline[] }
  | { readonly kind: 'list'; readonly items: readonly (readonly Inline[])[] }
  | { readonly kind: 'code-block'; readonly text: string; readonly language?: string }
  | { readonly kind: 'divider' };

export type Inline = string | { readonly kind: 'code' | 'strong'; readonly text: string } | ExampleLink;

/** Loads some terminals in the preview. Where there is no preview, its whole paragraph is left out. */
export interface ExampleLink {
  readonly kind: 'example-link';
  readonly text: string;
  readonly terminals: readonly string[];
}

export const DIVIDER: Block = { kind: 'divider' };

export function paragraph(...content: Inline[]): Block {
  return { kind: 'paragraph', content };
}

export function bulletList(items: readonly (readonly Inline[])[]): Block {
  return { kind: 'list', items };
}

/** `language` is an editor language id. */
export function codeBlock(text: string, language?: string): Block {
  return { kind: 'code-block', text, language };
}

export function code(text: string): Inline {
  return { kind: 'code', text };
}

export function strong(text: string): Inline {
  return { kind: 'strong', text };
}

export function exampleLink(text: string, terminals: readonly string[]): Inline {
  return { kind: 'example-link', text, terminals };
}

export function withoutLinks(content: RichText): RichText {
  const isLink = (inline: Inline) => typeof inline !== 'string' && inline.kind === 'example-link';
  return content.filter((block) => block.kind !== 'paragraph' || !block.content.some(isLink));
}

/** Names as code, with a count for those past `max`. */
export function codeList(names: readonly string[], max = 12): Inline[] {
  const shown = names.slice(0, max).flatMap((name, index) => (index ? [' ', code(name)] : [code(name)]));
  return names.length > max ? [...shown, ` and ${names.length - max} more`] : shown;
}

export function plainText(content: RichText): string {
  return withoutLinks(content).map(plainBlock).join('\n\n');
}

function plainBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return plainLine(block.content);
    case 'list':
      return block.items.map((item) => `- ${plainLine(item)}`).join('\n');
    case 'code-block':
      return block.text;
    case 'divider':
      return '---';
  }
}

function plainLine(content: readonly Inline[]): string {
  return content.map((inline) => (typeof inline === 'string' ? inline : inline.text)).join('');
}

export interface Hover {
  readonly span: Span;
  readonly content: RichText;
}
