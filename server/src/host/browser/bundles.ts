/** Gives a file of `dist/`. */
export type ReadBundle = (name: string) => Promise<Uint8Array<ArrayBuffer>>;

export async function importBundle<Bundle>(read: ReadBundle, name: string): Promise<Bundle> {
  const url = URL.createObjectURL(new Blob([await read(name)], { type: 'text/javascript' }));
  return import(url).finally(() => URL.revokeObjectURL(url));
}

export async function loadTextMateEngine(read: ReadBundle): Promise<typeof import('./textmate-bundle')> {
  const [engine, oniguruma] = await Promise.all([
    importBundle<typeof import('./textmate-bundle')>(read, 'web/textmate-engine.js'),
    read('onig.wasm'),
  ]);
  engine.useOniguruma(oniguruma);
  return engine;
}
