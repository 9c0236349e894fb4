%skeleton "lalr1.cpp"
// ^ warning invalid-declaration: Did you mean lalr1.cc?
%%
s: 'x';
