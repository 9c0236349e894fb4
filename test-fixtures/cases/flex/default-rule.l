%%
  /* ^ hint default-rule: No rule matches "\n" */
. return CHAR;
