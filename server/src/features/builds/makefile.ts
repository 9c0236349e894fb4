import { dirname, relative, resolve } from 'node:path';
import type { SourceFile } from '../../text/source-file';
import { MAX_VALUE_LENGTH, TextAllowance, UNKNOWN, unsetValue } from './recipe';

export interface Place {
  readonly file: SourceFile;
  readonly offset: number;
}

export interface MakeRule extends Place {
  readonly targets: readonly string[];
  readonly prerequisites: readonly string[];
  /** Not yet expanded. */
  readonly lines: string[];
}

interface Assignment extends Place {
  readonly name: string;
  readonly sign: string;
  readonly value: string;
}

const ASSIGNMENT = /^(?:(?:export|override)\s+)*([^\s:=+?!]+)\s*([:+?!]*)=\s*(.*)$/s;
const REFERENCE = /\$(?:\(([^()$]*)\)|\{([^{}$]*)\}|([^({]))/g;
/** Autoconf's first choices. */
const CONFIGURED = new Map([
  ['YACC', 'bison -y'],
  ['LEX', 'flex'],
]);
const MAX_DEPTH = 8;
const MAX_EXPANSIONS = 200_000;

/** The variables and rules of a Makefile and what it includes. Of a conditional, the first branch sets variables. */
export class Makefile {
  readonly rules: MakeRule[] = [];
  readonly variables = new Map<string, Assignment>();
  /** As in `scan.c: LFLAGS = -i`, by target. */
  readonly targetVariables = new Map<string, Assignment[]>();
  readonly folder: string;
  /** An included file was not found, and may hold any rule. */
  isIncomplete = false;
  private readonly included = new Set<SourceFile>();
  private readonly allowance = new TextAllowance();
  private expansions = 0;

  constructor(
    private readonly main: SourceFile,
    private readonly find: (path: string) => SourceFile | undefined,
  ) {
    this.folder = dirname(main.path);
    this.read(main);
  }

  /** `own` holds automatic variables such as `<`, and `target` brings its own variables. */
  expand(text: string, own: Readonly<Record<string, string>> = {}, target = '', depth = 0): string {
    const valueOf = (name: string): string => {
      if (Object.hasOwn(own, name)) return own[name];
      if (name === 'srcdir') return '.';
      const assignments = this.targetVariables.get(target)?.filter((each) => each.name === name) ?? [];
      const value = assignments.reduce(assigned, this.variables.get(name))?.value;
      if (value === undefined) return (this.isConfigured && CONFIGURED.get(name)) || unsetValue(name);
      const isTooMuch = depth > MAX_DEPTH || ++this.expansions > MAX_EXPANSIONS;
      return isTooMuch ? UNKNOWN : this.expand(this.allowance.take(value), own, target, depth + 1);
    };
    let expanded = text.replace(/@(\w+)@/g, (_, name) => CONFIGURED.get(name) ?? unsetValue(name));
    // The innermost references go first. A function call is no variable, so it is unknown.
    for (let round = 0; round < MAX_DEPTH && expanded.includes('$'); round++) {
      expanded = expanded
        .replace(REFERENCE, (_, a, b, c) => this.allowance.take(valueOf(a ?? b ?? c)))
        .slice(0, MAX_VALUE_LENGTH);
    }
    return expanded;
  }

  words(text: string): string[] {
    return this.expand(text).split(/\s+/).filter(Boolean);
  }

  private get isConfigured(): boolean {
    return /\.(?:am|in)$/.test(this.main.path);
  }

  private read(file: SourceFile): void {
    if (this.included.has(file)) return;
    this.included.add(file);
    const ownFolder = relative(this.folder, dirname(file.path)) || '.';
    const inElse: boolean[] = [];
    let rule: MakeRule | undefined;
    for (const { 0: written, index: offset } of file.text.matchAll(/(?:\\\r?\n|.)+/g)) {
      const whole = written.replace(/\\\r?\n/g, ' ').replace(/%(?:D|reldir)%/g, ownFolder);
      const line = whole.replace(/#.*/, '').trim();
      const [, name, sign, value] = ASSIGNMENT.exec(line) ?? [];
      if (rule && whole.startsWith('\t')) rule.lines.push(whole);
      else if (/^\.?\s*if(?:n?eq|n?def)?\b/.test(line)) inElse.push(false);
      else if (/^\.?\s*(?:else|elif)\b/.test(line)) inElse.splice(-1, 1, true);
      else if (/^\.?\s*endif\b/.test(line)) inElse.pop();
      else if (name) {
        rule = undefined;
        const earlier = this.variables.get(name);
        // A list of sources counts in every branch.
        if (!inElse.includes(true) || !earlier || /SOURCES|SRCS/.test(name))
          this.variables.set(
            name,
            assigned(earlier, { name, sign, value: sign === ':' ? this.expand(value) : value, file, offset }),
          );
      } else if (/^[-s]?include\s/.test(line))
        this.words(line)
          .slice(1)
          .forEach((path) => this.include(path));
      else if (line) rule = this.readRule(line, { file, offset });
    }
  }

  /** A path from an unknown top folder, such as `$(top_srcdir)/common.mk`, is looked for in each folder above. */
  private include(path: string): void {
    const tail = path.slice(path.lastIndexOf(UNKNOWN) + 1).replace(/^\//, '');
    for (let folder = this.folder; ; folder = dirname(folder)) {
      const file = this.find(resolve(folder, tail)) ?? this.find(resolve(folder, `${tail}.in`));
      if (file) return this.read(file);
      if (tail === path || folder === dirname(folder)) break;
    }
    this.isIncomplete ||= !path.endsWith('.d');
  }

  private readRule(line: string, place: Place): MakeRule | undefined {
    const [, left, right] = /^((?:\$[({][^)}]*[)}]|[^:$]|\$[^({])+)::?(.*)$/s.exec(line) ?? [];
    if (left === undefined) return undefined;
    const targets = this.words(left);
    const [, name, sign, value] = ASSIGNMENT.exec(right.trim()) ?? [];
    if (name) {
      for (const target of targets)
        this.targetVariables.set(target, [
          ...(this.targetVariables.get(target) ?? []),
          { name, sign, value, ...place },
        ]);
      return undefined;
    }
    const [prerequisites, ...lines] = right.split(/;(.*)/s);
    // A static pattern rule has a second colon.
    const rule = {
      targets,
      prerequisites: this.words(prerequisites.replace(/^[^$]*:/, '')),
      lines,
      ...place,
    };
    this.rules.push(rule);
    return rule;
  }
}

function assigned(earlier: Assignment | undefined, next: Assignment): Assignment {
  if (earlier && next.sign === '?') return earlier;
  if (next.sign === '!') return { ...next, value: UNKNOWN };
  return earlier && next.sign === '+' ? { ...earlier, value: `${earlier.value} ${next.value}` } : next;
}
