/** Small files for the tests of the command line, the server and the editor. */

/** Bison: 6 states, and one shift/reduce conflict on '+'. */
export const AMBIGUOUS_SUM = "%token NUM\n%%\nsum: sum '+' sum\n   | NUM\n   ;\n";

export const CLEAN_SUM = `%left '+'\n${AMBIGUOUS_SUM}`;

/** `missing` is on line 3, from column 10. */
export const UNDEFINED_SYMBOL = '%token NUM\n%%\nsum: NUM missing;\n';

export const WORDS_LEXER = '# Patterns\nword: $Ascii_Letter+\nspace: \\s+\n';

/** `bit` never wins: `zero` and `one` are narrower, and take all of its text. */
export const DEAD_TOKEN_LEXER = '# Patterns\nzero: 0\none: 1\nbit: [01]\n';
