import { summaries } from '../../editing/caret';

export const directiveSummary = summaries(`
  %token: Declares tokens, each with an optional <type>, number and "alias".
  %nterm: Declares nonterminals, with an optional <type>.
  %type: Gives the values of these symbols a <type>.
  %left: Declares tokens that group to the left. Each later line binds tighter.
  %right: Declares tokens that group to the right. Each later line binds tighter.
  %nonassoc: Declares tokens that cannot be chained, so "a < b < c" is a syntax error. Each later line binds tighter.
  %precedence: Gives tokens a precedence and no associativity, so a tie stays a conflict.
  %start: Names the start symbol. Without it, that is the symbol of the first rule.
  %destructor: Code that frees a value of these symbols or types when the parser throws it away.
  %printer: Code that prints a value of these symbols or types in a trace.
  %default-prec: A rule without %prec takes the precedence of its last token. This is the default.
  %no-default-prec: A rule has a precedence only if it has %prec.
  %code: Code for the generated parser. A qualifier such as requires or top says where it goes.
  %union: Lists the types that values can have. A <type> names one of its members.
  %debug: Builds tracing into the parser, like %define parse.trace.
  %define: Sets a variable that changes the generated parser.
  %error-verbose: The old way to write %define parse.error verbose.
  %expect: The number of shift/reduce conflicts that are accepted. Any other number is an error.
  %expect-rr: The number of reduce/reduce conflicts that a GLR parser accepts.
  %file-prefix: The start of the names of all generated files.
  %fixed-output-files: The old way to write %output "y.tab.c".
  %glr-parser: Generates a GLR parser, which follows every side of a conflict.
  %header: Also writes a header with the tokens and types, for the lexer to include.
  %initial-action: Code that runs before each parse. $$ and @$ are the first lookahead's.
  %language: The language of the generated parser: C, C++, D or Java.
  %lex-param: More arguments that the parser passes to yylex.
  %locations: Tracks where each symbol is in the input, for @$ and @1.
  %name-prefix: Replaces yy in the parser's external names. %define api.prefix supersedes it.
  %no-lines: Leaves #line directives out of the generated parser.
  %nondeterministic-parser: Asks for a parser that may follow several actions at once. See %glr-parser.
  %output: The name of the generated parser's file.
  %param: More arguments for both yyparse and yylex.
  %parse-param: More arguments for yyparse, which actions can use.
  %pure-parser: The old way to write %define api.pure.
  %require: The oldest version of Bison that may read this file.
  %skeleton: The template that the parser is generated from.
  %token-table: Puts the table of token names, yytname, in the parser.
  %verbose: Also writes a report of the states and conflicts.
  %yacc: Behaves as POSIX Yacc, with its file names.
  %ident: Puts an #ident line with this text in the generated parser.
  %error: The message for a syntax error after this run of tokens.
  %dprec: Of two readings of one text, a GLR parser keeps the one with the higher number.
  %empty: Says that this alternative is empty on purpose.
  %merge: The function that joins the values of two readings of one text in a GLR parser.
  %prec: Gives this alternative the precedence of a token.`);

export const variableSummary = summaries(`
  api.filename.type: The type of the file name in a position.
  api.header.include: How the parser includes its own header.
  api.location.file: The file that the location class goes to, or none.
  api.location.include: How the location file is included.
  api.location.type: Your own type for locations.
  api.namespace: The namespace of the parser class.
  api.package: The package of the parser class.
  api.parser.abstract: Makes the parser class abstract.
  api.parser.annotations: The annotations of the parser class.
  api.parser.class: The name of the parser class.
  api.parser.extends: The superclass of the parser class.
  api.parser.final: Makes the parser class final.
  api.parser.implements: The interfaces of the parser class.
  api.parser.public: Makes the parser class public.
  api.parser.strictfp: Makes the parser class strictfp.
  api.position.type: Your own type for positions.
  api.prefix: Replaces yy in the generated names.
  api.pure: Makes the parser reentrant, with no global variables.
  api.push-pull: Whether the parser asks for tokens, is handed them, or both.
  api.symbol.prefix: What stands before a symbol's name in the name of its kind.
  api.token.constructor: The lexer returns whole symbols, built with make_NAME.
  api.token.prefix: What stands before a token's name in code.
  api.token.raw: Tokens have the parser's own numbers. Character tokens are then not allowed.
  api.value.automove: Each use of $1, $2 and so on moves the value.
  api.value.type: The type of values: a type in braces, union or variant.
  api.value.union.name: The tag of the generated union.
  define_location_comparison: Gives positions and locations == and !=.
  init_throws: The exceptions of the parser's constructor.
  lex_throws: The exceptions of yylex.
  locations: Tracks where each symbol is in the input, like %locations.
  lr.default-reduction: Which states may reduce without looking at the next token.
  lr.keep-unreachable-state: Keeps the states that resolving conflicts has cut off.
  lr.type: How the tables are built. ielr has the power of LR(1) at about the size of lalr.
  parse.assert: Checks at run time that values are built and destroyed properly.
  parse.error: How much the message of a syntax error says.
  parse.lac: Tries each token before any reduction, so that the expected tokens are exact.
  parse.lac.es-capacity-initial: The first size of the stack on which tokens are tried.
  parse.lac.memory-trace: How much a trace says of that stack's memory.
  parse.trace: Builds tracing into the parser.
  posix: Declares yylex and yyerror as POSIX asks.
  throws: The exceptions that actions may throw.
  tool.xsltproc: The program that writes the HTML report.`);
