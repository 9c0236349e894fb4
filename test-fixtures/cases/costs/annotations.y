%token NUM /* @recover.cots 1 */
// ^ warning unknown-recover-annotation: Did you mean
%token ID /* @recover.cost -1 */
// ^ warning invalid-recover-annotation: negative
%token STRING /* @recover.cost cheap */
// ^ warning invalid-recover-annotation: a number or infinity
%token CHAR /* @recover.expr */
// ^ warning invalid-recover-annotation: the code of a value
/* @recover.cost 1 */
// ^ warning misplaced-recover-annotation: applies to nothing
%%
/* Write to help@recover.example. */
value /* @recover.expr hole() */
  : NUM /* @recover.expr 0 */
// ^ warning misplaced-recover-annotation: belongs to a symbol
  | ID { puts("@recover.none"); } /* @recover.cost infinity */
  | /* @recover.cost 0 */ STRING CHAR // @recover.cost 2.5
  ;
