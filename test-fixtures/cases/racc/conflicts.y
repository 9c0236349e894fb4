class Conflicts
expect 3
# ^ warning expect-mismatch: 1 shift/reduce conflict, but expect says 3
rule
  list: item
  item: item '+' item
  # ^ warning shift-reduce-conflict: '+'
      | NUMBER
      | '(' lists ')'
      # ^ warning undefined-symbol: Racc takes it for a token. Did you mean list?
end
