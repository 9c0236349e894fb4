import assert from 'node:assert/strict';
import { isMistake } from '../../server/src/analysis/mistakes/mistake';
import { offerFixes } from '../../server/src/features/fixes/fixes';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { projectOf } from '../pairing/support';

/** The mistakes in all the files that are no header, each with its text and a way to get its fixes. */
export function mistakesIn(files) {
  const { check, project } = projectOf(files);
  return Object.keys(files)
    .filter((name) => !name.endsWith('.h'))
    .flatMap((name) => {
      const result = check(name);
      const { file } = result.analysis;
      assert.deepEqual(
        result.diagnostics.filter(({ severity }) => severity === 'error'),
        [],
      );
      return result.diagnostics.filter(isMistake).map((found) => ({
        ...found,
        text: file.text.slice(found.span.start, found.span.end),
        /** Each fix's title, and the files after it. */
        fixes: () =>
          runToEnd(offerFixes(project, file.path, found.span, false, result))
            .filter(({ diagnostics }) => diagnostics.includes(found))
            .map(({ title, edits, partner = file }) => {
              const changed = Object.keys(files).find((each) => files[each] === partner.text);
              return { title, files: { ...files, [changed]: applyEdits(partner.text, edits) } };
            }),
      }));
    });
}

/**
 * Tests that some files have one mistake, as "severity code: marked text", and that each fix leaves none. `cured` is
 * what the first fix writes, or nothing if there is no fix.
 */
export function finds(what, files, expected, cured?) {
  it(`finds ${what}`, () => {
    const found = mistakesIn(files);
    assert.deepEqual(
      found.map(({ severity, code, text }) => `${severity} ${code}: ${text}`),
      [expected],
    );
    const fixes = found[0].fixes();
    assert.equal(fixes.length > 0, cured !== undefined, 'Whether there is a fix');
    const first = Object.values(fixes.at(0)?.files ?? {}).join('');
    if (cured) assert.ok(first.includes(cured), first);
    for (const fix of fixes)
      assert.deepEqual(
        mistakesIn(fix.files).map(({ message }) => message),
        [],
      );
  });
}

export function accepts(what, files) {
  it(`accepts ${what}`, () =>
    assert.deepEqual(
      mistakesIn(files).map(({ message }) => message),
      [],
    ));
}

/** A grammar and a lexer that includes its header. `head` and `tail` go around the lexer's rules. */
export const pair = (grammar, rules, head = '', tail = '') => ({
  'a.y': `${grammar}\n`,
  'a.l': `%{\n#include "a.tab.h"\n%}\n${head}\n%%\n${rules}\n%%\n${tail}\n`,
});

export const lexer = (rules, head = '', tail = '') => ({ 'a.l': `${head}\n%%\n${rules}\n%%\n${tail}\n` });
