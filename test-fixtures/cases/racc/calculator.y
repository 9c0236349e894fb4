# no diagnostics
class Shapes::Calculator < Racc::Parser
  token NUMBER NAME
  prechigh
    nonassoc NEGATIVE
    left '*' '/'
    left "+" '-' # Either quote names the same token.
  preclow
  options no_result_var
  convert
    NUMBER 'Integer'
  end
  start program
rule
  /* A colon starts the next rule. */
  program: expr
         | /* nothing */ { 0 }
  expr: expr '+' expr { val[0] + val[2] }
      | expr "-" expr { val[0] - val[2] } ;
  expr: expr '*' expr { "#{val[0]} }" =~ /\}/ ? %q(}) : val[0] % val[2] }
      | expr '/' expr {
          val[0] / val[2] # A brace in a comment: }
        }
      | '-' expr =NEGATIVE { -val[1] }
      | '(' { @depth += 1 } expr ')' { $' }
      | left
  left: NUMBER | NAME
end

---- inner
  def next_token = @scanner.scan(/\d+/) ? [:NUMBER, 1] : [:NAME, "{"]
