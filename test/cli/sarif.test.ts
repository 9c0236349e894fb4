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

  it('describes the rule of each result, with no link into the package', () => {
    for (const { ruleId, ruleIndex } of results.values()) {
      const rule = log.runs[0].tool.driver.rules[ruleIndex];
      assert.equal(rule.id, ruleId);
      assert.ok(rule.fullDescription.text.includes(rule.shortDescription.text));
      assert.ok(rule.help.text.startsWith(rule.fullDescription.text));
      assert.doesNotMatch(JSON.stringify(rule), /file:\/|\.md[)#]|\]\(#/);
    }
  });

  it('gives each result its own fingerprint, which outlives a move', () => {
    const fingerprints = (text) =>
      JSON.parse(run(['check', write('moved.y', text), '--format', 'sarif']).stdout).runs[0].results.map(
        ({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash,
      );
    const before = fingerprints('%token A B C\n%%\ns: A;\n');
    assert.equal(new Set(before).size, 2);
    assert.deepEqual(fingerprints('\n%token C\n%token A B\n%%\ns: A;\n'), before.toReversed());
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
