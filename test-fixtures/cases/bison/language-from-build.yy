%define api.value.type variant
// ^ info not-portable: lalr1.cc
%define api.namespace {calc}
%%
s: 'x';
