/** Apart from the targets themselves, so that the editor's bundle can list them. */
export const TARGET_NAMES = {
  typescript: { title: 'TypeScript', suffix: '.lexer.ts' },
  python: { title: 'Python', suffix: '_lexer.py' },
} as const;

export type TargetName = keyof typeof TARGET_NAMES;
