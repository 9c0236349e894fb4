import assert from 'node:assert/strict';
import { basename, dirname } from 'node:path';
import { tokenReports } from '../../server/src/analysis/tokens';
import { checkFile } from '../../server/src/features/check/check';
import { WorkingFiles } from '../../server/src/features/preview/working-files';
import { runToEnd } from '../../server/src/text/task';
import { Project } from '../../server/src/workspace/project';

const LEXER = '/home/p/src/parse/scan.l';

function projectOf(headers) {
  const texts = {
    [LEXER]: '%option noyywrap\n%{\n#include "kinds.h"\n%}\n%%\na return KIND_OF(yytext);\n',
    '/home/p/.git/HEAD': '',
    ...headers,
  };
  const read: string[] = [];
  const project = new Project({
    stamp: (path) => texts[path],
    read: (path) => (read.push(basename(path)), texts[path]),
    list: (folder) =>
      Object.keys(texts).flatMap((path) =>
        path.startsWith(`${folder}/`) ? path.slice(folder.length + 1).split('/')[0] : [],
      ),
  });
  const find = (name, from = undefined) => project.version(LEXER).options.codeContext.findHeader(name, from);
  return { project, texts, read, find };
}

describe("a lexer's headers", () => {
  it('are found beside it, and then in the include folders above it', () => {
    const places = ['src/parse', 'src', 'src/include', 'include'].map((folder) => `/home/p/${folder}`);
    for (const [at, nearest] of places.entries()) {
      const { find } = projectOf(Object.fromEntries(places.slice(at).map((each) => [`${each}/kinds.h`, ''])));
      assert.equal(dirname(find('kinds.h').path), nearest);
    }
  });

  it('are found beside the header that includes them', () => {
    const { find } = projectOf({ '/home/p/include/x/a.h': '', '/home/p/include/x/b.h': 'b' });
    assert.equal(find('b.h'), undefined);
    assert.equal(find('b.h', find('x/a.h').path).text, 'b');
  });

  it('are never outside the repository by search, absolute, generated or of another kind', () => {
    const { find } = projectOf({
      '/home/include/outer.h': '',
      '/home/p/notes.txt': '',
      '/home/p/old.tab.h': '/* A Bison parser, made by GNU Bison 3.8.2.  */',
    });
    for (const name of ['outer.h', '/home/include/outer.h', 'notes.txt', 'old.tab.h'])
      assert.equal(find(name), undefined, name);
  });

  it('are read up to a limit', () => {
    const names = Array.from({ length: 300 }, (_, at) => `h${at}.h`);
    const { find } = projectOf(Object.fromEntries(names.map((name) => [`/home/p/${name}`, ''])));
    assert.equal(names.filter((name) => find(name)).length, 200);
  });

  it('decide its tokens', () => {
    const { project } = projectOf({
      '/home/p/include/kinds.h': "#define KIND_OF(text) (*text == 'a' ? 'x' : 'y')\n",
    });
    const [{ kind, uncertain }] = tokenReports(runToEnd(project.analyze(LEXER)), 'a');
    assert.deepEqual([kind, uncertain], ["'x'", undefined]);
  });

  it('are not read by a check', () => {
    const { project, read } = projectOf({ '/home/p/include/kinds.h': '' });
    runToEnd(checkFile(project, LEXER, {}));
    assert.deepEqual(read, ['scan.l']);
  });

  for (const [change, before] of [
    ['edited', { '/home/p/src/parse/kinds.h': 'old' }],
    ['created', {}],
  ] as const) {
    it(`refresh the preview when one is ${change}`, () => {
      const { project, texts, find } = projectOf(before);
      const files = new WorkingFiles(project, LEXER);
      runToEnd(files.refresh());
      find('kinds.h');
      assert.equal(runToEnd(files.refresh()), false);
      texts['/home/p/src/parse/kinds.h'] = 'new';
      assert.ok(project.files.noteChange('/home/p/src/parse/kinds.h'));
      assert.equal(runToEnd(files.refresh()), true);
      assert.equal(find('kinds.h').text, 'new');
    });
  }
});
