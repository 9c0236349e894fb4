import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectFileSchema } from '../../schemas/project-file';
import { ANNOTATIONS } from '../../server/src/dialects/annotation-names';
import { docsEntries, docsFolder } from '../../server/src/host/docs';
import { DIAGNOSTIC_CODES } from '../../server/src/text/diagnostic';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';

describe('the docs', () => {
  const rows = (pattern, page = 'settings.md') => [
    ...readFileSync(join(docsFolder(), page), 'utf8').matchAll(pattern),
  ];

  it('have an entry for each code, and for no other', () => {
    assert.deepEqual([...docsEntries().keys()].sort(), Object.keys(DIAGNOSTIC_CODES).sort());
  });

  it('give each limit with its default', () => {
    const limits = rows(/^\| `(\w+)` +\| ([\d,]+) /gm, 'limits.md').map(([, name, value]) => [
      name,
      +value.replaceAll(',', ''),
    ]);
    assert.deepEqual(Object.fromEntries(limits), DEFAULT_LIMITS);
  });

  it('give the schema a description of each key, without links', () => {
    const keys = projectFileSchema().properties;
    delete keys.$schema;
    for (const [key, { markdownDescription }] of Object.entries({ ...keys, ...keys.limits.properties }))
      assert.match(markdownDescription ?? '', /^[A-Z](?!.*\]\()/, key);
  });

  it('list each annotation', () => {
    assert.deepEqual(
      rows(/^\| `@legwork\.(\w+)/gm).map(([, name]) => name),
      ANNOTATIONS.map(({ name }) => name),
    );
  });
});
