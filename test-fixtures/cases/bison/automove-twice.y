%language "c++"
%define api.value.type variant
%define api.value.automove
%token <std::string> W
%type <std::string> s
%%
s: W { $$ = $1 + $1; };
// ^ warning invalid-reference: already moved $1
