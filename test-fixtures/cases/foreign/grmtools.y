%start Sum
// ^ info unknown-dialect: grmtools
%%
Sum -> u64:
  'INT' { 1 };
