-- no diagnostics
{
module Calculator where
}
%name parseProgram program
%partial parseSum sum
%tokentype { Token }
%monad { Either String } { (>>=) } { return }
%error { Left . show }
%token
  number { Number $$ }
  let    { Let }
  '+'    { Plus }
  '-'    { Minus }
  "->"   { Arrow }
  ','    { Comma }
%left '+' '-'
%left negative
%%
{- Comments {- nest -}. -}
program :: { [Int] }
program : sep(sum, ',') { $1 }

sum :: { Int }
  : sum '+' sum            { let x' = $1; y' = $3 in x' + y' }
  | sum '-' sum            {% if $> == 0 then Left "}" else Right (f '}' <\$> $1) }
  | '-' sum %prec negative { negate $2 } ;
  | let "->" sum %shift    { $3 }
  | number                 { $1 }

sep(item, mark) :: { [item] }
  : item                      { [$1] }
  | sep(item, mark) mark item { $1 ++ [$3] }
{
data Token = Number Int | Let | Plus | Minus | Arrow | Comma
}
