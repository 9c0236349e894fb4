import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkGeneration, generateTextMate } from '../../server/src/analysis/textmate/generation';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { languageServers } from '../support/language-client';
import { flex, generated } from './support';

const times = (count, item) => Array.from({ length: count }, (_, n) => item(n));
const keywords = (count) =>
  flex('', ...times(count, (n) => `k${(n * 7919).toString(36)} return K${n};`), '[a-z0-9]+ return ID;');
const chain = (count) =>
  flex(
    `%x ${times(count + 1, (n) => `S${n}`).join(' ')}`,
    'a BEGIN(S0);',
    ...times(count, (n) => `<S${n}>a BEGIN(S${n + 1});`),
  );
const under = (textMateSteps, [path, text]) =>
  analyzeText(path, text, { limits: { ...DEFAULT_LIMITS, textMateSteps } });

describe('TextMate grammars of large lexers', function () {
  this.timeout(60_000);

  it('take steps in proportion to the keywords', () => {
    const pauses = (count) => [...generateTextMate(analyzeText(...keywords(count)))].length;
    const [few, many] = [pauses(100), pauses(800)];
    assert.ok(few > 5 && many < 10 * few, `${few} pauses, then ${many}`);
  });

  it('pause between the words that one action is tried on', () => {
    const tests = times(60, (n) => `if (!strcmp(yytext, "word${n}")) return W${n};`);
    const task = generateTextMate(analyzeText(...flex('', `[a-z0-9]+ { ${tests.join(' ')} return ID; }`)));
    let [pauses, step] = [0, task.next()];
    for (; !step.done; step = task.next()) pauses++;
    assert.equal(step.value.emitted.scopes.keywords.size, 60);
    assert.ok(pauses > 20, `${pauses} pauses`);
  });

  it('are refused past the limit', () => {
    const { diagnostic: tooLarge } = runToEnd(generateTextMate(under(1000, keywords(50))));
    assert.equal(tooLarge.code, 'limit-exceeded');
    assert.match(tooLarge.message, /The limit is 1,000: raise limits\.textMateSteps /);
  });

  it('say so when the limit ends their check', async () => {
    const { generation, colourer, diagnostics } = await generated(keywords(50));
    assert.deepEqual(diagnostics, []);
    const cut = runToEnd(checkGeneration({ ...generation, lexer: under(1000, keywords(50)) }, colourer));
    assert.match(cut.diagnostics[0].message, /to check in full\. The limit is 1,000/);
  });

  it('warn when their modes lie too deep for the engine', async () => {
    const { warnings } = await generated(chain(1500));
    assert.match(warnings[0].message, /runs out of stack/);
  });

  describe('in the server', () => {
    const start = languageServers();
    const URI = 'file:///nowhere/x.l';
    let folder;
    before(() => (folder = mkdtempSync(join(tmpdir(), 'legwork-'))));
    after(() => rmSync(folder, { recursive: true }));

    it('leave it free, and give way to a newer request but not to an edit', async () => {
      const client = await start();
      await client.open(URI, keywords(300)[1]);
      const output = join(folder, 'x.json');
      const write = (scope) => client.request('legwork/writeTextMate', { uri: URI, output, scope });
      const first = write('source.first');
      await client.requestAt('textDocument/hover', URI, 3, 0);
      assert.ok(!existsSync(output));
      const second = write('source.second');
      assert.equal((await first).isDropped, true);
      await client.insert(URI, 3, 0, 'z');
      assert.match((await second).summary, /changed before the grammar was checked/);
      assert.equal(JSON.parse(readFileSync(output, 'utf8')).scopeName, 'source.second');
    });
  });
});
