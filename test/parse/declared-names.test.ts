import assert from 'node:assert/strict';
import { languageOf, parsed } from '../support/samples-run';

const GRAMMAR = `%token IDENTIFIER TYPE_NAME K_typedef K_int K_bit
%%
unit: %empty | unit item ';';
item: K_typedef type IDENTIFIER | type IDENTIFIER | IDENTIFIER '=' IDENTIFIER | '=' K_bit | '=' IDENTIFIER;
type: K_int | K_bit | TYPE_NAME;
`;
const lexer = (rules = '') => `%option noyywrap
%%
${rules}
[a-z]+ { int token = keyword(yytext); if (token) return token; return is_type(yytext) ? TYPE_NAME : IDENTIFIER; }
[=;] return yytext[0];
.|\\n ;
`;
const SWITCH = '"#new" { keyword_set = 2; }';

/** The verdict, and the parser's tokens that have a name. */
function read(text, source = lexer()) {
  const { errors, tokens, legend } = parsed(languageOf(GRAMMAR, { lexer: ['g.l', source] }), text);
  const names = [...tokens.terminals].map((terminal) => legend.symbols[terminal].name);
  return { errorAt: errors[0]?.span.start, names: names.filter((name) => /^\w/.test(name)).join(' ') };
}

describe('names that unseen code looks up', () => {
  it('reads a name as a type where the grammar needs one, once the sample has used it', () => {
    assert.deepEqual(read('typedef int size; size a; a = b;'), {
      errorAt: undefined,
      names: 'K_typedef K_int IDENTIFIER TYPE_NAME IDENTIFIER IDENTIFIER IDENTIFIER',
    });
  });

  it('says that this rests on a guess', () => {
    const { guesses } = parsed(languageOf(GRAMMAR, { lexer: ['g.l', lexer()] }), 'typedef int t; t a;');
    assert.deepEqual(
      guesses.map(({ pattern }) => pattern),
      ['[a-z]+'],
    );
  });

  it('rejects a type that nothing before it can have declared', () => {
    assert.equal(read('size a;').errorAt, 5);
  });

  it('reports the real error after a declared type', () => {
    const text = 'typedef int t; t a; t b; a = ;';
    assert.equal(read(text).errorAt, text.length - 1);
  });

  it('leaves alone a name that the lexer is sure of', () => {
    const sure = lexer().replace(
      /^\[a-z\]\+.*/m,
      'typedef return K_typedef;\nint return K_int;\n[a-z]+ return IDENTIFIER;',
    );
    assert.equal(read('typedef int t; t a;', sure).errorAt, 17);
  });

  it('takes a word that is no keyword for an identifier, where the lookup gives both', () => {
    const source = lexer().replace(/^\[a-z\]\+.*/m, '[a-z]+ return classify(yytext);');
    assert.deepEqual(read('typedef int t; t a;', source), {
      errorAt: undefined,
      names: 'K_typedef K_int IDENTIFIER TYPE_NAME IDENTIFIER',
    });
  });

  it('keeps a guessed keyword reserved', () => {
    assert.equal(read('int bit;').errorAt, 4);
  });

  it('takes a keyword for a name, in all of the sample, if the lexer switches its keywords', () => {
    assert.deepEqual(read('int bit; a = bit;', lexer(SWITCH)), {
      errorAt: undefined,
      names: 'K_int IDENTIFIER IDENTIFIER IDENTIFIER',
    });
    assert.equal(read('= bit; int bit;', lexer(SWITCH)).names, 'IDENTIFIER K_int IDENTIFIER');
    assert.equal(read('bit a; int bit;', lexer(SWITCH)).errorAt, 11);
  });
});
