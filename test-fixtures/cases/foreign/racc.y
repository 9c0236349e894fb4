class Sum
// ^ info unknown-dialect: Racc
rule
  sum: NUMBER { result = val[0] }
end
