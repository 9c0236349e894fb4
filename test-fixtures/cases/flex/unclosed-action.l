%%
a {
  /* ^ error syntax-error: never closed */
  count++;
b { return B; }
