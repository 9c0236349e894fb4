import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { derived, remembered } from '../../collections/memo';
import { findCall } from '../../dialects/build-line';
import { DIALECT_NAMES, DIALECTS } from '../../dialects/registry';
import { DIAGNOSTIC_CODES, type DiagnosticCode } from '../../text/diagnostic';
import { DEFAULT_LIMITS, PROJECT_FILE, type Limits } from '../../text/limits';
import type { SourceFile } from '../../text/source-file';
import { didYouMean, listed, withCommas } from '../../text/wording';
import type { Files } from '../files';
import { buildEntries, type BuildEntry } from './builds';
import {
  COMMAND_KINDS,
  FORMAT_VERSION,
  MAX_COMMAND_LENGTH,
  MAX_GLOB_LENGTH,
  MAX_LIMIT,
  SEVERITY_CHOICES,
  type SeverityChoice,
} from './choices';
import { exclusionOf } from './exclusion';
import type { ProjectCommand } from './project-command';
import { isVersion, layered, readSettings, type Settings } from './settings';

export interface ProjectFile {
  readonly path: string;
  /** Without the entries that have a fault. */
  readonly settings: Settings;
  readonly faults: readonly SettingsFault[];
  /** By the file that they are for. They are no `Settings`, since only a project file names them. */
  readonly commands: ReadonlyMap<string, readonly ProjectCommand[]>;
  /** Whether `exclude` leaves a file out. */
  excludes(path: string): boolean;
  /** With an editor's or a command's settings laid over its own. The same ones give the same object. */
  under(own: Settings): Settings;
}

export interface SettingsFault {
  /** Both from 1. */
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

const KEYS = [
  '$schema',
  'version',
  'severities',
  'dialects',
  'lexers',
  'defines',
  'limits',
  'builds',
  'bisonVersion',
  'commands',
  'exclude',
];

const readProjectFile = derived((file: SourceFile) => new ProjectFileReader(file).read());

/** The one in the folder, or else the nearest above it. An unchanged file is the same object. */
export function nearestProjectFile(files: Files, folder: string): ProjectFile | undefined {
  if (!isAbsolute(folder)) return undefined;
  const file = files.get(join(folder, PROJECT_FILE));
  if (!file) return dirname(folder) === folder ? undefined : nearestProjectFile(files, dirname(folder));
  return readProjectFile(file);
}

export function faultText(path: string, { line, column, message }: SettingsFault): string {
  return `${path}:${line}:${column}: ${message}`;
}

class ProjectFileReader {
  private readonly faults: SettingsFault[] = [];

  constructor(private readonly file: SourceFile) {}

  read(): ProjectFile {
    const fields = new Map(this.entries(this.root(), 'The file', ['setting', KEYS]));
    const version = fields.get('version');
    if (version && version.value !== FORMAT_VERSION) {
      // In another format, any other fault could be an echo of this one.
      this.faults.length = 0;
      fields.clear();
      const advice = version.value > FORMAT_VERSION ? ' The file needs a newer Legwork.' : '';
      this.fault(version, `"version" must be ${FORMAT_VERSION}.${advice}`);
    }
    const table = (key: string, wanted: string, fits: (value: unknown) => boolean, names?: Names) =>
      this.entries(fields.get(key), `"${key}"`, names).flatMap(([name, node]): [string, unknown][] => {
        if (fits(node.value)) return [[name, node.value]];
        this.fault(node, `${JSON.stringify(name)} in "${key}" must be ${wanted}.`);
        return [];
      });
    const choices = (key: string, all: readonly string[], names?: Names) =>
      table(key, oneOf(all), (value) => all.some((choice) => choice === value), names);

    const severities = choices('severities', SEVERITY_CHOICES, ['code', Object.keys(DIAGNOSTIC_CODES)]);
    const limits = table('limits', `a whole number from 1 to ${withCommas(MAX_LIMIT)}`, isLimit, [
      'limit',
      Object.keys(DEFAULT_LIMITS),
    ]);
    const bisonVersion = fields.get('bisonVersion');
    if (bisonVersion && !isVersion(bisonVersion.value))
      this.fault(bisonVersion, '"bisonVersion" must be a version in quotes, such as "2.3".');
    const written = {
      bisonVersion: bisonVersion?.value,
      dialects: Object.fromEntries(choices('dialects', DIALECT_NAMES)),
      lexers: Object.fromEntries(table('lexers', 'a path, or null for none', isLexerEntry)),
      defines: this.strings(fields.get('defines'), '"defines" must be a list of names, such as ["NDEBUG"].'),
    };
    const { path } = this.file;
    const settings = {
      ...readSettings(written, dirname(path)),
      builds: this.builds(fields.get('builds')),
      severities: new Map(severities as [DiagnosticCode, SeverityChoice][]),
      limits: { ...DEFAULT_LIMITS, ...(Object.fromEntries(limits) as Partial<Limits>) },
    };
    const layers = new WeakMap<Settings, Settings>();
    const under = (own: Settings) => remembered(layers, own, () => layered(own, settings));
    return {
      path,
      settings,
      under,
      excludes: exclusionOf(
        dirname(path),
        this.strings(
          fields.get('exclude'),
          '"exclude" must be a list of patterns, such as ["testdata/**"].',
        ).filter((pattern) => this.isGlob(pattern, fields.get('exclude'))),
      ),
      commands: this.commands(fields.get('commands')),
      faults: this.faults.sort((a, b) => a.line - b.line || a.column - b.column),
    };
  }

