%option unicode
%%
\p{L}+             return WORD;
\p{Greek}&&x       return MIXED;
[\p{Ll}&&[α-ω]]    return GREEK;
// ^ warning unreachable-token: `α` is taken by `\p{L}+` on line 3
.|\n               ;
