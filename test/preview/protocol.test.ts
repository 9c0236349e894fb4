import MarkdownIt from 'markdown-it';
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { unpackExample } from '../../server/src/protocol/preview';
import { fixturePath } from '../support/fixtures';
import { FULL_CAPABILITIES, languageServers } from '../support/language-client';

const URI = 'untitled:my%20(sum).y';
const SUM = "%token NUM\n%%\nsum: sum '%' sum | NUM;\n";
const example = (name) => pathToFileURL(fixturePath(`examples/${name}`)).href;

describe('the preview over the protocol', () => {
  const start = languageServers();
  const asker = (client, uri) => (query, argument) =>
    client.request('legwork/preview', { uri, query, argument });

  it('answers for an unsaved grammar, and tells when it changes', async () => {
    const client = await start();
    const ask = asker(client, URI);
    const changed = new Promise((resolve) =>
      client.connection.onNotification('legwork/previewChanged', resolve),
    );
    await client.open(URI, SUM);
    await ask('setSample', { text: '1 % 2', ignoresLexer: false });
    assert.equal((await ask('summary', { columns: 'utf-16' })).parse.accepted, true);
    assert.equal((await ask('placeOf', { side: 'grammar', index: 1 })).path, URI);
    await client.insert(URI, 2, 13, 'NUM ');
    assert.deepEqual(await changed, { uri: URI });
    assert.equal((await ask('summary', { columns: 'utf-16' })).parse.errors[0].position, '1:6');
    await assert.rejects(ask('constructor', null), /no query/);
  });

  describe('while a long sample runs', () => {
    // Finding all its parses takes seconds, and ends at the limit on nodes.
    const long = { text: `${'1%'.repeat(2000)}1`, ignoresLexer: false };
    const page = { first: 0, count: 6 };

    async function startLongRun() {
      const client = await start({
        capabilities: { ...FULL_CAPABILITIES, window: { workDoneProgress: true } },
      });
      client.connection.onRequest('window/workDoneProgress/create', () => null);
      const progress = new Promise((resolve) =>
        client.connection.onUnhandledProgress(
          ({ value }) => /sample/.test(value.title) && resolve(value.title),
        ),
      );
      const ask = asker(client, URI);
      await client.open(URI, SUM);
      await ask('setSample', long);
      return { client, ask, progress, parses: ask('parses', page) };
    }

    it('shows progress, answers a hover, and turns to a newer sample', async () => {
      const { client, ask, progress, parses } = await startLongRun();
      assert.equal(await progress, 'Legwork: running the sample');
      assert.match((await client.requestAt('textDocument/hover', URI, 0, 8)).contents.value, /NUM/);
      await ask('editSample', [{ start: 5, end: long.text.length, text: '' }]);
      assert.match((await parses).headline, /^2 trees/);
    });

    it('checks an edit to the grammar, and turns to that', async () => {
      const { client, parses } = await startLongRun();
      await client.insert(URI, 1, 0, "%left '%'\n");
      assert.deepEqual(await client.diagnostics(URI), []);
      assert.match((await parses).headline, /^One tree/);
    });

    it('drops it when the preview is closed', async () => {
      const { client, parses } = await startLongRun();
      await client.notify('legwork/previewClosed', { uri: URI });
      await assert.rejects(parses, /dropped/);
    });
  });

  it("reads files that are not open, and colours with the lexer's TextMate grammar", async () => {
    const ask = asker(await start(), example('calc.legs'));
    await ask('setSample', { text: 'let x = 1', ignoresLexer: false });
    assert.equal((await ask('summary', { columns: 'utf-16' })).parse.accepted, true);
    const { runs, disagreements } = await ask('highlighting', { spans: [{ start: 8, end: 9 }] });
    assert.deepEqual([runs.length, disagreements], [1, []]);
    assert.match(runs[0].scopes.at(-1), /^constant\.numeric/);
  });

  it("links a conflict's hover to its example, only in an editor with the preview", async () => {
    const linksOf = async (capabilities) => {
      const client = await start({ capabilities });
      await client.open(URI, SUM);
      const { contents } = await client.requestAt('textDocument/hover', URI, 2, 10);
      assert.match(contents.value, /Ambiguous/);
      assert.equal(/preview/.test(contents.value), capabilities !== FULL_CAPABILITIES);
      return Array.from(
        new MarkdownIt().render(contents.value).matchAll(/href="([^"]*)"/g),
        ([, href]) => new URL(href),
      );
    };
    assert.deepEqual(await linksOf(FULL_CAPABILITIES), []);
    const [link, ...others] = await linksOf({ ...FULL_CAPABILITIES, experimental: { legworkPreview: true } });
    assert.deepEqual([link.protocol, link.pathname, others], ['command:', 'legwork.previewExample', []]);
    const [packed] = JSON.parse(decodeURIComponent(link.search.slice(1)));
    assert.deepEqual(unpackExample(packed), { uri: URI, terminals: ['NUM', "'%'", 'NUM', "'%'", 'NUM'] });
  });

  it('starts a run of samples anew when the grammar is edited', async () => {
    const client = await start();
    await client.open(URI, SUM);
    const samples = [{ uri: 'untitled:a', expectation: 'accept', text: '1%'.repeat(200_000) }];
    const running = client.request('legwork/runSamples', { grammar: URI, folder: '', samples });
    await client.insert(URI, 2, 4, " sum '%' |");
    assert.deepEqual((await running).results[0].remarks, []);
  });

  it('gives both trees of a case that fails, at its header', async () => {
    const client = await start();
    const text = '=== right\n1+2\n---\n(expr "1" "+" "2")\n=== wrong\n1*2\n---\n"1"\n';
    const samples = [{ uri: 'untitled:a', expectation: 'trees', text }];
    const suite = { grammar: example('calc.y'), folder: '', samples };
    const { remarks } = (await client.request('legwork/runSamples', suite)).results[0];
    assert.deepEqual(
      remarks.map(({ range, trees }) => [range.start.line, trees]),
      [[4, { expected: '"1"', actual: '(expr "1" "*" "2")' }]],
    );
  });

  it('finds samples, and runs them with their unsaved text', async () => {
    const client = await start();
    const [suite] = await client.request('legwork/findSamples', { folders: [example('calc.samples')] });
    assert.equal(suite.grammar, example('calc.y'));
    const [sample] = suite.samples;
    const samples = [
      { ...sample, text: '1+2' },
      { ...sample, text: '1\n2 3' },
      { ...sample, uri: example('none') },
    ];
    const label = 'a\x1bb.y';
    const { results, rules, report, failures } = await client.request('legwork/runSamples', {
      ...suite,
      label,
      samples,
    });
    assert.match(report[0], /^a\\u001bb\.y:\d+: not covered: /);
    assert.equal(report.at(-1), `a\\u001bb.y: the samples cover 4 of ${rules.length} rules.`);
    assert.deepEqual(results[0].remarks, []);
    assert.deepEqual(results[1].remarks[0].range.start, { line: 1, character: 2 });
    assert.equal(failures.length, 2);
    assert.match(failures[0], /^calc\.samples\/accept\/\S+:2:3: failed: Unexpected NUMBER/);
    assert.match(results[2].remarks[0].message, /^Cannot read/);
    assert.deepEqual(
      rules.filter(({ count }) => count > 0).map(({ text }) => text),
      ['program: statement', 'statement: expr', "expr: expr '+' expr", 'expr: NUMBER'],
    );
    await client.open(suite.grammar, '%%\na: b;');
    const { refusal, obstacle } = await client.request('legwork/runSamples', suite);
    assert.match(refusal, /^Cannot run calc\.y.* calc\.y:2: .*\bb\b/);
    assert.deepEqual([obstacle.uri, obstacle.range.start], [suite.grammar, { line: 1, character: 3 }]);
  });

  it("names the lexer's error when it stops the samples, or a TextMate grammar", async () => {
    const client = await start();
    const [suite] = await client.request('legwork/findSamples', { folders: [example('calc.samples')] });
    const uri = example('calc.legs');
    await client.open(uri, '# Patterns\nnumber: $Dec+\nname: (a\n');
    const { refusal, obstacle } = await client.request('legwork/runSamples', suite);
    assert.match(refusal, /^Cannot run calc\.legs.* calc\.legs:3: /);
    assert.equal(obstacle.uri, uri);
    const { failure, range } = await client.request('legwork/writeTextMate', { uri });
    assert.match(failure, /calc\.legs:3: /);
    assert.equal(range.start.line, 2);
  });
});
