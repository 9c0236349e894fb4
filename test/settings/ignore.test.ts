import assert from 'node:assert/strict';
import { projectOf } from '../pairing/support';

/** The lines of the diagnostics with that code, and the messages about comments. */
function reported(name, text, code) {
  const project = projectOf({ [name]: text });
  const { lines } = project.check(name).analysis.file;
  return project.reported(name).flatMap((found) => {
    if (found.code === code) return lines.lineAt(found.span.start) + 1;
    return found.code === 'invalid-annotation' ? found.message : [];
  });
}

const CONFLICT = 'shift-reduce-conflict';
const DEAD = 'unreachable-token';

describe('@legwork.ignore', () => {
  /** Each has a file, a code, its lines without the comment, and those with it. `§` is the annotation. */
  const CASES = {
    'a declaration': [
      'a.y',
      '%token A\n%token B // § Kept.\n%token C\n%%\ns: A;',
      'unused-token',
      [2, 3],
      [3],
    ],
    'the line below': [
      'a.y',
      '/* Why:\n * §\n */\n// More.\n%token B\n%token C\n%%\ns:;',
      'unused-token',
      [5, 6],
      [6],
    ],
    'one alternative': ['a.y', "%%\ne: e '+' e // §\n | e '*' e\n | 'n';", CONFLICT, [2], [3]],
    'the next alternative': [
      'a.y',
      "%%\ns: e | ';' f; e: 'n' | e '+' e; f: 'n'\n // §\n | f '*' f;",
      CONFLICT,
      [2, 4],
      [2],
    ],
    'a whole rule': [
      'a.y',
      "%%\ns: e | ';' f;\n// §\ne: 'n'\n | e '+' e;\nf: f '*' f | 'n';",
      CONFLICT,
      [5, 6],
      [6],
    ],
    'a long action': [
      'a.y',
      "%%\ns: 'a' /* § */ {\n $2; }\n | 'b' { $2; };",
      'invalid-reference',
      [3, 4],
      [4],
    ],
    'one Lemon rule': ['a.lemon', 's ::= e.\n// §\ne ::= e P e.\ne ::= e T e.\ne ::= N.', CONFLICT, [3], [4]],
    'a Flex rule': ['a.l', '%%\n[a-z]+ ;\nif {\n  /* § */\n}\ndo ;\n', DEAD, [3, 6], [6]],
    'the Flex rule below': ['a.l', '%%\n[a-z]+ ;\nif ;\n  /* § */\ndo ;\n', DEAD, [3, 5], [3]],
    'a Legs pattern': ['a.legs', '# Patterns\na\nb // §\nc\n# Modes\nmain: a\n', 'unused-token', [3, 4], [4]],
  };
  for (const [title, [name, text, code, before, after]] of Object.entries(CASES)) {
    it(`silences ${title}, and nothing else`, () => {
      for (const end of ['\n', '\r\n']) {
        const linesWith = (comment) => reported(name, text.replace('§', comment).replaceAll('\n', end), code);
        assert.deepEqual(linesWith('@legwork.ignore deprecated'), before);
        assert.deepEqual(linesWith(`@legwork.ignore ${code}`), after);
        assert.deepEqual(linesWith(`@legwork.ignore deprecated, ${code}`), after);
      }
    });
  }

  it('takes the conflicts of its rule out of a diagnostic that is shown on another', () => {
    const messages = (onSum, onPower) =>
      projectOf({ 'a.y': `%left '+'\n%%\ne: e '+' e // ${onSum}\n | e '^' e // ${onPower}\n | 'n';` })
        .reported('a.y')
        .map(({ message }) => message.split('.')[0]);
    const ignore = `@legwork.ignore ${CONFLICT}`;
    assert.deepEqual(messages('', ''), ["'^' has no precedence, which causes 3 conflicts"]);
    assert.deepEqual(messages(ignore, ''), ["'^' has no precedence, which causes 2 conflicts"]);
    assert.deepEqual(messages('', ignore), []);
  });

  it('silences a fault between a grammar and its lexer', () => {
    const files = { 'a.y': '%token A\n%token B\n%%\ns: A B;', 'a.l': '%%\na return A;\n' };
    assert.equal(projectOf(files).reported('a.y')[0].code, 'token-never-produced');
    files['a.y'] = files['a.y'].replace('B', 'B // @legwork.ignore token-never-produced');
    assert.deepEqual(projectOf(files).reported('a.y'), []);
  });

  it('reports a comment that can do nothing', () => {
    const FAULTS = {
      'ignore unused-tokn\n': /Did you mean unused-token\?/,
      'ignore\n': /needs a code/,
      'ignore unused-token\n\n': /no effect here/,
      'ignroe unused-token\n': /Did you mean @legwork\.ignore\?/,
      'error 1 + \n': /in double quotes/,
    };
    for (const [comment, expected] of Object.entries(FAULTS))
      assert.match(reported('a.y', `%%\n// @legwork.${comment}s:;`).join('\n'), expected);
  });
});
