class Repetitions
  expect 0
  # ^ error expect-mismatch: 2 shift/reduce conflicts
  error_on_expect_mismatch
rule
  call: NAME '(' (value (',' value)*)? ')'
  value: NUMBER
       | '[' NAME* NAME+ ']'
       # ^ warning shift-reduce-conflict: reduce “NAME*: (empty)”
       # ^ warning useless-rule: NAME*: (empty)
end
