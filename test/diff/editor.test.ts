import assert from 'node:assert/strict';
import { changeLenses, changesView, EarlierVersions, findChanges, Project } from '../../server/src/index';
import { EditEffects } from '../../server/src/lsp/edit-effects';
import { runToEnd } from '../../server/src/text/task';
import { NO_DISK } from '../../server/src/workspace/files';
import { languageServers } from '../support/language-client';

const CALC = `%token NUM NAME
%left '+' '-'
%%
e: NUM
 | e '+' e
 | e '-' e
 | NAME args
 ;
args
 : '(' e ')'
 | '[' e ']'
 ;
`;
const LEXER = '%%\n[0-9]+ return NUM;\n[a-z]+ return NAME;\n[-+()\\[\\]] return *yytext;\n" " ;\n';

/** The changes of the first file, once each has been edited from its first text to its second. */
function afterEdits(files) {
  const project = new Project(NO_DISK);
  const earlier = new EarlierVersions(project);
  for (const [path, [old, next = old]] of Object.entries(files)) {
    earlier.opened.set(path, old);
    project.files.open(path, next);
  }
  const [path] = Object.keys(files);
  const diff = runToEnd(findChanges(project, earlier, path));
  const file = project.files.get(path);
  return {
    diff,
    lenses: () =>
      changeLenses(diff, file).map(({ span, title }) => `${file.lines.lineAt(span.start) + 1}: ${title}`),
    changes: () => changesView(diff, project, String).changes,
  };
}

describe('what the edits in an editor change', () => {
  it('puts what an alternative loses and adds on that alternative', () => {
    const { lenses } = afterEdits({ '/g.y': [CALC, CALC.replace("'[' e ']'", "'[' ']'")] });
    assert.deepEqual(lenses(), ['11: loses “x [ 1 ]” · adds “x [ ]”']);
  });

  it('puts the loss of a deleted alternative on its nonterminal, and says where the input now fails', () => {
    const { lenses, changes } = afterEdits({ '/g.y': [CALC, `\n${CALC.replace(" | e '-' e\n", '')}`] });
    assert.deepEqual(lenses(), ['5: loses “1 - 1”']);
    const [{ place, readings }] = changes();
    assert.equal(place.range.start.line, 4);
    assert.deepEqual(
      readings[0].nodes.map(({ label, parent, standsOut }) => [label, parent, standsOut]),
      [['e', -1, true], ...['1', '-', '1'].map((word) => [word, 0, false])],
    );
    assert.deepEqual(readings[1], { nodes: [], note: 'Rejected at “-”, token 2.' });
  });

  it('has no lens for an edit to an action, and names the error of a half-typed rule', () => {
    assert.deepEqual(afterEdits({ '/g.y': [CALC, CALC.replace('args', 'args { f(); }')] }).lenses(), []);
    const { diff } = afterEdits({ '/g.y': [CALC, CALC.replace('args', 'arg')] });
    assert.match(diff.message, /^Fix the errors to see what has changed\. g\.y:7: /);
  });

  it("sees a name that the lexer's new keyword takes, from either file", () => {
    const grammar = [CALC, CALC.replace('NAME', 'NAME PI').replace('e: NUM', 'e: NUM | PI')];
    const lexer = [LEXER, LEXER.replace('[a-z]+', 'pi return PI;\n[a-z]+')];
    assert.deepEqual(afterEdits({ '/g.y': grammar, '/g.l': lexer }).lenses(), [
      '1: loses “pi ( 1 )”',
      '4: adds “pi”',
    ]);
    assert.deepEqual(afterEdits({ '/g.l': lexer, '/g.y': grammar }).lenses(), ['3: renames “pi”']);
  });

  it('takes a file for unedited if only its line ends differ from the commit', () => {
    const project = new Project(NO_DISK);
    const earlier = new EarlierVersions(project);
    earlier.committed.set('/g.y', CALC);
    project.files.open('/g.y', CALC.replaceAll('\n', '\r\n'));
    assert.ok(earlier.of('/g.y') === project.version('/g.y'));
  });

  it('keeps the latest commit when the editor answers out of order', async () => {
    const project = new Project(NO_DISK);
    project.files.open('/g.y', CALC);
    const answers = [];
    const ignore = () => undefined;
    const effects = new EditEffects({
      documents: {
        onDidChange: ignore,
        onDidClose: ignore,
        onDidChangeSettings: ignore,
        onDidChangeDisk: ignore,
      },
      client: { experimental: { legworkCommits: true } },
      connection: { sendRequest: () => new Promise((resolve) => answers.push(resolve)) },
      workspace: { project, earlier: new EarlierVersions(project), uriOf: String },
    });
    const before = effects.isEdited('/g.y');
    effects.forgetCommits();
    const after = effects.isEdited('/g.y');
    answers[1](CALC);
    assert.equal(await after, false);
    answers[0](`${CALC}old: NUM;`);
    assert.deepEqual([await before, await effects.isEdited('/g.y')], [false, false]);
  });

  it("puts a lexer's deleted rule where it stood", () => {
    const old = LEXER.replace('[a-z]+', 'pi return PI;\n[a-z]+');
    assert.deepEqual(afterEdits({ '/g.l': [old, `/* words */\n${LEXER}`] }).lenses(), ['4: renames “pi”']);
  });
});

describe('changes over the protocol', () => {
  const start = languageServers();

  it('go by the text as opened until the editor has a commit, and can be hidden', async () => {
    const client = await start({ capabilities: { experimental: { legworkCommits: true } } });
    let committed = null;
    client.connection.onRequest('legwork/committedText', () => committed);
    const uri = 'file:///project/g.y';
    const titles = async () => {
      const lenses = await client.request('textDocument/codeLens', { textDocument: { uri } });
      return lenses.slice(1).map(({ command }) => command.title);
    };
    await client.open(uri, CALC);
    assert.deepEqual(await titles(), []);
    await client.insert(uri, 3, 6, " | '(' ')'");
    assert.deepEqual(await titles(), ['adds “( )”']);
    assert.equal((await client.request('legwork/changes', { uri })).since, 'opening');
    committed = CALC.replace('e: NUM', "e: NUM | '(' ')' | '!'");
    await client.notify('legwork/commitChanged');
    const { since, summary } = await client.request('legwork/changes', { uri });
    assert.deepEqual(
      [since, summary, await titles()],
      ['commit', 'Different: 1 now rejected.', ['loses “!”']],
    );
    await client.notify('workspace/didChangeConfiguration', {
      settings: { legwork: { changeLenses: false } },
    });
    assert.deepEqual(await titles(), []);
  });
});