  private root(): Node | undefined {
    const errors: ParseError[] = [];
    try {
      const root = parseTree(this.file.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
      if (errors.length === 0) return root;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.fault({ offset: 0 }, 'This JSON nests too deeply to be read.');
      return undefined;
    }
    const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    this.fault(errors[0], `This is not valid JSON: ${cause.toLowerCase()}.`);
    return undefined;
  }

  private entries(node: Node | undefined, title: string, names?: Names): [string, Node][] {
    if (node && node.type !== 'object') this.fault(node, `${title} must be an object, in braces.`);
    const seen = new Set<string>();
    return (node?.type === 'object' ? (node.children ?? []) : []).flatMap(
      ({ children: [key, value] = [] }): [string, Node][] => {
        const name: string = key.value;
        if (names && !names[1].includes(name)) {
          const [noun, all] = names;
          const advice = didYouMean(name, all) || (noun === 'code' ? '' : ` There are ${listed(all, 20)}.`);
          this.fault(key, `There is no ${noun} ${JSON.stringify(name)}.${advice}`);
        } else if (seen.has(name)) this.fault(key, `${JSON.stringify(name)} is given twice.`);
        else {
          seen.add(name);
          return [[name, value]];
        }
        return [];
      },
    );
  }

  private strings(node: Node | undefined, fault: string): string[] {
    const items = node?.type === 'array' ? (node.children ?? []) : [];
    const wrong = node?.type === 'array' ? items.find(({ type }) => type !== 'string') : node;
    if (wrong) this.fault(wrong, fault);
    return items.flatMap(({ type, value }) => (type === 'string' ? value : []));
  }

  private isGlob(pattern: string, place: Node | undefined): boolean {
    if (pattern.length <= MAX_GLOB_LENGTH) return true;
    this.fault(
      place ?? { offset: 0 },
      `A path or a pattern may have at most ${withCommas(MAX_GLOB_LENGTH)} characters.`,
    );
    return false;
  }

  private builds(node: Node | undefined): BuildEntry[] {
    const entries = this.entries(node, '"builds"').flatMap(([key, line]) => {
      if (!this.isGlob(key, line)) return [];
      const call = line.type === 'string' ? findCall(line.value) : undefined;
      if (call) return { key, line: line.value, kind: call.dialect.kind };
      const names = DIALECTS.flatMap(({ name, commandLine }) => (commandLine ? name : []));
      const wanted = `a command line that runs ${listed(names, names.length, 'or')}`;
      this.fault(line, `${JSON.stringify(key)} in "builds" must be ${wanted}.`);
      return [];
    });
    return buildEntries(entries, dirname(this.file.path));
  }

  private commands(node: Node | undefined): Map<string, ProjectCommand[]> {
    const folder = dirname(this.file.path);
    const commandsIn = (entry: Node, title: string) => {
      const lines = new Map(this.entries(entry, title, ['command', COMMAND_KINDS]));
      return COMMAND_KINDS.flatMap((kind) => {
        const line = lines.get(kind);
        if (line && isCommandLine(line.value)) return { kind, line: line.value, folder };
        if (line)
          this.fault(
            line,
            `"${kind}" must be a command on one line, of at most ${MAX_COMMAND_LENGTH} characters.`,
          );
        return [];
      });
    };
    return new Map(
      this.entries(node, '"commands"').map(([path, entry]) => [
        resolve(folder, path),
        commandsIn(entry, `${JSON.stringify(path)} in "commands"`),
      ]),
    );
  }

  private fault({ offset }: { readonly offset: number }, message: string): void {
    const { line, character } = this.file.lines.positionAt(offset);
    this.faults.push({ line: line + 1, column: character + 1, message });
  }
}

/** What the keys of an object are called, and all that it may have. */
type Names = readonly [noun: string, all: readonly string[]];

function oneOf(choices: readonly string[]): string {
  const quoted = choices.map((choice) => `"${choice}"`);
  return listed(quoted, quoted.length, 'or');
}

function isLimit(value: unknown): boolean {
  return typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= MAX_LIMIT;
}

function isCommandLine(value: unknown): value is string {
  return (
    typeof value === 'string' &&
    value.trim() !== '' &&
    value.length <= MAX_COMMAND_LENGTH &&
    !/[\0\r\n]/.test(value)
  );
}

function isLexerEntry(value: unknown): boolean {
  return value === null || (typeof value === 'string' && value !== '');
}
