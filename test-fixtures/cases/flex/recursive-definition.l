A a{B}
B b{A}?
/* ^ error invalid-declaration: A is defined in terms of itself */
%%
{A} return A;
