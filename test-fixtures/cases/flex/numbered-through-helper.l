%x ONE
/* ^ warning unreachable-mode: no code names it */
%x TWO
%%
a         go(2);
<TWO>b    BEGIN(lexer->saved);
<*>.|\n   ;
%%
void go(int condition) { BEGIN(condition); }
