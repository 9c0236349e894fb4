%x ONE
%x ONE
/* ^ warning duplicate-definition: already declared */
%x TWO
%%
a         BEGIN(quoted ? 0x3 : ONE);
<TWO>b    BEGIN(lexer->saved);
<*>.|\n   ;
