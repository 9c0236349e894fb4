import { join } from 'node:path';
import { tenfold } from '../tenfold';

const GRAMMAR = join(__dirname, '../../test-fixtures/examples/json/json.y');

/** 100 KB at the usual size. */
function records(scale: number): string {
  return JSON.stringify(
    Array.from({ length: 2000 * scale }, (_, id) => ({ id, name: 'a record', tags: [true, null] })),
  );
}

export default tenfold('sample.json', records, 'parse', '--format', 'json', GRAMMAR);
