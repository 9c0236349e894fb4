import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cli';

export function fixturePath(path = '') {
  return join(ROOT, 'test-fixtures', path);
}

export function fixture(path) {
  return readFileSync(fixturePath(path), 'utf8');
}
