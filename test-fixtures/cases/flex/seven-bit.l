%option 7bit
%%
\xE9  return ACCENT;
  /* ^ error syntax-error: %option 8bit */
.|\n  ;
