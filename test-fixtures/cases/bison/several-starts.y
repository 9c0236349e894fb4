// no diagnostics
%start a b
%%
a: 'x'
b: 'y' a
