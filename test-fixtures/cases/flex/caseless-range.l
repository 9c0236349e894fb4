%option caseless
%%
[@-Z] return UPPER;
  /* ^ warning ambiguous-range: other case */
.|\n  ;
