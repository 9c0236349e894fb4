%token SPARE
// ^ warning unused-token: SPARE
%%
s: 'x'
 | endless;
// ^ warning useless-rule: endless
endless: endless 'x';
// ^ warning useless-nonterminal: endless
island: 'x';
// ^ warning useless-nonterminal: island
