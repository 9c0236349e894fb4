import assert from 'node:assert/strict';
import { format } from '../../server/src/features/format/format';
import { applyEdits } from '../../server/src/text/edit';
import { analyzeText } from '../support/analyze';

/** The formatted text. Fails unless formatting it again changes nothing. */
export function formatted(path, text, options = {}) {
  const once = format(analyzeText(path, text, options), options);
  assert.equal(once.message, undefined);
  const result = applyEdits(text, once.edits);
  assert.deepEqual(format(analyzeText(path, result, options), options), { edits: [] });
  return result;
}

export function lines(...all) {
  return all.map((line) => `${line}\n`).join('');
}
