DIGIT [0-9]
%%
{DIGTI}+   return NUMBER;
  /* ^ error undefined-symbol: Did you mean DIGIT? */
{DIGTI}\.  return REAL;
