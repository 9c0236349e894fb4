DIGIT [0-9] /* one digit */
/* ^ error syntax-error: White space ends a pattern */
%%
{DIGIT} return DIGIT;
