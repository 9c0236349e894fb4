%token NUMBER
%%
s: NUMBER | '-' NUMBR;
// ^ error undefined-symbol: Did you mean NUMBER?
