import assert from 'node:assert/strict';
import { languageServers } from '../support/language-client';
import { CLEAN_SUM } from '../support/samples';

const URI = 'file:///project/sum.y';
const HOVER = 'textDocument/hover';

describe('hover over the protocol', () => {
  const start = languageServers();

  it('answers from the latest text, without waiting for diagnostics', async () => {
    const client = await start();
    await client.open(URI, CLEAN_SUM);
    await client.insert(URI, 0, 0, '\n');
    const { contents, range } = await client.requestAt(HOVER, URI, 4, 1);
    assert.equal(contents.kind, 'markdown');
    assert.match(contents.value, /FIRST.*`NUM`/);
    assert.deepEqual(range, { start: { line: 4, character: 0 }, end: { line: 4, character: 3 } });
  });

  it('is plain text for a client without Markdown', async () => {
    const client = await start({ capabilities: {} });
    await client.open(URI, CLEAN_SUM);
    const { contents } = await client.requestAt(HOVER, URI, 3, 1);
    assert.equal(contents.kind, 'plaintext');
    assert.match(contents.value, /FIRST.* NUM/);
    assert.doesNotMatch(contents.value, /[`*]/);
  });

  it('is null outside the text and for a document that is not open', async () => {
    const client = await start();
    assert.equal(await client.requestAt(HOVER, URI, 0, 0), null);
    await client.open(URI, `${CLEAN_SUM}\n\n`);
    assert.equal(await client.requestAt(HOVER, URI, 99, 99), null);
  });
});
