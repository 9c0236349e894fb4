import type { Conflict } from '../../../grammar/lr/decision';
import { rivalCount, type Tables } from '../../../grammar/lr/tables';
import { reportInto, type Diagnostic, type Report } from '../../../text/diagnostic';
import { spanFromTo } from '../../../text/span';
import { counted } from '../../../text/wording';
import type { ConflictJudgement } from '../../lowered';
import type { BisonModel } from '../model';
import { settingsOf, type Setting } from '../syntax';

const KINDS = [
  { kind: 'shift-reduce', directive: '%expect', noun: 'shift/reduce conflict' },
  { kind: 'reduce-reduce', directive: '%expect-rr', noun: 'reduce/reduce conflict' },
] as const;

/**
 * Holds the conflicts against `%expect` and `%expect-rr`. Declaring either one expects none of the other
 * kind, and any difference fails the build, even fewer conflicts than expected.
 */
export function judgeConflicts(model: BisonModel, tables: Tables): ConflictJudgement {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const declared = (directive: string) => settingsOf(model.file, directive).at(-1);
  const countsReduceReduce = model.isGlr || model.file.flavor === 'byacc';
  const ignored = countsReduceReduce ? undefined : declared('%expect-rr');
  if (ignored) report('ignored-declaration', ignored, '%expect-rr has no effect without %glr-parser.');
  const settings = [declared('%expect'), ignored ? undefined : declared('%expect-rr')];

  const accountedFor = new Set<Conflict['kind']>();
  const surplus = new Map<Conflict['kind'], number>();
  KINDS.forEach(({ kind, noun }, index) => {
    const own = settings[index];
    const setting: Setting | undefined =
      own ?? (model.file.flavor === 'bison' ? settings[1 - index] : undefined);
    if (!setting) return;
    const expected = own ? Number(own.operands[0].text) : 0;
    const found = tables.conflicts.filter((conflict) => conflict.kind === kind).length;
    if (found === expected) return void accountedFor.add(kind);
    surplus.set(kind, found - expected);
    const says = own ? `says ${expected}` : 'allows none';
    // byacc compares only when there is a conflict.
    const passes = model.file.flavor === 'byacc' && tables.conflicts.length === 0;
    const message = `The grammar has ${counted(found, noun)}, but ${setting.directive.text} ${says}.`;
    report('expect-mismatch', setting, message, { severity: passes ? 'warning' : 'error' });
  });
  checkRuleExpectations(model, tables, report);
  return { diagnostics, surplus, severityOf: ({ kind }) => (accountedFor.has(kind) ? 'hint' : 'warning') };
}

function checkRuleExpectations(model: BisonModel, tables: Tables, report: Report): void {
  model.productions.forEach(({ modifiers }, index) => {
    if (modifiers.size === 0) return;
    const either = modifiers.get('%expect') ?? modifiers.get('%expect-rr');
    const production = model.starts.length + index;
    if (!either || !tables.shape.useful[production]) return;
    for (const { kind, directive, noun } of KINDS) {
      const own = modifiers.get(directive);
      const expected = Number(own?.operand?.text ?? 0);
      const found = rivalCount(tables, production, kind === 'shift-reduce' ? 'shift' : 'reduce');
      if (found === expected) continue;
      const { token, operand } = own ?? either;
      const says = own ? `says ${expected}` : 'allows none';
      const message = `This rule has ${counted(found, noun)}, but ${token.text} ${says}.`;
      report('expect-mismatch', spanFromTo(token, operand ?? token), message);
    }
  });
}
