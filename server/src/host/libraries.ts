import type { ExtensionKit, LoadGrammar } from '../index';
import { runtimeFile } from './runtime-files';

// Each of these libraries is a bundle of its own, which is loaded when it is first needed.

export const layOutGraph = async (dot: string) => (await import('./graphviz')).runGraphvizInThread(dot);

export const loadGrammar: LoadGrammar = async (text) => (await import('./textmate-engine')).loadGrammar(text);

export const loadExtensionKit = async (): Promise<ExtensionKit> => ({
  runtimeFile,
  toJavaScript: (await import('./to-javascript')).toJavaScript,
});
