/* scan.l includes this grammar's header, so the two are checked together. */
%token NUMBER NAME LET POWER
%left '+' '-'
%right POWER
%%
statement: LET NAME '=' sum | sum;
sum: NUMBER | NAME | sum '+' sum | sum '-' sum | sum POWER sum | '(' sum ')';
