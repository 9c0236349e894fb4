// no diagnostics
%language "c++"
%header
%define api.namespace {shapes::syntax}
%define api.parser.class {Parser}
%define api.value.type variant
%define api.token.constructor
%define api.token.prefix {TOKEN_}
%define parse.assert
%define parse.lac full
%code top { #include <vector> }
%token <std::string> WORD
%token COMMA ","
%nterm <std::vector<std::pair<int, std::string>>> words
%%
words: WORD { $$.emplace_back(0, $1); }
  | words "," WORD { $$ = std::move($1); $$.emplace_back(1, R"(a)" + $3); }
