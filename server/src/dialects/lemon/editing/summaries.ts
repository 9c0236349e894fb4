import { summaries } from '../../editing/caret';

export const CONDITIONALS = ['%if', '%ifdef', '%ifndef', '%else', '%endif'];

export const directiveSummary = summaries(`
  %left %left_associative: Declares tokens that group to the left. Each later line binds tighter.
  %right %right_associative: Declares tokens that group to the right. Each later line binds tighter.
  %nonassoc %nonassociative: Declares tokens that cannot be chained. Each later line binds tighter.
  %token: Declares tokens, which fixes the order of their numbers.
  %fallback: Where one of the later tokens would be a syntax error, the parser tries it as the first.
  %wildcard: A token that matches any other that the parser has no action for.
  %token_class %token_set: A name that stands for any one of these tokens.
  %type %nonterminal_type: The type of a nonterminal's value.
  %token_type: The type of every token's value.
  %default_type %default_nonterminal_type: The type of the nonterminals that are given none.
  %start_symbol: Names the start symbol. Without it, that is the symbol of the first rule.
  %destructor: Code that frees this symbol's value, $$, when the parser throws it away.
  %token_destructor: Code that frees a token's value, $$, when the parser throws it away.
  %default_destructor: The destructor of the nonterminals that have none.
  %capture_errors: Lets this nonterminal stand in for faulty text, so that parsing can go on.
  %include %preface: Code for the start of the generated file.
  %code %epilogue: Code for the end of the generated file.
  %extra_class_members: Code for the inside of the parser class.
  %syntax_error: Code that runs at a syntax error.
  %parse_accept: Code that runs when the input is accepted.
  %parse_failure: Code that runs when error recovery gives up.
  %stack_overflow: Code that runs when the parser's stack is full.
  %name: Replaces Parse in the names of the generated functions.
  %class_name: The name of the parser class.
  %token_prefix %tokencode_prefix: What stands before a token's name in code.
  %nonterminalcode_prefix: What stands before a nonterminal's name in code.
  %extra_argument: One more value that is given to the parser, which actions can use.
  %extra_context: One more argument of the parser's constructor, which actions can use.
  %realloc: The function that grows the parser's stack.
  %free: The function that frees the parser's stack.
  %stack_size: The depth of the parser's stack.
  %stack_size_limit: The function that gives the greatest depth of the parser's stack.
  %trace: Prints each step of the parser after this prompt.
  %if: Keeps the lines up to %else or %endif if this condition on defined names holds.
  %ifdef: Keeps the lines up to %else or %endif if this name is defined.
  %ifndef: Keeps the lines up to %else or %endif unless this name is defined.
  %else: Starts the lines that are kept if the condition fails.
  %endif: Ends the lines of a condition.`);
