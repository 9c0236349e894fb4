%language "c"
%require "4.0"
// ^ error invalid-declaration: newer
%define parse.eror verbose
// ^ error invalid-declaration: Did you mean parse.error?
%define lr.type lalr1
// ^ error invalid-declaration: Did you mean lalr?
%define api.namespace {calc}
// ^ error invalid-declaration: yacc.c has no api.namespace
%define parse.trace
%define parse.trace false
// ^ error duplicate-definition: already defined
%code require {}
// ^ error invalid-declaration: Did you mean requires?
%param {*}
// ^ error invalid-declaration: needs a name
%define api.value.type {int}
// ^ error invalid-declaration: %union
%union { int number; }
%%
s: 'x';
