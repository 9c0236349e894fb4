import { flagsNamed, type Build } from '../build';

const IN_ALL = [
  'conflicts-sr',
  'conflicts-rr',
  'deprecated',
  'empty-rule',
  'midrule-values',
  'precedence',
  'other',
] as const;
const CLASSES = [...IN_ALL, 'counterexamples', 'dangling-alias', 'yacc'] as const;
export type WarningClass = (typeof CLASSES)[number];

const GROUPS = new Map<string, readonly WarningClass[]>([
  ...CLASSES.map((name) => [name, [name]] as const),
  ['cex', ['counterexamples']],
  ['all', IN_ALL],
  ['everything', CLASSES],
  ['none', CLASSES],
]);

/** What a command line says of Bison's classes of warnings. */
export class WarningFlags {
  /** The words that name no class. */
  readonly unknown: string[] = [];
  private readonly switches = new Map<WarningClass, boolean>();
  private readonly errors = new Map<WarningClass, boolean>();
  private allAreErrors = false;

  constructor(build: Build | undefined) {
    if (build?.program.endsWith('yacc')) this.read('yacc');
    for (const { name, value = 'all' } of flagsNamed(build, 'warnings', 'yacc'))
      for (const word of name === 'yacc' ? [name] : value.split(',').filter(Boolean)) this.read(word);
  }

  /** Nothing if the line does not say. */
  isOn(name: WarningClass): boolean | undefined {
    return this.switches.get(name);
  }

  /** The flag that makes this class fail the build, if the class is on. */
  errorFlag(name: WarningClass): string | undefined {
    const own = this.errors.get(name);
    return (own ?? this.allAreErrors) ? `-Werror${this.allAreErrors ? '' : `=${name}`}` : undefined;
  }

  private read(word: string): void {
    if (/^(?:no-)?error$/.test(word)) return void (this.allAreErrors = word === 'error');
    const [, no, error, written = ''] = /^(no-)?(error=)?(.*)$/s.exec(word) ?? [];
    // Any start of a name will do, if no other name shares it.
    const starting = [...GROUPS.keys()].filter((name) => name.startsWith(written));
    const name = starting.length === 1 ? starting[0] : written;
    const isOn = !no === (name !== 'none');
    if (!GROUPS.has(name)) this.unknown.push(`-W${word}`);
    for (const each of GROUPS.get(name) ?? []) {
      if (error) this.errors.set(each, isOn);
      if (isOn || !error) this.switches.set(each, isOn);
    }
  }
}
