import type { CommandLine } from '../build';

export const FLEX_COMMAND_LINE: CommandLine = {
  programs: /^(?:(?:win_|g)?flex(?:\+\+|[-\d.]*)|lex)$/,
  flags: `7|7bit 8|8bit align noalign always-interactive array b|backup backup-file= B|batch bison-bridge
    bison-locations i|case-insensitive C? +|c++ d|debug nodebug default s|nodefault c n ecs noecs F|fast f|full
    ?|h|help hex header-file? I|interactive l|lex-compat X|posix-compat D= L|noline line main nomain meta-ecs
    nometa-ecs never-interactive o|outfile= p|perf-report pointer P|prefix= read R|reentrant noreentrant reject
    noreject S|skel= stack stdinit nostdinit t|stdout T|trace tables-file? tables-verify nounistd v|verbose
    V|version warn w|nowarn noansi-definitions noansi-prototypes yyclass= yylineno noyylineno yymore noyymore
    yywrap noyywrap nounput noyy_push_state noyy_pop_state noyy_top_state noyy_scan_buffer noyy_scan_bytes
    noyy_scan_string noyyget_extra noyyset_extra noyyget_leng noyyget_text noyyget_lineno noyyset_lineno
    noyyget_in noyyset_in noyyget_out noyyset_out noyyget_lval noyyset_lval noyyget_lloc noyyset_lloc`,
};
