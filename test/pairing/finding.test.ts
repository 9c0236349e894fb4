import assert from 'node:assert/strict';
import { grammar, lexer, projectOf } from './support';

const G = grammar('A B C');
const L = lexer('A B C');
const including = (header, tokens = 'A B C') => lexer(tokens, `#include "${header}"`);

describe("finding a grammar's lexer", () => {
  for (const [title, files, expected, settings] of [
    [
      'takes the setting first',
      { 'g.y': `// @legwork.lexer a.l\n${G}`, 'a.l': L, 'x/b.l': L },
      'x/b.l by setting',
      { lexers: { 'g.y': 'x/b.l' } },
    ],
    [
      'then a comment',
      { 'g.y': `/* @legwork.lexer b.l */${G}`, 'a.l': including('g.h'), 'b.l': L },
      'b.l by comment',
    ],
    [
      'or a comment in the lexer',
      { 'g.y': G, 'a.l': including('g.h'), 'b.l': `/* @legwork.grammar g.y */\n${L}` },
      'b.l by comment',
    ],
    ['then the header', { 'g.y': G, 'g.l': L, 'b.l': including('../out/g.tab.hh', 'A') }, 'b.l by header'],
    [
      'knows a header that the grammar names',
      { 'g.y': `%defines "Parser.hpp"${G}`, 'a.l': L, 'b.l': including('Parser.hpp') },
      'b.l by header',
    ],
    ['looks in a lexer folder', { 'g.y': G, 'lexer/a.l': including('g.h') }, 'lexer/a.l by header'],
    ['then the tokens', { 'g.y': G, 'a.l': lexer('X Y A'), 'b.l': lexer('A B') }, 'b.l by tokens'],
    [
      'matches Legs kinds in any case',
      { 'g.y': G, 'a.legs': '# Patterns\na: 1\nb: 2\nc: 3\n' },
      'a.legs by tokens',
    ],
    [
      'reads Lemon tokens',
      { 'g.y': '%token_prefix TK_\ns ::= A(X) B. { X; }', 'a.l': lexer('TK_A TK_B') },
      'a.l by tokens',
    ],
    ['obeys a setting of none', { 'g.y': G, 'g.l': L }, undefined, { lexers: { 'g.y': null } }],
    ['obeys a comment of none', { 'g.y': `// @legwork.lexer none\n${G}`, 'g.l': L }],
    ['passes over a lexer of other tokens', { 'g.y': G, 'a.l': lexer('A V W X Y Z') }],
    ['passes over another header of the same name', { 'g.y': G, 'a.l': including('g.h', 'X Y') }],
    ["passes over another grammar's lexer", { 'g.y': G, 'h.y': G, 'a.l': including('h.tab.h') }],
    ['does not toss a coin', { 'g.y': G, 'a.l': L, 'b.l': L }],
    [
      'leaves a grammar with its own yylex alone',
      { 'g.y': `${G}%%\nint yylex(void) { return 0; }`, 'a.l': L },
    ],
  ]) {
    it(title, () => {
      const project = projectOf(files, settings);
      assert.deepEqual(project.partners('g.y'), expected ? [expected] : []);
      for (const name of Object.keys(files).filter((name) => /\.l(egs)?$/.test(name))) {
        const namesGrammar = project.partners(name).some((partner) => partner.startsWith('g.y'));
        assert.equal(namesGrammar, expected?.startsWith(`${name} `) ?? false, name);
      }
    });
  }

  it('says when a named partner is missing or of the wrong kind', () => {
    const project = projectOf(
      { 'g.y': `// @legwork.lexer gone.l\n${G}`, 'h.y': G },
      { lexers: { 'h.y': 'g.y' } },
    );
    assert.deepEqual(project.marks('g.y'), ['warning gone.l']);
    assert.deepEqual(project.messages('h.y'), [
      'The setting legwork.lexers names g.y as the lexer, but it is not a lexer.',
    ]);
  });

  it('follows a partner that is renamed, changed and deleted', () => {
    const files = { 'g.y': G, 'a.l': lexer('A B') };
    const project = projectOf(files);
    assert.deepEqual(project.marks('g.y'), ['warning C']);
    delete files['a.l'];
    files['b.l'] = lexer('A C');
    assert.deepEqual([project.partners('g.y'), project.marks('g.y')], [['b.l by tokens'], ['warning B']]);
    delete files['b.l'];
    assert.deepEqual(project.marks('g.y'), []);
  });

  it('overrides dialects by file, folder and ending, each for its own kind of file', () => {
    const files = { 'a.y': G, 'x/b.y': G, 'x/c.y': G, 'x/d.l': L };
    const project = projectOf(files, {
      dialects: { '*.y': 'lemon', x: 'citron', 'x/c.y': 'bison', 'a.y': 7 },
    });
    const dialects = Object.keys(files).map((name) => project.check(name).analysis.dialect.name);
    assert.deepEqual(dialects, ['lemon', 'citron', 'bison', 'flex']);
  });

  it('reads a lexer in the dialect that it is set to, whatever its ending', () => {
    const files = { 'g.y': grammar('NUM WORD'), 'scan.lex': 'num: 1\nword: x\nstray: y\n' };
    const project = projectOf(files, { dialects: { 'scan.lex': 'legs' } });
    assert.deepEqual(
      [project.partners('g.y'), project.marks('scan.lex')],
      [['scan.lex by tokens'], ['warning stray']],
    );
  });
});
