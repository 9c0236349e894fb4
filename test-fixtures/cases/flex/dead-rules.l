%x STR
%%
[a-z]+    return NAME;
if        return IF;
  /* ^ warning unreachable-token: `if` is taken by `[a-z]+` on line 3 */
^[0-9]    return FIRST;
[0-9]     return DIGIT;
[a]{-}[a] return NEVER;
  /* ^ warning unreachable-token: matches no text */
\"        BEGIN(STR);
<STR>\"   BEGIN(INITIAL);
  /* Hidden in one start condition, and alive in the other. */
<*>else   return ELSE;
<*>.|\n   ;
