import type { Indentation, LineRole } from '../../lexer/lexer';
import { relatedTo, type Report } from '../../text/diagnostic';
import { didYouMean, listed } from '../../text/wording';
import { DEFINING_KEYS, roleOfKey, SETTING_SUMMARIES, TAB_SIZE } from './settings';
import type { LegsSyntax, Name, Setting, TokenDefinition } from './syntax';

const DEFAULT_TAB_SIZE = 8;
const MAX_TAB_SIZE = 64;

/** Undefined without the section, or when a setting that defines a token is missing. `skipped` has rules. */
export function lowerIndentation(
  syntax: LegsSyntax,
  definitions: readonly TokenDefinition[],
  skipped: ReadonlySet<number>,
  resolve: (name: Name) => number | undefined,
  report: Report,
): Indentation | undefined {
  const header = syntax.sections.find(({ kind }) => kind === 'indentation')?.header;
  if (!header) return undefined;
  const settings = settingsByKey(syntax.settings, report);
  const missing = ['line_break', ...DEFINING_KEYS].filter((key) => !settings.has(key));
  if (missing.length > 0)
    report('invalid-declaration', header, `This section needs a line for ${listed(missing)}.`);
  for (const [key, other] of [
    ['open', 'close'],
    ['close', 'open'],
  ]) {
    const setting = settings.get(key);
    if (setting && !settings.has(other))
      report('invalid-declaration', setting.key, `Brackets need a line for ${other} too.`);
  }

  const given = givenRoles(syntax.settings, resolve, report);
  const roles = definitions.map((_, rule) => given.get(rule) ?? (skipped.has(rule) ? 'skip' : undefined));
  const tabSize = tabSizeOf(settings.get(TAB_SIZE)?.values.at(0), report);
  const [lineEnd, indent, dedent] = DEFINING_KEYS.map((key) =>
    definitions.findIndex(({ name }) => name === settings.get(key)?.values[0]),
  );
  return Math.min(lineEnd, indent, dedent) < 0 ? undefined : { lineEnd, indent, dedent, roles, tabSize };
}

/** The first line of each setting. Only a list of tokens may have more. */
function settingsByKey(settings: readonly Setting[], report: Report): Map<string, Setting> {
  const byKey = new Map<string, Setting>();
  const keys = [...SETTING_SUMMARIES.keys()];
  for (const setting of settings) {
    const { key, values } = setting;
    const earlier = byKey.get(key.text);
    if (!SETTING_SUMMARIES.has(key.text)) {
      const advice = didYouMean(key.text, keys) || ` The settings are ${listed(keys, keys.length)}.`;
      report('invalid-declaration', key, `There is no setting named ${key.text}.${advice}`);
    } else if (!earlier) {
      byKey.set(key.text, setting);
      if (values.length > 1 && !roleOfKey(key.text))
        report('invalid-declaration', values[1], `${key.text} takes only one value.`);
    } else if (!roleOfKey(key.text)) {
      const related = relatedTo(earlier.key, 'The first setting.');
      report('duplicate-definition', key, `${key.text} is already set.`, related);
    }
  }
  return byKey;
}

function givenRoles(
  settings: readonly Setting[],
  resolve: (name: Name) => number | undefined,
  report: Report,
): Map<number, LineRole> {
  const roles = new Map<number, LineRole>();
  for (const { key, values } of settings) {
    const role = roleOfKey(key.text);
    if (!role) continue;
    for (const name of values) {
      const rule = resolve(name);
      if (rule === undefined) continue;
      const earlier = roles.get(rule);
      if (earlier) report('duplicate-definition', name, `${name.text} is already listed after ${earlier}.`);
      else roles.set(rule, role);
    }
  }
  return roles;
}

function tabSizeOf(value: Name | undefined, report: Report): number {
  if (!value) return DEFAULT_TAB_SIZE;
  const size = /^\d+$/.test(value.text) ? Number(value.text) : 0;
  if (size >= 1 && size <= MAX_TAB_SIZE) return size;
  report('invalid-declaration', value, `The size of a tab is a whole number from 1 to ${MAX_TAB_SIZE}.`);
  return DEFAULT_TAB_SIZE;
}
