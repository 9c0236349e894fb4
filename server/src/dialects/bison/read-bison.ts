import { hasErrors, reportInto, type Diagnostic } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { GrammarReading } from '../grammar-reading';
import { checkActions } from './checks/actions';
import { judgeConflicts } from './checks/expectations';
import { checkSettings } from './checks/settings';
import { checkSymbols } from './checks/symbols';
import { parseAnew, parseVersion } from './parse-file';
import { NOT_ONE_BYTE } from './lexemes';
import { lower } from './lower';
import { modelOf, type BisonModel } from './model';
import { isQuietEdit } from './quiet-edit';
import type { BisonFile } from './syntax';
import { blamingTypo } from './typos';

interface Checked {
  readonly model: BisonModel;
  readonly diagnostics: readonly Diagnostic[];
  readonly isSound: boolean;
}

/** `singleBytes` are the characters above ASCII that the saved file holds as one byte. Throws `LimitExceeded`. */
export function* readingBison(
  version: { readonly text: string },
  limits: Limits,
  singleBytes = '',
): Task<GrammarReading> {
  const file = parseVersion(version, limits);
  const { model, diagnostics, isSound } = yield* checking(file, singleBytes);
  const typo = yield* blamingTypo(file.text, diagnostics, function* (repaired) {
    return (yield* checking(parseAnew(repaired, limits).file, singleBytes)).diagnostics;
  });
  const lowered = model.productions.length > 0 ? lower(model) : undefined;
  return {
    diagnostics: typo ? [typo] : diagnostics,
    grammar: lowered?.grammar,
    isSound: isSound && !typo,
    mentions: lowered?.mentions ?? [],
    fatalFaults: [],
    isQuietEdit: hasErrors(diagnostics) ? undefined : (changed, edited) => isQuietEdit(file, changed, edited),
    judgeConflicts: (tables) => judgeConflicts(model, tables),
  };
}

function* checking(file: BisonFile, singleBytes: string): Task<Checked> {
  yield;
  const model = modelOf(file);
  // A completion needs no more than this.
  yield;
  // After a syntax error, anything else could be an echo of it.
  if (hasErrors(file.diagnostics)) return { model, diagnostics: file.diagnostics, isSound: false };
  const diagnostics = [...file.diagnostics, ...model.diagnostics];
  const report = reportInto(diagnostics);
  for (const literal of file.highCharacters)
    if (!singleBytes.includes(file.text[literal.start + 1])) report('syntax-error', literal, NOT_ONE_BYTE);
  checkSymbols(model, report);
  const isSound = !hasErrors(diagnostics);
  checkActions(model, report);
  checkSettings(model, report);
  yield;
  return { model, diagnostics, isSound };
}
