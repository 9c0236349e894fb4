import type { Tables } from '../../../grammar/lr/tables';
import { groupBy } from '../../../collections/groups';
import { diagnostic, type Diagnostic, type DiagnosticCode } from '../../../text/diagnostic';
import { textOf } from '../../../text/span';
import { counted } from '../../../text/wording';
import { unknownFlag } from '../../build';
import type { Grammar } from '../../../grammar/grammar';
import type { BisonModel } from '../model';
import { settingsOf } from '../syntax';
import { WarningFlags, type WarningClass } from '../warning-flags';
import { optionalWarnings } from './optional-warnings';
import { mustRunBefore } from './versions';

const ON_BY_DEFAULT: readonly WarningClass[] = ['conflicts-sr', 'conflicts-rr', 'deprecated', 'other'];
const MAX_RELATED = 20;

/** The codes whose warnings Bison gives too. Their hints it does not give. */
const CLASS_OF_WARNING: Partial<Record<DiagnosticCode, WarningClass>> = {
  'shift-reduce-conflict': 'conflicts-sr',
  'reduce-reduce-conflict': 'conflicts-rr',
  'ignored-declaration': 'other',
  'invalid-reference': 'other',
  'undefined-symbol': 'other',
};
/** The codes that Bison warns of at any of our severities. */
const CLASS_OF_CODE: Partial<Record<DiagnosticCode, WarningClass>> = {
  deprecated: 'deprecated',
  'type-clash': 'other',
  'useless-nonterminal': 'other',
  'useless-rule': 'other',
  'useless-precedence': 'precedence',
};

/**
 * Gives each of Bison's warnings the severity that the build's `-W` flags give it. Those that no other check
 * reports are added: each by itself if the build turns them on, and else one hint for each kind.
 */
export function applyWarningFlags(
  model: BisonModel,
  found: readonly Diagnostic[],
  compiled: { readonly grammar: Grammar; readonly tables: Tables } | undefined,
): Diagnostic[] {
  const { file, options } = model;
  const flags = new WarningFlags(options.build);
  const usesEmpty = model.productions.some(({ modifiers }) => modifiers.has('%empty'));
  const isOn = (name: WarningClass) =>
    flags.isOn(name) ?? (ON_BY_DEFAULT.includes(name) || (name === 'empty-rule' && usesEmpty));
  const errorFlag = (name: WarningClass) => (isOn(name) ? flags.errorFlag(name) : undefined);

  // Of the old forms, Bison can fix those of directives and of variables' names.
  const valueStarts = new Set(model.definitions.map(({ valueToken, flag }) => !flag && valueToken?.start));
  const renamesFlag = model.definitions.some(({ flag, name, nameToken }) => flag && nameToken.text !== name);
  const isFixable = ({ code, span }: Diagnostic) =>
    code === 'empty-rule' ||
    (code === 'deprecated' && (span.end > 0 ? !valueStarts.has(span.start) : renamesFlag));

  function judged(each: Diagnostic, name: WarningClass | undefined): Diagnostic {
    if (!name || each.severity === 'error') return each;
    // After a warning that it can fix, Bison says so in one more, of the class "other".
    const flag = errorFlag(name) ?? (isOn(name) && isFixable(each) ? errorFlag('other') : undefined);
    if (flag) return { ...each, severity: 'error', message: `${each.message} With ${flag}, Bison fails.` };
    const isAsked = flags.isOn(name);
    return isAsked === undefined ? each : { ...each, severity: isAsked ? 'warning' : 'hint' };
  }

  const keyOf = ({ code, span }: Diagnostic) => `${code} ${span.start}`;
  const reported = new Set(found.map(keyOf));
  const optional = compiled ? optionalWarnings(model, compiled.grammar, compiled.tables, isOn) : [];
  const classes = new Map(optional.map(([name, each]) => [keyOf(each), name]));
  const classOf = (each: Diagnostic) =>
    classes.get(keyOf(each)) ??
    (each.code === 'deprecated' && textOf(file.text, each.span) === ','
      ? 'other'
      : CLASS_OF_CODE[each.code]) ??
    (each.severity === 'warning' ? CLASS_OF_WARNING[each.code] : undefined);
  const added = optional
    .filter(([, each]) => !reported.has(keyOf(each)))
    .map(([name, each]) => judged(each, name));

  // Advice that the project's generator cannot follow is no hint.
  const isOld = mustRunBefore('3.0', model) || flags.isOn('yacc') || settingsOf(file, '%yacc').length > 0;
  const hints = added.filter(({ severity, code }) => severity === 'hint' && !isOld && code !== 'unset-value');
  return [
    ...flags.unknown.map((word) => unknownFlag(word, 'Bison')),
    ...found
      .map((each) => judged(each, classOf(each)))
      .filter(
        ({ code, severity }) =>
          !(code === 'deprecated' && severity === 'hint' && mustRunBefore('3.0', model)),
      ),
    ...added.filter(({ severity }) => severity !== 'hint'),
    ...Array.from(groupBy(hints, ({ code }) => code).values(), asOneHint),
  ];
}

function asOneHint([first, ...others]: readonly Diagnostic[]): Diagnostic {
  if (others.length === 0) return first;
  const message = `${first.message} The file has ${counted(others.length, 'more such place')}.`;
  const related = others.slice(0, MAX_RELATED).map(({ span, message }) => ({ span, message }));
  return diagnostic(first.code, first.span, message, { severity: 'hint', related });
}
