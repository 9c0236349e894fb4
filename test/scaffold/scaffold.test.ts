import assert from 'node:assert/strict';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { scaffoldLexer } from '../../server/src/features/scaffold/scaffold';
import { runToEnd } from '../../server/src/text/task';
import { analyzeText } from '../support/analyze';
import { commandLine } from '../support/cli';
import { languageOf, parsed } from '../support/samples-run';
import { seeded } from '../support/seeds';

const STATEMENTS = `%token tokDef tokIdent tokNumber STRING NL NOT ARROW "=>" JOIN_KW JOIN SPARE
%left '+'
%left UMINUS
%%
lines: %empty | lines line NL;
line: tokDef tokIdent "=>" e | JOIN JOIN_KW;
e: tokNumber | STRING | tokIdent | e '+' e | NOT e %prec UMINUS;
`;

/** The tokens that the lexer written for a grammar gives its parser. */
function tokensOf(text, sample) {
  const legs = runToEnd(scaffoldLexer(analyzeText('/p/g.y', text), '/p/g.legs'));
  assert.equal(legs.message, undefined);
  const language = languageOf(text, { lexer: ['g.legs', legs] });
  assert.deepEqual(language.pair.lexer.diagnostics, []);
  const { symbols } = language.grammar.grammar;
  return Array.from(parsed(language, sample).tokens.terminals, (token) => symbols[token]?.name).join(' ');
}

describe('a starting lexer', () => {
  it('reads names, numbers, strings, literals, keywords and line ends', () => {
    assert.equal(
      tokensOf(STATEMENTS, 'DEF define => not !1.5e3 + "a\\"b" 0x1F uminus spare\r\njoin join_kw'),
      "tokDef tokIdent ARROW NOT NOT tokNumber '+' STRING tokNumber tokIdent tokIdent NL JOIN JOIN_KW",
    );
  });

  it("reads a Lemon grammar's punctuation and the members of its classes", () => {
    const text = '%token_class number INTEGER|FLOAT.\n%wildcard ANY.\ns ::= ID EQ LP number RP ANY SEMI.\n';
    assert.equal(tokensOf(text, 'any = (1 2.5) ==;'), 'ID EQ LP INTEGER FLOAT RP EQ SEMI');
  });

  it('tells an alias that is a text from one that describes it', () => {
    const text = `%token T_IF "'if'" ID "identifier" INT "int" NUM "number" END_TAG "a closing tag"
%%
s: T_IF ID INT NUM END_TAG;`;
    assert.equal(tokensOf(text, 'if identifier int 1 end_tag'), 'T_IF ID INT NUM END_TAG');
  });

  it('takes names that mean something in a .legs file', () => {
    const names = 'invalid keyword spaces Any nocase PLUS plus_2 Dec';
    const text = `%token ${names} STRING a.b\n%%\ns: ${names} '+' STRING a.b;`;
    assert.equal(tokensOf(text, `${names} + "x"`), `${names} '+' STRING`);
  });

  it('reads any literal as its token', () => {
    const character = fc.constantFrom(...'!"#$%&\'()*+,-./:;<=>?@[\\]^`{|}~aZ_1é\t');
    const literals = fc.uniqueArray(fc.string({ unit: character, minLength: 1, maxLength: 3 }), {
      minLength: 1,
    });
    const property = fc.property(literals, (texts) => {
      const quoted = texts.map((text) => JSON.stringify(text));
      const grammar = `%token ID NUM STRING\n%%\ns: ID | NUM | STRING | ${quoted.join(' | ')};`;
      texts.forEach((text, at) => assert.equal(tokensOf(grammar, text), quoted[at]));
    });
    fc.assert(property, seeded(25));
  });

  describe('on the command line', () => {
    const { write, run, folder } = commandLine();
    const read = (name) => readFileSync(join(folder.path, name), 'utf8');

    it('is written beside the grammar, pairs with it, and has no fault', () => {
      const grammar = write('src/my lang.y', STATEMENTS.replace(' SPARE', ''));
      assert.deepEqual(run(['scaffold', grammar]), {
        status: 0,
        stdout: '',
        stderr: 'Wrote src/my lang.legs.\n',
      });
      assert.match(run(['check', grammar]).stdout, /my lang\.legs: \d+ states; no problems/);
      assert.doesNotMatch(run(['check', grammar]).stdout, /never produces/);
      const { stdout } = run(['parse', grammar, '-'], { input: 'def x => 1 + y\n' });
      assert.match(stdout, /Accepted: 7 tokens from src\/my lang\.legs/);
    });

    it('never replaces a file, nor writes through a link', () => {
      write('kept/g.legs', 'mine');
      symlinkSync('nowhere.legs', join(folder.path, 'kept/link.legs'));
      for (const more of [[], ['-o', 'kept/link.legs']]) {
        const { status, stderr } = run(['scaffold', write('kept/g.y', STATEMENTS), ...more]);
        assert.equal(status, 2);
        assert.match(stderr, /exists already/);
      }
      assert.equal(read('kept/g.legs'), 'mine');
      assert.equal(existsSync(join(folder.path, 'kept/nowhere.legs')), false);
    });

    it('says when it displaces a lexer, or is too far away to be found', () => {
      write('both/g.l', '%%\n[0-9]+ return NUM;\n');
      const grammar = write('both/g.y', '%token NUM\n%%\ns: NUM;');
      assert.match(run(['scaffold', grammar, '-o', 'far/away/g.legs']).stderr, /name it with --lexer/);
      assert.match(read('far/away/g.legs'), /@legwork\.grammar \.\.\/\.\.\/both\/g\.y/);
      assert.match(run(['scaffold', grammar]).stderr, /no longer with both\/g\.l\./);
    });

    it('writes nothing for a broken grammar, or for a lexer', () => {
      const { status, stderr } = run(['scaffold', write('broken.y', '%%\ns: missing;')]);
      assert.equal(status, 1);
      assert.match(stderr, /undefined-symbol[^]*Fix its errors first/);
      assert.equal(existsSync(join(folder.path, 'broken.legs')), false);
      assert.equal(run(['scaffold', write('scan.l', '%%\na return A;\n')]).status, 2);
    });
  });
});
