import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transform } from 'sucrase';
import type { ExtensionKit } from '../index';

/** This module is a bundle of its own. Load it with `import()`. */
export const EXTENSION_KIT: ExtensionKit = {
  runtimeFile(name) {
    // Unbundled, this file is not in `dist/`.
    const bundled = join(__dirname, 'language', name);
    return readFileSync(
      existsSync(bundled) ? bundled : join(__dirname, '../../../dist/language', name),
      'utf8',
    );
  },
  toJavaScript(source) {
    // Sucrase assigns a list of exports where it stands, which may be before their values are set.
    const lists = /^export \{[^}]*\};$/gm;
    const reordered = [source.replace(lists, ''), ...(source.match(lists) ?? []), ''].join('\n');
    const { code } = transform(reordered, {
      transforms: ['typescript', 'imports'],
      disableESTransforms: true,
    });
    // Types leave their lines behind.
    return code.replace(/\n(?:[ \t]*\n){2,}/g, '\n\n');
  },
};
