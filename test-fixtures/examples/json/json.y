/* JSON, as in RFC 8259. Its lexer is json.l. */

%token STRING NUMBER TRUE "true" FALSE "false" NULL_ "null"

/* @legwork.error "[1,]" A value must follow the comma.
   @legwork.error "{\"a\": 1,}" A key in double quotes must follow the comma. */

%%

value
  : object
  | array
  | STRING
  | NUMBER
  | "true"
  | "false"
  | "null"
  ;

object
  : '{' '}'
  | '{' members '}'
  ;

members
  : member
  | members ',' member
  ;

member
  : STRING ':' value
  ;

array
  : '[' ']'
  | '[' elements ']'
  ;

elements
  : value
  | elements ',' value
  ;
