%require "2.3"
%token A
%define parse.error detailed
// ^ warning needs-newer-version: needs Bison 3.6, but %require allows 2.3
%%
s: %empty | s A;
// ^ warning needs-newer-version: needs Bison 3.0
