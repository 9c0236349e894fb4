class Declarations
  token NUMBER value
rule
  list: value NAME
  # ^ error undefined-symbol: NAME has no rule, and is not declared by token
  value: NUMBER
  # ^ error invalid-declaration: value is a token
end
