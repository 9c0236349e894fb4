class Syntax
  options no_result_vars
  # ^ error invalid-declaration: Did you mean no_result_var?
  expect 0
  expect 1
  # ^ error duplicate-definition: only one expect
rule
  a: B =C =D
  # ^ error syntax-error: only one precedence mark
  b: a , B
  # ^ error syntax-error: The character ,
end
---- iner
# ^ error syntax-error: Did you mean inner?
