import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parsers } from 'prettier/plugins/markdown';
import { ROOT } from '../support/cli';

/** The README and every page of the manual, each with its `path` from the root and its top-level `blocks`. */
export function allPages() {
  const manual = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((path) => path.endsWith('.md'));
  return ['README.md', 'CHANGELOG.md', ...manual.sort().map((path) => `docs/${path}`)].map(readPage);
}

export function readPage(path) {
  return { path, blocks: parsers.markdown.parse(readFileSync(join(ROOT, path), 'utf8'), {}).children };
}

/** The nodes of these Markdown types, at any depth. */
export function nodesIn(blocks, ...types) {
  return blocks.flatMap((node) => [
    ...(types.includes(node.type) ? [node] : []),
    ...nodesIn(node.children ?? [], ...types),
  ]);
}

export function textOf(node) {
  return node.value ?? (node.children ?? []).map(textOf).join('');
}

/** The blocks under each `##` heading, by its text. */
export function sectionsOf({ blocks }) {
  const sections = new Map();
  let section = [];
  for (const block of blocks) {
    if (block.type === 'heading' && block.depth === 2) sections.set(textOf(block), (section = []));
    else section.push(block);
  }
  return sections;
}
