import type { CommandLine } from '../build';

export const REFLEX_COMMAND_LINE: CommandLine = {
  programs: /^reflex$/,
  flags: `+|flex a|dotall B|batch? c n d|debug f|full F|fast ?|h|help i|case-insensitive I|interactive
    l|lex-compat L|noline m|matcher= o|outfile= p|perf-report P|prefix= R|reentrant s|nodefault S|find t|stdout
    T|tabs= u|unicode v|verbose V|version w|nowarn x|freespace X|posix-compat y|yy c++ always-interactive bison
    bison-bridge bison-cc bison-cc-namespace? bison-cc-parser? bison-complete bison-locations class? ctorarg?
    ctorinit? exception? extra-type? graphs-file? header-file? include? lex? lexer? main namespace?
    never-interactive noindent noinput nounistd nounput noyywrap params? pattern? regexp-file? stack stdinit
    tables-file? token-eof? token-type? yyclass? yylineno yymore yywrap`,
};
