import { append } from '../../collections/append';
import { hasErrors, reportInto, type Diagnostic } from '../../text/diagnostic';
import { runToEnd, type Task } from '../../text/task';
import type { GrammarReading } from '../grammar-reading';
import { checkActions } from './checks/actions';
import { judgeConflicts } from './checks/expectations';
import { checkSettings } from './checks/settings';
import { checkSymbols } from './checks/symbols';
import { parseInFlavor } from './flavor';
import { NOT_ONE_BYTE } from './lexemes';
import { lower } from './lower';
import { modelOf } from './model';
import { isQuietEdit } from './quiet-edit';
import { blameTypo } from './typos';

/** `singleBytes` are the characters above ASCII that the saved file holds as one byte. */
export function* readingBison(text: string, singleBytes = ''): Task<GrammarReading> {
  const reading = yield* readingAsWritten(text, singleBytes);
  const typo = blameTypo(
    text,
    reading.diagnostics,
    (repaired) => runToEnd(readingAsWritten(repaired, singleBytes)).diagnostics,
  );
  return typo ? { ...reading, diagnostics: [typo], isSound: false } : reading;
}

function* readingAsWritten(text: string, singleBytes: string): Task<GrammarReading> {
  const file = parseInFlavor(text);
  yield;
  const isWellFormed = !hasErrors(file.diagnostics);
  const found: Diagnostic[] = [];
  const report = reportInto(found);
  for (const literal of file.highCharacters)
    if (!singleBytes.includes(text[literal.start + 1])) report('syntax-error', literal, NOT_ONE_BYTE);
  const model = modelOf(file);
  append(found, model.diagnostics);
  // A completion needs no more than this.
  yield;
  if (isWellFormed) checkSymbols(model, report);
  const isSound = isWellFormed && !hasErrors(found);
  if (isWellFormed) {
    checkActions(model, report);
    checkSettings(model, report);
  }
  yield;
  const lowered = model.productions.length > 0 ? lower(model) : undefined;
  return {
    // After a syntax error, anything else could be an echo of it.
    diagnostics: isWellFormed ? [...file.diagnostics, ...found] : file.diagnostics,
    grammar: lowered?.grammar,
    isSound,
    mentions: lowered?.mentions ?? [],
    fatalFaults: [],
    isQuietEdit: hasErrors(found) ? undefined : (changed, edited) => isQuietEdit(file, changed, edited),
    judgeConflicts: (tables) => judgeConflicts(model, tables),
  };
}
