import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { detectDialect } from '../../server/src/dialects/detect';
import { DIALECTS, languageOfPath } from '../../server/src/dialects/registry';
import { DISK } from '../../server/src/host/disk';
import { sourceFile } from '../../server/src/text/source-file';
import { Project } from '../../server/src/workspace/project';
import { NO_SETTINGS } from '../../server/src/workspace/settings/settings';
import { sourceOf } from '../../server/src/workspace/sources';
import { ROOT } from '../support/cli';
import { seeded } from '../support/seeds';
import { askAboutFile, askAboutPlace } from './every-request';

const FIXTURES = [join(ROOT, 'test-fixtures'), join(__dirname, 'fixtures')]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => languageOfPath(path) && !path.includes('limit'))
  .sort()
  .map((path) => sourceFile(path, readFileSync(path, 'utf8')));

const TYPED = ['', '', '', '{', '}', '"', "'", '<', '[', '(', '$', '%', '/*', '\n', '\r\n', 'é😀'];

describe('every request on a half-typed file', () => {
  for (const dialect of DIALECTS) {
    it(`answers with ranges inside a file of ${dialect.name}`, () => {
      // These two are never detected, only named, for files that are otherwise Bison's.
      const detected = ['byacc', 'goyacc'].includes(dialect.name) ? 'bison' : dialect.name;
      const files = FIXTURES.filter((file) => detectDialect(file).name === detected);
      assert.ok(files.length > 0);
      const share = fc.noBias(fc.integer({ min: 0, max: 1000 })).map((count) => count / 1000);
      const edit = [share, fc.option(share), fc.constantFrom(...TYPED)];
      const property = fc.property(
        fc.nat(),
        ...edit,
        fc.array(share, { minLength: 6, maxLength: 6 }),
        (pick, cut, resume, typed, places) => {
          const { path, text: saved } = files[pick % files.length];
          const whole = places[0] < 0.25 ? saved.replaceAll('\n', '\r\n') : saved;
          const head = whole.slice(0, Math.round(cut * whole.length)) + typed;
          const text = head + (resume === null || pick % 2 ? '' : whole.slice(head.length + resume * 30));
          // Pairs keep their partners. The other folders hold many unrelated files.
          const list = (folder) =>
            folder === dirname(path) && !folder.includes('cases') ? DISK.list(folder) : [];
          const project = new Project({ ...DISK, list }, [{ ...NO_SETTINGS, dialect }]);
          project.files.open(path, text);
          const source = sourceOf(project, path);
          askAboutFile(project, source);
          for (const offset of [head.length, ...places.map((place) => Math.round(place * text.length))]) {
            const { lines } = source.file;
            askAboutPlace(project, source, lines.offsetAt(lines.positionAt(offset)));
          }
        },
      );
      fc.assert(property, seeded(120));
    });
  }
});
