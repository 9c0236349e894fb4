class Words
rule
  a: B { result = %w(one two) }
  # ^ error syntax-error: Racc cannot read %w
end
