%define api.pure "full"
// ^ hint deprecated: should be written full
%define api.prefix calc
// ^ hint deprecated: should be written {calc}
%token A
%%
s: A;
