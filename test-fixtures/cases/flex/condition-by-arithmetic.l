/* no diagnostics */
%x ONE TWO
%%
a         BEGIN(ONE + 1);
<*>.|\n   ;
