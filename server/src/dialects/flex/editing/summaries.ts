import { summaries } from '../../editing/caret';

export const directiveSummary = summaries(`
  %option: Sets options of the generated scanner. "no" before a name turns it off.
  %x %xstate: Declares exclusive start conditions. In one, only the rules that name it are active.
  %s %state %start: Declares inclusive start conditions. In one, the rules that name no condition are active too.
  %top: Code for the very top of the generated file.
  %array: Makes yytext an array of a fixed size.
  %pointer: Makes yytext a pointer into the buffer. This is the default.
  %class: Code for the inside of the lexer class.
  %init: Code for the lexer's constructor.
  %begin: Code that runs once, when scanning starts.
  %include: Reads definitions and options from another file.`);

const optionSummary = summaries(`
  7bit: The scanner takes only ASCII input.
  8bit: The scanner takes any byte.
  align: Aligns the tables, which makes them larger and may be faster.
  always-interactive: Always reads as from a terminal, without asking isatty.
  never-interactive: Never reads as from a terminal, and so needs no isatty.
  array: Makes yytext an array of a fixed size.
  pointer: Makes yytext a pointer into the buffer.
  backup: Lists the states that back up in lex.backup.
  batch: Always looks one character ahead, which is faster than interactive.
  interactive: Looks ahead only when it must, as input from a terminal needs.
  bison: Generates a global yylex for a Bison parser.
  bison-bridge: yylex takes a pointer to yylval, for a pure Bison parser.
  bison-locations: yylex also takes a pointer to yylloc.
  bison-cc: Generates a lexer for a Bison parser in C++.
  bison-complete: The lexer returns whole symbols, built with make_NAME.
  c++: Generates a C++ class.
  caseful case-sensitive: Patterns tell upper from lower case.
  caseless case-insensitive: Patterns match either case.
  debug: Prints each rule that matches.
  default: Text that no rule matches is copied to the output. Without this, it is an error.
  dotall: The dot matches a line end too.
  ecs: Shrinks the tables with classes of characters.
  meta-ecs: Shrinks the tables further, with classes of classes.
  extra-type: The type of yyextra.
  fast full: Generates a faster and larger scanner.
  flex: Gives RE/flex the names and macros of Flex.
  freespace: Spaces in patterns mean nothing.
  header header-file: Also writes a header, to this file.
  input: Generates the function input.
  unput: Generates the function unput.
  lex-compat: Behaves as much like AT&T Lex as it can.
  posix-compat: Repeats bind as in POSIX, so ab{2} is abab.
  lex: The name of the scanning function.
  lexer: The name of the lexer class.
  line: Writes #line directives.
  main: Generates a main that runs the scanner.
  namespace: The namespace of the lexer class.
  outfile: The name of the generated file.
  perf-report: Reports what slows the scanner down.
  prefix: Replaces yy in the scanner's external names.
  read: Reads with read instead of stdio.
  reentrant: The scanner keeps its state in a yyscan_t, with no global variables.
  reject: Says that REJECT is used where Flex cannot see it.
  yymore: Says that yymore is used where Flex cannot see it.
  stack: Generates yy_push_state, yy_pop_state and yy_top_state.
  stdinit: yyin and yyout start as stdin and stdout.
  stdout: Writes the scanner to standard output.
  tables-file: Writes the tables to this file.
  tabs: The width of a tab, for indent anchors and columns.
  unicode: Patterns match Unicode characters instead of bytes.
  unistd: The scanner includes unistd.h.
  verbose: Prints statistics of the scanner.
  warn: Prints warnings.
  yyclass: Your subclass of yyFlexLexer, whose yylex is generated.
  yylineno: Counts lines in yylineno.
  yywrap: Calls yywrap at the end of the input, to ask for more.`);

/** Takes `noyywrap` as well as `yywrap`. */
export function writtenOptionSummary(written: string): string | undefined {
  const summary = written.startsWith('no') && optionSummary(written.slice(2));
  return summary ? `Turns off ${written.slice(2)}: ${summary}` : optionSummary(written);
}
