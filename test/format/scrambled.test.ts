import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { findFixes } from '../../server/src/features/fixes/fixes';
import { findRefactorings } from '../../server/src/features/fixes/refactorings';
import { format } from '../../server/src/features/format/format';
import { applyEdits } from '../../server/src/text/edit';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, errorsOf } from '../support/analyze';
import { runBison } from '../support/bison';
import { ROOT } from '../support/cli';
import { runFlex } from '../support/flex';
import { assertWithCoverage, seeded } from '../support/seeds';
import { needsPrograms, scratchFolder } from '../support/tools';
import { formatted } from './formatted';

function fixtures() {
  return readdirSync(join(ROOT, 'test-fixtures'), { recursive: true })
    .filter((name) => /\.(?:y|yy|l|legs)$/.test(name) && !/limit/.test(name))
    .sort()
    .map((name) => {
      const path = join(ROOT, 'test-fixtures', name);
      // The expectations of a case are comments that Flex would not take.
      const text = readFileSync(path, 'utf8').replace(/^\/\/.*\n/gm, '');
      return { path, text, analysis: analyzeText(path, text) };
    });
}

/** Some spaces grow, some lines gain blanks and some gain blank lines. That may change what the file means. */
function scrambled(files) {
  const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(' ', '   ', '\t', '\n\n\n')), {
    minLength: 10,
    maxLength: 40,
  });
  return fc
    .noBias(fc.tuple(fc.constantFrom(...files), changes, fc.boolean()))
    .map(([file, picks, isCrlf]) => {
      const blanks = Array.from(file.text.matchAll(/[ \n]|(?<=\n)(?=[|;])/g), ({ index }) => index);
      const edits = picks.map(([pick, text]) => {
        const at = blanks[pick % blanks.length];
        const fits =
          file.text[at] === '\n' || (text !== '\n\n\n' && (text !== '\t' || !file.path.endsWith('.legs')));
        return { span: { start: at, end: at }, text: fits ? text : ' ' };
      });
      const text = applyEdits(file.text, edits);
      return {
        path: file.path,
        dialect: file.analysis.dialect?.name,
        text: isCrlf ? text.replaceAll('\n', '\r\n') : text,
      };
    });
}

/** Holds what `meaningOf` says of a scrambled file against what it says of the formatted one. */
function keepsMeaning(dialects, runs, meaningOf) {
  const files = fixtures().filter(
    ({ analysis }) => dialects.includes(analysis.dialect?.name) && errorsOf(analysis).length === 0,
  );
  let changed = 0;
  const property = fc.property(scrambled(files), ({ path, text, dialect }) => {
    fc.pre(!runToEnd(format(analyzeText(path, text, { dialect }).version)).diagnostic);
    const before = meaningOf(text, path, dialect);
    fc.pre(before !== undefined);
    const after = formatted(path, text, { dialect });
    assert.equal(after.replace(/\s/g, ''), text.replace(/\s/g, ''));
    assert.deepEqual(meaningOf(after, path, dialect), before);
    if (after !== text) changed++;
  });
  assertWithCoverage(property, runs, () => assert.ok(changed > runs / 2, `Only ${changed} files changed.`), {
    endOnFailure: true,
  });
}

describe('formatting scrambled files', () => {
  const folder = scratchFolder();

  describe('with the generators', () => {
    needsPrograms('bison', 'lemon', 'flex');

    it("leaves Bison's report as it was", () => {
      keepsMeaning(['bison'], 40, (text) => runBison(folder.path, text).report);
    });

    it("leaves Lemon's parser as it was", () => {
      keepsMeaning(['lemon'], 30, (text) => {
        writeFileSync(join(folder.path, 'in.y'), text);
        const { status } = spawnSync('lemon', ['-l', 'in.y'], { cwd: folder.path });
        return status === 0 ? readFileSync(join(folder.path, 'in.c'), 'utf8') : undefined;
      });
    });

    it("leaves Flex's scanner as it was, but for its blanks", () => {
      keepsMeaning(['flex'], 30, (text) =>
        runFlex(folder.path, text, '-L').fails
          ? undefined
          : readFileSync(join(folder.path, 'lexer.c'), 'utf8').replace(/\s+/g, ' '),
      );
    });
  });

  it('leaves the rules of the other dialects as they were', () => {
    const withoutPlaces = (key, value) =>
      ['start', 'end', 'message'].includes(key)
        ? undefined
        : value instanceof Map || value instanceof Set
          ? [...value]
          : value;
    keepsMeaning(['legs', 'reflex', 'citron', 'lemon-mint'], 100, (text, path, dialect) => {
      const { grammar, compiled, diagnostics } = analyzeText(path, text, { dialect });
      return JSON.stringify([grammar, compiled?.lexer, diagnostics], withoutPlaces);
    });
  });
});

describe('half-typed files', () => {
  it('get formatting, fixes and refactorings without an exception', () => {
    const cases = fc.noBias(
      fc.tuple(fc.constantFrom(...fixtures()), fc.nat(), fc.nat(), fc.nat(30), fc.boolean()),
    );
    const property = fc.property(cases, ([{ path, text: whole }, cut, at, length, keepsRest]) => {
      const end = cut % (whole.length + 1);
      const text = whole.slice(0, end) + (keepsRest ? whole.slice(end + length) : '');
      const analysis = analyzeText(path, text);
      const { edits, diagnostic } = runToEnd(format(analysis.version));
      const hasNoFormatter = ['lrama', 'racc', 'happy'].includes(analysis.dialect?.name);
      assert.ok(edits ?? diagnostic ?? (analysis.kind === 'unknown' || hasNoFormatter));
      const start = at % (text.length + 1);
      const spans = [
        { start, end: Math.min(start + length, text.length) },
        ...analysis.diagnostics.slice(0, 3).map(({ span }) => span),
      ];
      for (const span of spans)
        for (const fix of [
          ...runToEnd(findFixes(analysis, span)),
          ...runToEnd(findRefactorings(analysis, span)),
        ])
          assert.equal(applyEdits(text, fix.edits) === text, fix.failure !== undefined, fix.title);
    });
    fc.assert(property, { ...seeded(400), endOnFailure: true });
  });
});
