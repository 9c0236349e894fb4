import { FILE_START } from '../../text/span';
import type { Build, CommandLine, Flag } from '../build';
import type { Option } from './syntax';

export const FLEX_COMMAND_LINE: CommandLine = {
  programs: /^(?:(?:win_|g)?flex(?:\+\+|[-\d.]*)|lex)$/,
  flags: `7|7bit 8|8bit align noalign always-interactive array b|backup backup-file= B|batch bison-bridge
    bison-locations i|case-insensitive C? +|c++ d|debug nodebug default s|nodefault c n ecs noecs F|fast f|full
    ?|h|help hex header-file? I|interactive l|lex-compat X|posix-compat D= L|noline line main nomain meta-ecs
    nometa-ecs never-interactive o|outfile= p|perf-report pointer P|prefix= read R|reentrant noreentrant reject
    noreject S|skel= stack stdinit nostdinit t|stdout T|trace tables-file? tables-verify nounistd v|verbose
    V|version warn w|nowarn yyclass= yylineno noyylineno yymore noyymore
    yywrap noyywrap nounput noyy_push_state noyy_pop_state noyy_top_state noyy_scan_buffer noyy_scan_bytes
    noyy_scan_string noyyget_extra noyyset_extra noyyget_leng noyyget_text noyyget_lineno noyyset_lineno
    noyyget_in noyyset_in noyyget_out noyyset_out noyyget_lval noyyset_lval noyyget_lloc noyyset_lloc`,
};

const TABLE_LETTERS = { e: 'ecs', m: 'meta-ecs', f: 'full', F: 'fast' };
const TABLE_FLAG = /^(?:C|full|fast|(?:no)?(?:meta-)?ecs)$/;

/** `--noNAME` is `%option noNAME`, for Flex and RE/flex alike. */
export function optionOfFlag({ name, value, written }: Flag): Option {
  const option = {
    ...FILE_START,
    name: name.replace(/^no/, ''),
    isOn: !name.startsWith('no'),
    flag: written,
  };
  return value === undefined ? option : { ...option, value: { ...FILE_START, text: value } };
}

export function flexOptionsOf(build: Build | undefined): Option[] {
  if (!build) return [];
  const { program, flags } = build;
  return [
    ...(program.endsWith('+') ? [{ name: 'c++', written: program }] : []),
    // Unlike the options of their names, `--always-interactive` and `--never-interactive` leave the tables alone.
    ...flags.filter(({ name }) => !TABLE_FLAG.test(name) && !name.endsWith('-interactive')),
    ...tableFlags(flags.filter(({ name }) => TABLE_FLAG.test(name))),
  ].map(optionOfFlag);
}

/** What is on after all flags for the tables, in an order in which `%option` would mean the same. */
function tableFlags(flags: readonly Flag[]): Flag[] {
  const on = new Map<string, string>();
  const turnOff = (...names: string[]) => names.forEach((name) => on.delete(name));
  for (const flag of flags) {
    const { name, value = '', written } = flag;
    if (name === 'C') {
      // Only the first -C starts afresh.
      if (flag === flags.find((each) => each.name === 'C')) turnOff('ecs', 'meta-ecs', 'full');
      for (const [letter, option] of Object.entries(TABLE_LETTERS))
        if (value.includes(letter)) on.set(option, written);
    } else if (name.startsWith('no')) turnOff(name.slice(2));
    else {
      if (name === 'full' || name === 'fast') turnOff('ecs', 'meta-ecs');
      on.set(name, written);
    }
  }
  return ['full', 'fast', 'ecs', 'meta-ecs'].flatMap((name) => {
    const written = on.get(name);
    return written ? { name, written } : [];
  });
}
