-- no diagnostics
%tokentype { Token }
%error { abort } { report }
%error.expected
%token name { Name }
%%
list : item { () } | list item { () }
item : name { () } | name catch { () } | catch { () }
