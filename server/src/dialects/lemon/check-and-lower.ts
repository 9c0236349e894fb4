import { parse } from 'node:path';
import { once } from '../../collections/memo';
import { diagnostic, hasErrors, reportInto, type Diagnostic } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import type { Task } from '../../text/task';
import type { SyntaxOptions } from '../dialect';
import type { LoweredGrammar } from '../lowered';
import { checkCitron } from './checks/citron';
import { checkLabels } from './checks/labels';
import { checkMint } from './checks/mint';
import {
  checkDefined,
  checkPrecedenceMarks,
  checkStartIsUnused,
  startIsLeftRecursive,
} from './checks/symbols';
import { LemonEditor } from './edits/lemon-editor';
import { lemonRepairs } from './edits/repairs';
import { lemonWrittenRules } from './edits/written-rules';
import { lower } from './lower';
import { buildBoundedModel } from './model';
import { parseLemon } from './parser';
import { lemonValues } from './semantic-values';
import type { LemonFile } from './syntax';

const OWN_CHECKS = { lemon: checkLabels, citron: checkCitron, 'lemon-mint': checkMint };

/** Lemon and Citron hold the file as a C string, so a NUL ends it. */
export function* checkAndLower(file: LemonFile, { defines, limits }: SyntaxOptions): Task<LoweredGrammar> {
  const { text, flavor } = file;
  const end = flavor === 'lemon-mint' ? -1 : text.indexOf('\0');
  const read = end < 0 ? file : yield* parseLemon(text.slice(0, end), flavor, defines);
  const lowered = yield* checkWhole(read, limits);
  if (end < 0 || !/[^\0\s]/.test(text.slice(end))) return lowered;
  const fails = hasErrors(lowered.diagnostics);
  const message = 'The generator takes this NUL character for the end of the file. Remove it.';
  const cause = diagnostic('syntax-error', { start: end, end: end + 1 }, message, {
    severity: fails ? 'error' : 'warning',
  });
  return { ...lowered, diagnostics: fails ? [cause] : [...lowered.diagnostics, cause] };
}

function* checkWhole(file: LemonFile, limits: Limits): Task<LoweredGrammar> {
  const found = [...file.warnings];
  const report = reportInto(found);
  const model = yield* buildBoundedModel(file, limits, report);
  if (file.errors.length === 0) checkDefined(model, report);
  const isComplete = file.errors.length === 0 && !hasErrors(found);
  if (isComplete) {
    checkStartIsUnused(model, report);
    checkPrecedenceMarks(model, report);
    OWN_CHECKS[file.flavor](model, report);
  }
  yield;
  const prefix = model.declared('setting').find(({ directive }) => directive.text === '%token_prefix');
  const lowered = lower(model);
  const { grammar } = lowered;
  return {
    kind: 'grammar',
    ...lowered,
    diagnostics: withoutEchoes(file, found),
    isSound: isComplete && !startIsLeftRecursive(model),
    fatalFaults: ['unreachable-nonterminal', 'never-reduced'],
    tokenPrefix: prefix?.value?.text.trim() ?? '',
    // The caller hands Lemon's parser each token, and the parser has no code for an unknown one.
    lexerCall: (path) =>
      file.flavor === 'lemon'
        ? { header: `${parse(path).name}.h`, prefix: 'yy', parameters: [], unknownToken: '-1' }
        : undefined,
    values: file.flavor === 'lemon' && grammar ? once(() => lemonValues(model, grammar)) : undefined,
    judgeConflicts: () => ({ severityOf: () => 'error', diagnostics: [] }),
    editor: () => new LemonEditor(model),
    writtenRules: () => lemonWrittenRules(model),
    repairs: (fault) => lemonRepairs(model, fault),
  };
}

/** After a syntax error anything else could be an echo of it, and so could what a file that ends early lacks. */
function withoutEchoes({ errors, unfinished }: LemonFile, found: Diagnostic[]): readonly Diagnostic[] {
  if (errors.length > 0) return errors;
  if (!unfinished) return found;
  return hasErrors(found) ? [{ ...unfinished, severity: 'error' }] : [...found, unfinished];
}
