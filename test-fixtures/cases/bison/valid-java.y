// no diagnostics
%language "Java"
%define api.parser.public
%define api.package {org.example}
%define api.push-pull both
%code imports { import java.util.List; }
%token <List<String>> WORDS
%type <List<String>> text
%%
text: WORDS { $$ = $1; log("}"); } ;
