import { diagnostic, hasErrors, reportInto, type Diagnostic } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import { FileSize } from '../file-size';
import type { GrammarReading } from '../grammar-reading';
import { checkCitron } from './checks/citron';
import { checkLabels } from './checks/labels';
import { checkMint } from './checks/mint';
import {
  checkDefined,
  checkPrecedenceMarks,
  checkStartIsUnused,
  startIsLeftRecursive,
} from './checks/symbols';
import type { LemonFlavor } from './flavor';
import { lower } from './lower';
import { buildBoundedModel } from './model';
import { parseLemon } from './parser';
import type { LemonFile } from './syntax';

const OWN_CHECKS = { lemon: checkLabels, citron: checkCitron, 'lemon-mint': checkMint };

/** Lemon and Citron hold the file as a C string, so a NUL ends it. */
export function* readLemon(
  text: string,
  flavor: LemonFlavor,
  defines: readonly string[],
  limits: Limits,
): Task<GrammarReading> {
  new FileSize(limits).add(text);
  const end = flavor === 'lemon-mint' ? -1 : text.indexOf('\0');
  const reading = yield* readText(end < 0 ? text : text.slice(0, end), flavor, defines, limits);
  if (end < 0 || !/[^\0\s]/.test(text.slice(end))) return reading;
  const fails = hasErrors(reading.diagnostics);
  const message = 'The generator takes this NUL character for the end of the file. Remove it.';
  const cause = diagnostic('syntax-error', { start: end, end: end + 1 }, message, {
    severity: fails ? 'error' : 'warning',
  });
  return { ...reading, diagnostics: fails ? [cause] : [...reading.diagnostics, cause] };
}

function* readText(
  text: string,
  flavor: LemonFlavor,
  defines: readonly string[],
  limits: Limits,
): Task<GrammarReading> {
  const file = yield* parseLemon(text, flavor, defines);
  const found = [...file.warnings];
  const report = reportInto(found);
  const model = yield* buildBoundedModel(file, limits, report);
  if (file.errors.length === 0) checkDefined(model, report);
  const isComplete = file.errors.length === 0 && !hasErrors(found);
  if (isComplete) {
    checkStartIsUnused(model, report);
    checkPrecedenceMarks(model, report);
    OWN_CHECKS[flavor](model, report);
  }
  yield;
  return {
    ...lower(model),
    diagnostics: withoutEchoes(file, found),
    isSound: isComplete && !startIsLeftRecursive(model),
    fatalFaults: ['unreachable-nonterminal', 'never-reduced'],
    judgeConflicts: () => ({ severityOf: () => 'error', diagnostics: [] }),
  };
}

/** After a syntax error anything else could be an echo of it, and so could what a file that ends early lacks. */
function withoutEchoes({ errors, unfinished }: LemonFile, found: Diagnostic[]): readonly Diagnostic[] {
  if (errors.length > 0) return errors;
  if (!unfinished) return found;
  return hasErrors(found) ? [{ ...unfinished, severity: 'error' }] : [...found, unfinished];
}
