import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fixturePath } from './fixtures';

const CASES = fixturePath('cases');
const EXPECTATION = /^\s*(?:\/\/|\/\*|#|--) \^ (error|warning|info|hint) ([a-z-]+)(?:: (.*?))?(?: \*\/)?\s*$/;
const EXPECTS_NOTHING = /^\s*(?:\/\/|\/\*|#|--) no diagnostics/m;

/**
 * The files under `test-fixtures/cases`. A comment line `^ severity code: words` expects that diagnostic
 * to start on the nearest line above that is no such comment, with the words in its message.
 */
export function caseFiles(folder = '') {
  return readdirSync(join(CASES, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((path) => {
      const text = readFileSync(path, 'utf8');
      return {
        path,
        name: relative(CASES, path),
        text,
        expected: expectations(text),
        expectsNothing: EXPECTS_NOTHING.test(text),
      };
    });
}

function expectations(text) {
  let subject = 0;
  return text.split('\n').flatMap((content, line) => {
    const match = EXPECTATION.exec(content);
    if (!match) subject = line;
    return match ? [{ line: subject, severity: match[1], code: match[2], words: match[3] ?? '' }] : [];
  });
}
