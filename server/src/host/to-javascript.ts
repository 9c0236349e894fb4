import { transform } from 'sucrase';

// This file is the only bundle that holds Sucrase. A browser loads it too, so it needs nothing of Node's.

export function toJavaScript(source: string): string {
  // Sucrase assigns a list of exports where it stands, which may be before their values are set.
  const lists = /^export \{[^}]*\};$/gm;
  const reordered = [source.replace(lists, ''), ...(source.match(lists) ?? []), ''].join('\n');
  const { code } = transform(reordered, {
    transforms: ['typescript', 'imports'],
    disableESTransforms: true,
  });
  // Types leave their lines behind.
  return code.replace(/\n(?:[ \t]*\n){2,}/g, '\n\n');
}
