%option nodefault
/* ^ warning default-rule: No rule matches "b" */
%%
[^b]|bb return TEXT;
