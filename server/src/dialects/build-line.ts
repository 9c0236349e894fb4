import { shellCommands } from '../text/shell-words';
import { readFlags, type Build } from './build';
import type { Dialect } from './dialect';
import { DIALECTS } from './registry';

/** A generator's command in a shell line. */
export interface Call {
  readonly dialect: Dialect;
  readonly program: string;
  readonly words: readonly string[];
  /** The words of the commands before it. */
  readonly before: readonly string[];
}

const GO_RUN = /\bgo\s+(?:run|tool)\s+(?:\S*\/)?(?:go)?yacc(?:@\S+)?/;

/** The first generator that a line runs. `chosen` wins where two dialects share a program's name, such as `yacc`. */
export function findCall(line: string, chosen?: Dialect): Call | undefined {
  const commands = shellCommands(line.replace(GO_RUN, 'goyacc'));
  for (const [index, command] of commands.entries()) {
    const [path = '', ...words] = command.slice(command.findIndex((word) => !/^\w+=|^env$/.test(word)));
    const program = path.replace(/^.*[\\/]|\.exe$/gi, '');
    const dialect = [chosen ?? [], DIALECTS].flat().find((each) => each.commandLine?.programs.test(program));
    if (dialect) return { dialect, program, words, before: commands.slice(0, index).flat() };
  }
  return undefined;
}

/** Nothing if the line runs no generator, or another than that of `chosen`. */
export function readBuild(line: string, chosen?: Dialect): Build | undefined {
  const call = findCall(line, chosen);
  const commandLine = call?.dialect.commandLine;
  if (!call || !commandLine || (chosen && chosen !== call.dialect)) return undefined;
  const { flags, unknownFlags } = readFlags(call.words, commandLine);
  const definitions = [
    ...call.before.flatMap((word, at) => (word === '-D' ? call.before[at + 1] : /^-D(.+)/.exec(word)?.[1])),
    ...flags.map(({ name, value }) => (name === commandLine.defineFlag ? value : undefined)),
  ];
  const defines = definitions.flatMap((definition) => definition?.replace(/=.*/s, '') ?? []);
  return { generator: call.dialect.name, program: call.program, flags, unknownFlags, defines };
}
