%{
#define THIRD 3
%}
%x ONE TWO THREE
%x FOUR
/* ^ warning unreachable-mode: no code names it */
%%
a         BEGIN(2);
<TWO>b    BEGIN 1;
<ONE>c    BEGIN(THIRD);
<*>.|\n   ;
