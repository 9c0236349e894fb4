%union { char *s; int n; }
%token <n> N
%destructor { free($$); } <s>
// ^ warning ignored-declaration: no symbol has the type <s>
%%
top: N { use($1); };
