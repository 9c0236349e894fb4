import { RUNTIME_FILES } from '../../index';
import type * as Node from '../libraries';
import { importBundle, loadTextMateEngine, type ReadBundle } from './bundles';

let starter: MessagePort | undefined;

/** A worker may have no address to fetch from, so it asks whoever started it for the files of `dist/`. */
export function readBundlesFrom(port: MessagePort): void {
  starter = port;
}

const readBundle: ReadBundle = (name) =>
  new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Uint8Array<ArrayBuffer> | string>) =>
      typeof data === 'string' ? reject(new Error(data)) : resolve(data);
    starter?.postMessage(name, [port2]);
  });

let graphviz: typeof import('../graphviz-layout') | undefined;
let engine: typeof import('./textmate-bundle') | undefined;

export const layOutGraph: typeof Node.layOutGraph = async (dot) => {
  graphviz ??= await importBundle<typeof import('../graphviz-layout')>(readBundle, 'graphviz-layout.js');
  return graphviz.runGraphviz(dot);
};

export const loadGrammar: typeof Node.loadGrammar = async (text) => {
  engine ??= await loadTextMateEngine(readBundle);
  return engine.loadGrammar(text);
};

/** The extensions that it makes need Node. */
export const loadExtensionKit: typeof Node.loadExtensionKit = async () => {
  const { toJavaScript } = await importBundle<typeof import('../to-javascript')>(
    readBundle,
    'to-javascript.js',
  );
  const files = await Promise.all(RUNTIME_FILES.map((name) => readBundle(`language/${name}`)));
  return {
    toJavaScript,
    runtimeFile: (name) => new TextDecoder().decode(files[RUNTIME_FILES.indexOf(name)]),
  };
};
