import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { commandLine } from '../support/cli';

describe('legwork check --format sarif', () => {
  const { run, write } = commandLine();
  const TEXT = '%token A\n%type <x> s\n%type <y> s\n%%\n/* 😀 */ s: missing;\n';
  let status, log, results;
  before(() => {
    write('twice.y', '%%\ns: "{0}[a](b)" | "{0}[a](b)";\n');
    const ran = run(['check', write('a #1.y', TEXT), 'twice.y', 'absent.y', '--format', 'sarif']);
    [status, log] = [ran.status, JSON.parse(ran.stdout)];
    results = new Map(log.runs[0].results.map((result) => [result.ruleId, result]));
  });

  it('places each result, in UTF-16 units, in a file that its URI leads to', () => {
    const { level, locations } = results.get('undefined-symbol');
    const { artifactLocation, region } = locations[0].physicalLocation;
    const base = log.runs[0].originalUriBaseIds[artifactLocation.uriBaseId].uri;
    assert.deepEqual([log.version, level], ['2.1.0', 'error']);
    assert.equal(readFileSync(new URL(artifactLocation.uri, base), 'utf8'), TEXT);
    assert.deepEqual(region, { startLine: 5, startColumn: 13, endLine: 5, endColumn: 20 });
    const [related] = results.get('duplicate-definition').relatedLocations;
    assert.equal(related.physicalLocation.region.startLine, 2);
  });

  it('links each result to its rule, and that to the docs', () => {
    for (const { ruleId, ruleIndex } of results.values()) {
      const { id, helpUri, help } = log.runs[0].tool.driver.rules[ruleIndex];
      assert.deepEqual([id, new URL(helpUri).hash], [ruleId, `#${ruleId}`]);
      assert.ok(readFileSync(new URL(helpUri), 'utf8').includes(`## ${id}\n\n${help.text.slice(0, 20)}`));
    }
  });

  it("keeps a user's text from being a link or a placeholder", () => {
    assert.ok(results.get('useless-rule').message.text.includes(String.raw`{{0}}\[a\](b)`));
  });

  it('records a file that could not be read', () => {
    const [{ executionSuccessful, toolExecutionNotifications }] = log.runs[0].invocations;
    assert.deepEqual(
      [status, executionSuccessful, toolExecutionNotifications[0].message.text],
      [2, false, 'Cannot read absent.y: no such file.'],
    );
  });
});
