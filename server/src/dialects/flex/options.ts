import { once } from '../../collections/memo';
import { ParseError } from '../parse-error';
import type { Reader } from './reader';
import { findOption, type FlexSyntax, type Option } from './syntax';

const VALUE_OPTIONS = 'extra-type outfile prefix yyclass header header-file tables-file';

export const SWITCH_OPTIONS = `7bit 8bit align always-interactive array backup batch bison-bridge
  bison-locations c++ caseful case-sensitive caseless case-insensitive debug default ecs fast full input
  interactive lex-compat posix-compat line main meta-ecs never-interactive perf-report pointer read
  reentrant reject stack stdinit stdout unistd unput verbose warn yylineno yymore yywrap yy_push_state
  yy_pop_state yy_top_state yy_scan_buffer yy_scan_bytes yy_scan_string yyalloc yyrealloc yyfree
  yyget_debug yyset_debug yyget_extra yyset_extra yyget_leng yyget_text yyget_lineno yyset_lineno yyget_in
  yyset_in yyget_out yyset_out yyget_lval yyset_lval yyget_lloc yyset_lloc tables-verify`;

/** What the options change about patterns. */
export interface PatternSettings {
  readonly ignoresCase: boolean;
  /** Definitions are expanded without parentheses. */
  readonly isLexCompatible: boolean;
  /** `ab{2}` repeats `ab`, and there is no `(?...)`. */
  readonly isPosix: boolean;
  readonly alphabetSize: number;
}

export function flexOptionNames(): string[] {
  return `${VALUE_OPTIONS} ${SWITCH_OPTIONS}`.split(/\s+/);
}

/** A name ends where no letter follows, but one with a digit or underscore ends in any case. */
const optionName = once(() => {
  const patternOf = (name: string) => name.replaceAll('+', '\\+') + (/[\d_]/.test(name) ? '' : '(?![a-z+-])');
  return new RegExp(flexOptionNames().map(patternOf).join('|'), 'iy');
});

/** Reads what follows `%option`. */
export function parseOptions(reader: Reader): void {
  while (reader.take(/[ \t]*/y) && !reader.atEnd && !reader.take(/\r?\n/y)) {
    const start = reader.offset;
    const negations = (reader.take(/(?:no)*/iy)?.text.length ?? 0) / 2;
    const name = reader.take(optionName())?.text.toLowerCase();
    if (name === undefined) {
      if (negations > 0 && reader.sees(/[ \t\r\n]/y)) continue;
      throw unknownOption(reader, start);
    }
    const isOn = negations % 2 === 0;
    if (!VALUE_OPTIONS.split(' ').includes(name)) {
      reader.syntax.options.push({ start, end: reader.offset, name, isOn });
      continue;
    }
    const nameSpan = { start, end: reader.offset };
    const quoted = reader.take(/[ \t]*=[ \t]*/y) && reader.take(/"[^"\n]*"/y);
    if (!quoted) throw new ParseError(nameSpan, `This option needs a value in quotes: ${name}="...".`);
    const value = reader.slice(quoted.start + 1, quoted.end - 1);
    if (name === 'prefix' && /[[\]]/.test(value.text)) {
      reader.report(value, 'A prefix cannot hold [ or ].', 'invalid-declaration');
    }
    reader.syntax.options.push({ start, end: reader.offset, name, isOn, value });
  }
}

function* spellings(): Iterable<string> {
  for (const name of flexOptionNames()) yield* [name, `no${name}`];
}

function unknownOption(reader: Reader, start: number): ParseError {
  reader.offset = start;
  const word = reader.take(/[\w+-]+|\/[*/]|[^]/uy) ?? reader.slice(start, start);
  if (/^\/./.test(word.text)) return new ParseError(word, 'Flex allows no comment on an %option line.');
  if (!/^\w/.test(word.text))
    return new ParseError(word, `Expected the name of an option, not ${word.text}.`);
  const message = `Flex has no option ${word.text}.${reader.suggestion(word.text, spellings())}`;
  return new ParseError(word, message, 'invalid-declaration');
}

export function patternSettings(syntax: FlexSyntax): PatternSettings {
  const letterCase = findOption(syntax, 'caseful', 'case-sensitive', 'caseless', 'case-insensitive');
  const width = findOption(syntax, '7bit', '8bit');
  const isLexCompatible = enabled(syntax, 'lex-compat') !== undefined;
  // Uncompressed tables are 7 bits wide unless they use equivalence classes.
  const isNarrow = width
    ? (width.name === '7bit') === width.isOn
    : fullTables(syntax) && !enabled(syntax, 'ecs', 'full', 'fast');
  return {
    ignoresCase: letterCase !== undefined && /less|insens/.test(letterCase.name) === letterCase.isOn,
    isLexCompatible,
    isPosix: isLexCompatible || enabled(syntax, 'posix-compat') !== undefined,
    alphabetSize: isNarrow ? 128 : 256,
  };
}

/** The option, if it is on and none of `resetBy` follows it. */
export function enabled(syntax: FlexSyntax, name: string, ...resetBy: string[]): Option | undefined {
  const option = findOption(syntax, name, ...resetBy);
  return option?.name === name && option.isOn ? option : undefined;
}

/** Flex takes even `nofull` as `full`. */
export function fullTables(syntax: FlexSyntax): Option | undefined {
  return findOption(syntax, 'full', 'fast');
}

export function checkOptionClashes(reader: Reader, isBuildKnown: boolean): void {
  const { syntax } = reader;
  const lex = enabled(syntax, 'lex-compat');
  const cpp = enabled(syntax, 'c++');
  const reentrant = enabled(syntax, 'reentrant');
  const bridging = [...syntax.flags, ...syntax.options].findLast(
    ({ name, isOn }) => name === 'bison-bridge' || (name === 'bison-locations' && isOn),
  );
  const bridge = bridging?.isOn ? bridging : undefined;
  const pace = findOption(syntax, 'interactive', 'always-interactive', 'batch', 'never-interactive');
  const interactive = pace && /^(?:batch|never)/.test(pace.name) !== pace.isOn ? pace : undefined;
  const tables = fullTables(syntax);
  const fast = findOption(syntax, 'fast');
  const ownClass = findOption(syntax, 'yyclass');
  if (ownClass && isBuildKnown && !cpp)
    reader.report(ownClass, 'yyclass needs %option c++, or -+ in the build.', 'invalid-declaration');
  const clashes = [
    [lex, cpp ?? tables ?? reentrant ?? bridge],
    [tables, enabled(syntax, 'meta-ecs', 'full', 'fast') ?? interactive],
    [findOption(syntax, 'full'), fast],
    [cpp, fast ?? reentrant ?? bridge],
  ];
  for (const [one, other] of clashes) {
    if (!one || !other) continue;
    const [first, second] = [one, other].sort((a, b) => a.start - b.start);
    const textOf = ({ start, end, flag }: Option) =>
      flag ? `${flag} of the build` : reader.slice(start, end).text;
    const message = `The option ${textOf(second)} cannot be used with ${textOf(first)}.`;
    reader.report(second, message, 'invalid-declaration');
    return;
  }
}
