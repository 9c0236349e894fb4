%{
int saved;
%}
%x ONE
/* ^ warning unreachable-mode: no code names it */
%x TWO
%%
a         { saved = YY_START; BEGIN(2); }
<TWO>b    BEGIN(saved);
<*>.|\n   ;
