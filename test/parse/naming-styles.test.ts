import assert from 'node:assert/strict';
import { languageOf, parsed } from '../support/samples-run';

describe("the default scanner's naming styles", () => {
  for (const names of [
    'tokDef tokIdent tokLParen tokNumber tokRightParen',
    'TokDef TokIdentifier TokLeftParen TokIntLiteral TokRParen',
    'kDEF tIDENTIFIER tLPAREN tINTEGER tRPAREN',
    'keyword_def tID tLP tNUM tRP',
    'DefKeyword NameToken OpenParenToken NumberToken CloseParenToken',
    'DEF_TOK ID_TOK L_PAREN_TOK NUM_TOK R_PAREN_TOK',
    'PY_DEF PY_NAME PY_LPAR PY_NUMBER PY_RPAR',
    '_DEF_ _ID_ _LP_ _NUM_ _RP_',
  ]) {
    it(`reads ${names}`, () => {
      assert.deepEqual(parsed(languageOf(`%token ${names}\n%%\ns: ${names};`), 'def f(1)').errors, []);
    });
  }

  it('does not take a keyword for a class of tokens', () => {
    const language = languageOf('%token kwInt kwElseIf NUMBER\n%%\ns: kwInt kwElseIf NUMBER;');
    assert.deepEqual(parsed(language, 'int elseif 1').errors, []);
  });
});
