%x KEPT GONE
/* ^ warning unreachable-mode: GONE is never entered */
%%
a  saved = KEPT; /* BEGIN(GONE); */
b  BEGIN(saved);
<*>.|\n ;
