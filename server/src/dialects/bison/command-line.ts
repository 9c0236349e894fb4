import type { CommandLine } from '../build';

export const BISON_COMMAND_LINE: CommandLine = {
  programs: /^(?:(?:win_|g)?bison(?:[-\d.]*|\.yacc)|yacc)$/,
  flags: `h|help V|version print-localedir print-datadir u|update f|feature? W|warnings? color? style= T|trace?
    L|language= S|skeleton= t|debug locations D|define= F|force-define= p|name-prefix= l|no-lines k|token-table
    y|yacc H|defines|header? d r|report= report-file= v|verbose b|file-prefix= o|output-file|output= g|graph?
    html? x|xml? M|file-prefix-map= fixed-output-files`,
};

export const BYACC_COMMAND_LINE: CommandLine = {
  programs: /^(?:byacc2?|btyacc|yacc)$/,
  flags: `b|file-prefix= B d h|help H|defines= i g|graph l|no-lines L o|output= p|name-prefix= P r s t v V|version
    y`,
};

export const GOYACC_COMMAND_LINE: CommandLine = { programs: /^goyacc$/, flags: 'l o= p= v=' };
