import { MarkupKind, type MarkupContent } from 'vscode-languageserver/node';
import { plainText, withoutLinks, type Block, type Inline, type RichText } from '../text/rich-text';
import { EXAMPLE_COMMAND, packExample } from '../protocol/preview';

/** `formats` are the client's, in its order of preference. Links need `previewUri`, the file whose preview they open. */
export function markup(
  content: RichText,
  formats: readonly MarkupKind[] = [],
  previewUri?: string,
): MarkupContent {
  return formats[0] === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: markdown(content, previewUri) }
    : { kind: MarkupKind.PlainText, value: plainText(content) };
}

/** Every string comes out as text: none can start a link, an image, HTML or any formatting. */
export function markdown(content: RichText, previewUri?: string): string {
  const blocks = previewUri === undefined ? withoutLinks(content) : content;
  return blocks.map((block) => markdownBlock(block, previewUri)).join('\n\n');
}

/** For a message box, where some editors turn `[text](target)` into a link that hides its target. */
export function unlinked(message: string): string {
  return message.replaceAll('](', '] (');
}

function markdownBlock(block: Block, previewUri?: string): string {
  switch (block.kind) {
    case 'paragraph':
      return markdownLine(block.content, previewUri);
    case 'list':
      return block.items.map((item) => `- ${markdownLine(item)}`).join('\n');
    case 'code-block': {
      const fence = backticksAround(block.text, 3);
      // With no language, VS Code would colour the block as the language of the open file.
      return `${fence}${block.language ?? 'text'}\n${block.text}\n${fence}`;
    }
    case 'divider':
      return '---';
  }
}

function markdownLine(content: readonly Inline[], previewUri?: string): string {
  let line = '';
  let plain = '';
  // Neighbouring strings are escaped as one, or "www" and ".example" could still join into a link.
  for (const inline of content) {
    if (typeof inline === 'string') {
      plain += inline;
      continue;
    }
    const piece = markdownPiece(inline, previewUri);
    // Two code spans that touch would read as one longer run of backticks.
    line += (escaped(plain) || (line.endsWith('`') && piece.startsWith('`') ? ' ' : '')) + piece;
    plain = '';
  }
  return (line + escaped(plain)).trimStart().replace(/^(\d*)([-+]|(?<=\d)[.)])/, '$1\\$2');
}

function markdownPiece(inline: Exclude<Inline, string>, uri: string | undefined): string {
  if (inline.kind === 'code') return codeSpan(inline.text);
  const text = escaped(inline.text.trim());
  if (inline.kind !== 'example-link') return `**${text}**`;
  if (uri === undefined) return text;
  const query = encodeURIComponent(JSON.stringify([packExample({ uri, terminals: inline.terminals })]));
  return `[${text}](command:${EXAMPLE_COMMAND}?${query} "Preview")`;
}

/** Escapes only what can mean something, since some editors show Markdown's source. */
function escaped(text: string): string {
  return onOneLine(text).replace(/[\\`*_[\]<>&~|#$@]|!$|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

function codeSpan(text: string): string {
  const content = onOneLine(text) || ' ';
  const fence = backticksAround(content, 1);
  // Markdown strips one space from each end.
  const padding = /^[` ]|[` ]$/.test(content) && content.trim() ? ' ' : '';
  return fence + padding + content + padding + fence;
}

function backticksAround(text: string, fewest: number): string {
  const runs: string[] = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), fewest));
}

function onOneLine(text: string): string {
  return text.replace(/\r\n|[\r\n\u2028\u2029]/g, ' ');
}
