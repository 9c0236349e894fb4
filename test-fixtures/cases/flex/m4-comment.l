%%
[[:alpha:]_]+  return 1;
    /* names use [[:alpha:]_] */
    /* ^ error syntax-error: m4, which fails on an unclosed [[ between rules */
.|\n ;
