import assert from 'node:assert/strict';
import { languageServers } from '../support/language-client';
import { AMBIGUOUS_SUM, DEAD_TOKEN_LEXER, UNDEFINED_SYMBOL } from '../support/samples';

const GRAMMAR = 'file:///project/sum.y';
const LEXER = 'file:///project/bits.legs';
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

describe('diagnostics over the protocol', () => {
  const start = languageServers();

  it('follow incremental edits', async () => {
    const client = await start();
    await client.open(GRAMMAR, AMBIGUOUS_SUM);
    const [{ code, severity, range }] = await client.diagnostics(GRAMMAR);
    assert.deepEqual([code, severity, range.start.line], ['shift-reduce-conflict', 2, 2]);
    await client.insert(GRAMMAR, 1, 0, "%left '+'\n");
    assert.deepEqual(await client.diagnostics(GRAMMAR), []);
  });

  it('describe the version that they name, through a burst of edits', async () => {
    const client = await start();
    await client.open(GRAMMAR, UNDEFINED_SYMBOL);
    for (let edit = 0; edit < 40; edit++) {
      await client.insert(GRAMMAR, 0, 0, '\n');
      if (edit % 10 === 0) await client.diagnostics(GRAMMAR);
    }
    await client.diagnostics(GRAMMAR);
    const versions = client.published.map(({ version }) => version);
    assert.deepEqual(
      versions,
      [...new Set(versions)].sort((a, b) => a - b),
    );
    for (const { version, diagnostics } of client.published)
      assert.equal(diagnostics[0].range.start.line, version + 1);
  });

  it('are cleared when the document closes, even with an edit pending', async () => {
    const client = await start();
    await client.open(GRAMMAR, AMBIGUOUS_SUM);
    await client.diagnostics(GRAMMAR);
    await Promise.all([client.insert(GRAMMAR, 0, 0, '\n'), client.close(GRAMMAR)]);
    await client.open(LEXER, DEAD_TOKEN_LEXER, 'legs');
    await client.diagnostics(LEXER);
    const last = client.published.findLast(({ uri }) => uri === GRAMMAR);
    assert.deepEqual(last, { uri: GRAMMAR, version: 2, diagnostics: [] });
  });

  it('have tags and related places only for a client that supports them', async () => {
    const [full, bare] = [await start(), await start({ capabilities: {} })];
    for (const client of [full, bare]) await client.open(LEXER, DEAD_TOKEN_LEXER, 'legs');
    const [{ tags, relatedInformation, ...basics }] = await full.diagnostics(LEXER);
    assert.deepEqual(tags, [1]);
    const places = relatedInformation.map(({ location }) => `${location.uri}:${location.range.start.line}`);
    assert.deepEqual(places.sort(), [`${LEXER}:1`, `${LEXER}:2`]);
    assert.deepEqual(await bare.diagnostics(LEXER), [basics]);
  });

  for (const [uri, languageId, text, code] of [
    ['untitled:Untitled-1', 'bison', AMBIGUOUS_SUM, 'shift-reduce-conflict'],
    ['untitled:Untitled-2', 'legs', DEAD_TOKEN_LEXER, 'unreachable-token'],
    ['file:///project/sum.y.in', 'yacc', AMBIGUOUS_SUM, 'shift-reduce-conflict'],
    ['file:///c%3A/caf%C3%A9%20au%20lait/BITS.LEGS', '', DEAD_TOKEN_LEXER, 'unreachable-token'],
  ]) {
    it(`use the right dialect for ${uri}`, async () => {
      const client = await start();
      await client.open(uri, text, languageId);
      assert.deepEqual(codesOf(await client.diagnostics(uri)), [code]);
    });
  }

  it('use the dialect that --dialect names', async () => {
    const client = await start({ args: ['--dialect', 'legs'] });
    await client.open(GRAMMAR, DEAD_TOKEN_LEXER);
    assert.deepEqual(codesOf(await client.diagnostics(GRAMMAR)), ['unreachable-token']);
  });
});
