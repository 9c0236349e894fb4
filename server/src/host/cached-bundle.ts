import { isAscii } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

const OPENING = '(function (module, exports, require, __filename, __dirname) {';

export function codeCachePath(bundle: string): string {
  return `${bundle}.cache`;
}

/**
 * Runs a CommonJS bundle, from the bytecode that the build saved beside it. Another version of Node rejects
 * that and compiles the source as usual. Node 22 could do this by itself. `load` is the `require` of the
 * bundle's folder.
 */
export function runCachedBundle(bundle: string, load: NodeJS.Require): Script {
  const cache = codeCachePath(bundle);
  const bytes = Buffer.concat([Buffer.from(OPENING), readFileSync(bundle), Buffer.from('\n})')]);
  // Decoding takes a tenth of a small check's time. The bundler writes ASCII, except in regular expressions.
  const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  const script = new Script(source, {
    filename: bundle,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, load, bundle, dirname(bundle));
  return script;
}
