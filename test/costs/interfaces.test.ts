import assert from 'node:assert/strict';
import { listCostLenses } from '../../server/src/features/costs/lenses';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText, hoverText } from '../support/analyze';
import { commandLine } from '../support/cli';
import { languageServers } from '../support/language-client';

const LIST = "%token <int> NUM\n%%\nlist: item | item ',' list;\nitem: NUM | error;\n";
const LEXER = '%%\n[0-9]+ ;\n(a|b)*a(a|b){5} ;\n"<"[^>]*">" ;\n';

describe('legwork costs', () => {
  const cli = commandLine();
  const json = (...args) => JSON.parse(cli.run(['costs', ...args, '--format', 'json']).stdout);

  it('gives each symbol its recovery cost, under either model', () => {
    const costs = (...flags) =>
      json(cli.write('list.y', LIST), ...flags).symbols.map(({ name, recoveryCost, cheapest }) => [
        name,
        recoveryCost,
        cheapest,
      ]);
    const never = ['infinity', []];
    assert.deepEqual(costs(), [
      ['list', 1, ['NUM']],
      ['item', 1, ['NUM']],
      ['error', ...never],
      ['NUM', 1, ['NUM']],
      ["','", 1, ["','"]],
    ]);
    assert.deepEqual(costs('--cost-model', 'menhir'), [
      ['list', ...never],
      ['item', ...never],
      ['error', ...never],
      ['NUM', ...never],
      ["','", 0, ["','"]],
    ]);
  });

  it('counts states under each construction only on request', () => {
    const path = cli.write('nested.y', "%%\ns: c c;\nc: 'c' c | 'd';\n");
    assert.equal(json(path).constructions, undefined);
    // The textbook's 7 and 10, and the state after the end of input.
    const states = json(path, '--constructions').constructions.map(
      ({ lrType, states }) => `${lrType} ${states}`,
    );
    assert.deepEqual(states, ['lalr 8', 'ielr 8', 'canonical-lr 11', 'slr 8', 'lr0 8']);
  });

  it("ranks a lexer's tokens, and explains quadratic time", () => {
    const { status, stdout } = cli.run(['costs', cli.write('a.l', LEXER)]);
    assert.equal(status, 0);
    assert.match(stdout, /^states +line +token +backs up\n +\d\d +3 +\(a\|b\)/m);
    assert.match(stdout, /a\.l:4\n.*Many copies of `"<a"` take quadratic time.*`\\<\[\^>\]\*`/);
    assert.equal(
      json('a.l').tokens.find(({ range }) => range.start.line === 3).backingUp.distance,
      'infinity',
    );
  });

  it("keeps a terminal safe from a file's text", () => {
    assert.equal(
      cli.run(['costs', cli.write('escape.l', '%%\n"\x1b[2J"a*b ;\n')]).stdout.includes('\x1b'),
      false,
    );
  });

  it('names the error of a file that it cannot measure', () => {
    for (const [name, text] of [
      ['broken.y', '%%\ns: missing;\n'],
      ['broken.l', '%%\n[a ;\n'],
    ]) {
      const { status, stdout, stderr } = cli.run(['costs', cli.write(name, text)]);
      assert.deepEqual([status, stdout], [1, '']);
      assert.match(stderr, /error[^]*Cannot measure/);
    }
    assert.equal(cli.run(['costs', 'absent.y']).status, 2);
    assert.equal(cli.run(['costs', 'broken.y', '--cost-model', 'other']).status, 2);
  });

  it('prices the repairs of legwork parse', () => {
    const errorsOf = (...flags) =>
      JSON.parse(
        cli.run(
          [
            'parse',
            cli.write('list.y', LIST.replace(' | error', '')),
            '-',
            '--no-lexer',
            '--format',
            'json',
            ...flags,
          ],
          { input: '1,' },
        ).stdout,
      ).errors;
    assert.deepEqual(errorsOf()[0].repair.insert, ['NUM']);
    assert.equal(errorsOf('--cost-model', 'menhir')[0].repair, undefined);
  });
});

describe('costs in an editor', () => {
  const start = languageServers();
  const uri = 'file:///list.y';

  it('are in hover', () => {
    assert.match(
      hoverText('a.y', LIST.replace('list:', 'li‸st:')),
      /costs 1, by NUM[^]*stack grows by 2 entries/,
    );
    assert.match(
      hoverText('a.l', LEXER.replace('"<"', '"‸<"')),
      /would save 3 of \d+ states[^]*without bound/,
    );
    assert.match(hoverText('a.legs', '# Patterns\nwh‸ile\n'), /would save 5 of 6 states/);
    assert.match(hoverText('a.l', '%x X‸\n%%\n<X>ab ;\n'), /4 DFA states, 3 character classes/);
  });

  it('put a lens only on the rules that stand out', () => {
    const analysis = analyzeText('a.l', LEXER);
    const lenses = runToEnd(listCostLenses(analysis.version));
    assert.deepEqual(
      lenses.map(({ span }) => analysis.file.lines.lineAt(span.start)),
      [0, 2, 3],
    );
    assert.match(lenses[1].title, /^costs \d\d of \d\d states/);
  });

  it('come after the diagnostics, and go when the setting says so', async () => {
    const client = await start();
    const lenses = () => client.request('textDocument/codeLens', { textDocument: { uri } });
    await client.open(uri, LIST);
    const shown = await lenses();
    assert.equal(client.published.length, 1);
    assert.deepEqual(
      shown.map(({ range }) => range.start.line),
      [0, 2],
    );
    assert.match(shown[0].command.title, /^4 rules · 8 states/);

    let stale;
    await client.atOnce(() => {
      stale = lenses();
      return client.insert(uri, 0, 0, '\n');
    });
    assert.equal(await stale, null);

    await client.notify('workspace/didChangeConfiguration', { settings: { legwork: { costLenses: false } } });
    assert.deepEqual(await lenses(), []);
  });
});
