%lex
// ^ info unknown-dialect: Jison
%%
[0-9]+ return 'INT'
/lex
%%
sum: INT;
