import assert from 'node:assert/strict';
import { format } from '../../server/src/features/format/format';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';

/** The formatted text. Fails unless formatting it again changes nothing. */
export function formatted(path, text, options = {}) {
  const once = runToEnd(format(analyzeText(path, text, options).version));
  assert.equal(once.message, undefined);
  const result = applyEdits(text, once.edits);
  assert.deepEqual(runToEnd(format(analyzeText(path, result, options).version)), { edits: [] });
  return result;
}

export function lines(...all) {
  return all.map((line) => `${line}\n`).join('');
}
