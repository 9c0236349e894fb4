%option noyywrap prefix=calc
/* ^ error syntax-error: needs a value in quotes */
%%
.|\n ;
