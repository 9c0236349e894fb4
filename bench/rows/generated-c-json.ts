import type { Benchmark } from '../benchmark';
import { generatedLexer } from '../generated';
import { JSON_LEGS, jsonDocument, MEGABYTE_OF_RECORDS } from '../inputs/json';
import { cScanner, flexScanner } from '../lexing';

/** The tokens of `JSON_LEGS`. */
const FLEX_LEXER = String.raw`%option noyywrap 8bit
%%
[ \t\n]+    return 1;
[{}\[\],:]  return yytext[0];
true        return 2;
false       return 3;
null        return 4;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?       return 5;
\"([^"\\\n]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\"  return 6;
%%`;

export default {
  targetRatio: 1,
  runs: 41,
  prepare({ scratch }) {
    const { peer, tokenCount } = flexScanner(scratch, ['-Cf'], FLEX_LEXER, jsonDocument(MEGABYTE_OF_RECORDS));
    return { legwork: cScanner(scratch, generatedLexer('c', JSON_LEGS), tokenCount), peer };
  },
} satisfies Benchmark;
