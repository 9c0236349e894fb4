import { diagnostic, type Diagnostic } from '../text/diagnostic';
import { FILE_START } from '../text/span';

/** One flag of a command line. */
export interface Flag {
  /** Its last spelling in the generator's table, without dashes, however it was written. */
  readonly name: string;
  readonly value?: string;
  /** For messages, such as `-Dlr.type=ielr`. */
  readonly written: string;
}

/** How the project runs the generator on a file. The line is read, never run. */
export interface Build {
  /** The name of the dialect whose generator runs. */
  readonly generator: string;
  /** Without its folder or `.exe`. */
  readonly program: string;
  readonly flags: readonly Flag[];
  /** The words that look like flags, and that the generator's table lacks. */
  readonly unknownFlags: readonly string[];
  /** The names that the line defines for conditionals, as in `lemon -DNAME` or `cpp -DNAME parse.y | bison`. */
  readonly defines: readonly string[];
}

/** How a generator is called. */
export interface CommandLine {
  /** The names of its program. Of two dialects with one name, the registry's first is the default. */
  readonly programs: RegExp;
  /**
   * The flags, between blanks, each with its spellings joined by `|`. A final `=` means that it needs a value,
   * and `?` that it may have one, which is then attached.
   */
  readonly flags: string;
  /** The flag that defines a name for the file's conditionals. */
  readonly defineFlag?: string;
  /** One dash starts one flag, with any value attached. Otherwise `-dv` is `-d -v`. */
  readonly hasNoGroups?: boolean;
}

export function flagsNamed(build: Build | undefined, ...names: string[]): Flag[] {
  return build?.flags.filter(({ name }) => names.includes(name)) ?? [];
}

export function unknownFlag(word: string, generator: string): Diagnostic {
  const message = `The build gives ${generator} the flag ${word}, which Legwork does not know and passes over.`;
  return diagnostic('unknown-flag', FILE_START, message);
}

/** Reads the words after the program's name as `getopt_long` does. Files among them are passed over. */
export function readFlags(
  words: readonly string[],
  { flags: table, hasNoGroups }: CommandLine,
): Pick<Build, 'flags' | 'unknownFlags'> {
  const known = table.split(/\s+/).map((entry) => {
    const spellings = entry.replace(/[=?]$/, '').split('|');
    return { spellings, name: spellings[spellings.length - 1], takes: /[=?]$/.exec(entry)?.[0] };
  });
  const spelled = (text: string) => known.find(({ spellings }) => spellings.includes(text));
  const flags: Flag[] = [];
  const unknownFlags: string[] = [];
  const rest = words.slice(0, words.includes('--') ? words.indexOf('--') : undefined);
  const add = ({ name, takes }: (typeof known)[number], written: string, attached?: string) => {
    const next = takes === '=' && attached === undefined ? rest.shift() : undefined;
    flags.push({ name, value: attached ?? next, written: next ? `${written} ${next}` : written });
  };
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, long, value] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (long) {
      const starting = known.filter(({ spellings }) => spellings.some((each) => each.startsWith(long)));
      const flag = (long.length > 1 && spelled(long)) || (starting.length === 1 ? starting[0] : undefined);
      if (flag) add(flag, word, value);
      else unknownFlags.push(word);
    } else if (word.startsWith('-')) {
      for (let at = 1; at < word.length; at++) {
        const flag = spelled(word[at]);
        if (!flag) unknownFlags.push(at === 1 ? word : `-${word[at]}`);
        else if (flag.takes) add(flag, `-${word.slice(at)}`, word.slice(at + 1) || undefined);
        else add(flag, `-${word[at]}`);
        if (!flag || flag.takes || hasNoGroups) break;
      }
    }
  }
  return { flags, unknownFlags };
}
