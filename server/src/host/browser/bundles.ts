/** Gives a file of `dist/`. */
export type ReadBundle = (name: string) => Promise<Uint8Array<ArrayBuffer>>;

/** Runs a CommonJS bundle that requires nothing. */
export async function importBundle<Bundle>(read: ReadBundle, name: string): Promise<Bundle> {
  const parts = ['const module = {};\n', await read(name), '\nexport default module.exports;'];
  const url = URL.createObjectURL(new Blob(parts, { type: 'text/javascript' }));
  return (await import(url).finally(() => URL.revokeObjectURL(url))).default;
}

export async function loadTextMateEngine(read: ReadBundle): Promise<typeof import('./textmate-bundle')> {
  const [engine, oniguruma] = await Promise.all([
    importBundle<typeof import('./textmate-bundle')>(read, 'web/textmate-engine.js'),
    read('onig.wasm'),
  ]);
  engine.useOniguruma(oniguruma);
  return engine;
}
