import type { ReadBundle } from '../server/src/host/browser/bundles';
import { unpackBytes } from '../server/src/protocol/bytes';

/** Each file comes as a script that hands over its content, since a page on the disk may fetch nothing else. */
export const readBundle: ReadBundle = (name) =>
  new Promise((resolve, reject) => {
    const script: HTMLScriptElement & { content?: string } = document.createElement('script');
    script.src = `files/${name}.js`;
    script.onload = () => {
      const { content = '' } = script;
      script.remove();
      resolve(name.endsWith('.wasm') ? unpackBytes(atob(content)) : new TextEncoder().encode(content));
    };
    script.onerror = () => reject(new Error(`Cannot load ${name}.`));
    document.head.append(script);
  });
