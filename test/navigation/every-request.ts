import assert from 'node:assert/strict';
import { complete } from '../../server/src/features/completion/complete';
import { referenceHover } from '../../server/src/features/hover/reference-hover';
import { callableAt, incomingCalls, outgoingCalls } from '../../server/src/features/navigation/calls';
import { colouredNames } from '../../server/src/features/navigation/colours';
import { jumpFrom } from '../../server/src/features/navigation/definition';
import { highlightsAt, findReferences } from '../../server/src/features/navigation/references';
import { prepareRename, rename } from '../../server/src/features/navigation/rename';
import { foldsOf, selectionsAt } from '../../server/src/features/navigation/structure';
import { valueHints } from '../../server/src/features/navigation/value-hints';
import { findSymbols } from '../../server/src/features/navigation/workspace-symbols';
import { applyEdits } from '../../server/src/text/edit';
import { isFailure } from '../../server/src/text/failure';
import { runToEnd } from '../../server/src/text/task';

function holds(outer, inner, what) {
  const isInside = outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;
  assert.ok(isInside, `${what}: ${inner.start}..${inner.end} is not in ${outer.start}..${outer.end}`);
}

const wholeOf = ({ file }) => ({ start: 0, end: file.text.length });

function checkOutline(items, outer) {
  for (const { title, name, whole, children = [] } of items) {
    assert.ok(title.trim(), 'an outline item has no title');
    holds(outer, whole, title);
    holds(whole, name, `the name of ${title}`);
    checkOutline(children, whole);
  }
}

/** Makes each request about a whole file, and checks what the protocol asks of the answers. */
export function askAboutFile(project, source) {
  const whole = wholeOf(source);
  const { lines, text } = source.file;
  checkOutline(source.index.outline, whole);
  let end = 0;
  for (const name of colouredNames(source, runToEnd(project.analyze(source.path)).diagnostics, whole)) {
    holds({ ...whole, start: end }, name, 'a colour');
    assert.doesNotMatch(text.slice(name.start, name.end), /[\r\n]/);
    end = name.end;
  }
  for (const { offset } of valueHints(source, whole))
    assert.match(text.slice(offset - 2, offset), /\d\]?$|\$>/);
  for (const { startLine, endLine } of foldsOf(source))
    assert.ok(startLine < endLine && endLine < lines.lineCount);
  runToEnd(findSymbols(project, [source.path], ''));
}

/** The same for each request about a place. */
export function askAboutPlace(project, source, offset) {
  const at = [project, source, offset];
  const cursor = { start: offset, end: offset };
  for (const goal of ['definition', 'declaration', 'implementation']) {
    const jump = runToEnd(jumpFrom(...at, goal));
    if (jump) holds(wholeOf(source), jump.origin, 'the origin');
    for (const target of jump?.targets ?? []) {
      holds(wholeOf(target.source), target.whole, goal);
      holds(target.whole, target.span, goal);
    }
  }
  for (const found of runToEnd(findReferences(...at, true)))
    holds(wholeOf(found.source), found.span, 'a reference');
  for (const { span } of highlightsAt(...at)) holds(wholeOf(source), span, 'a highlight');
  const completions = complete(...at);
  if (completions) {
    holds(source.file.lines.lineSpan(source.file.lines.lineAt(offset)), completions.span, 'a completion');
    holds(completions.span, cursor, 'the cursor');
  }
  [...selectionsAt(source, offset), wholeOf(source)].reduce(
    (inner, outer) => (holds(outer, inner, 'a selection'), outer),
    cursor,
  );
  const callable = callableAt(...at);
  for (const { source: home, item } of callable
    ? [callable, ...incomingCalls(callable), ...outgoingCalls(callable)]
    : [])
    checkOutline([item], wholeOf(home));
  const hover = referenceHover(source.file.text, source.index, offset)?.span ?? source.index.helpAt(offset);
  if (hover) holds(wholeOf(source), hover, 'a hover');
  const found = prepareRename(...at);
  if (isFailure(found)) return;
  holds(wholeOf(source), found.span, 'the renamed name');
  const renamed = rename(...at, `${found.name}_2`);
  if (isFailure(renamed)) return;
  for (const { source: changed, edits } of renamed) {
    for (const edit of edits) holds(wholeOf(changed), edit.span, 'an edit');
    applyEdits(changed.file.text, edits);
  }
}
