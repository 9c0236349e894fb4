import assert from 'node:assert/strict';
import { acceptConflicts, fixCause } from '../../server/src/features/fixes/conflict-fixes';
import { getFixContext } from '../../server/src/features/fixes/fix-context';
import { findFixes } from '../../server/src/features/fixes/fixes';
import { menuText } from '../../server/src/features/fixes/quick-fix';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, CURSOR } from '../support/analyze';

/** The menu at the ‸ in `marked`: each line, to the text that choosing it gives. */
export function menuAt(marked, options = {}) {
  const text = marked.replace(CURSOR, '');
  const offset = marked.indexOf(CURSOR);
  const fixes = runToEnd(findFixes(analyzeText('a.y', text, options), { start: offset, end: offset }));
  return new Map(fixes.map((fix) => [menuText(fix), applyEdits(text, fix.edits)]));
}

/** The text after the fix whose line starts with `start`. */
export function fixed(marked, start, options = {}) {
  const menu = menuAt(marked, options);
  const line = [...menu.keys()].find((line) => line.startsWith(start));
  assert.ok(line, `The menu has only:\n${[...menu.keys()].join('\n')}`);
  return menu.get(line);
}

/** Each different fix for any conflict of a file, with the counts that its title promises. */
export function allFixes(analysis) {
  if (analysis.causes.length === 0) return [];
  const context = runToEnd(getFixContext(analysis));
  const fixes = analysis.causes.flatMap((cause) => [
    ...runToEnd(fixCause(context, cause, Infinity)),
    ...runToEnd(acceptConflicts(context)),
  ]);
  const byText = new Map(fixes.map((fix) => [applyEdits(analysis.file.text, fix.edits), fix]));
  return Array.from(byText, ([text, fix]) => {
    const [, before, after] = /\(conflicts (\d+) → (\d+)\)$/.exec(fix.title).map(Number);
    return { line: menuText(fix), text, before, after };
  });
}
