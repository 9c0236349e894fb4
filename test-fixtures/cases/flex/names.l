%x STR
%x LOST
/* ^ warning unreachable-mode: no code names it */
%x LOOP
/* ^ warning unreachable-mode: only rules that never run */
DIGIT [0-9]
SPARE {DIGT}+
/* ^ hint unused-definition: SPARE */
/* ^ warning undefined-symbol: Did you mean DIGIT? */
%%
{DIGIT}+  yy_push_state(STR);
  /* ^ warning missing-option: %option stack */
<LOOP>a   BEGIN(LOOP);
<STR,SRT>b ;
  /* ^ warning undefined-symbol: Did you mean STR? */
<*>.|\n   ;
