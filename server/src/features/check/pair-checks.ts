import { basename } from 'node:path';
import type { Analysis } from '../../analysis/analysis';
import { findMistakes } from '../../analysis/mistakes/mistakes';
import { isComparable } from '../../analysis/pair/pair';
import { append } from '../../collections/append';
import { isDialect, type FileKind } from '../../dialects/dialect';
import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import { PROJECT_FILE } from '../../text/limits';
import { FILE_START } from '../../text/span';
import type { Task } from '../../text/task';
import { Inputs } from '../../workspace/inputs';
import type { PartnerChoice } from '../../workspace/pairing/choice';
import { Project, type Partner } from '../../workspace/project';
import { neverProducedDiagnostics } from './never-produced';
import { notInGrammarDiagnostics } from './not-in-grammar';
import { judgeUnusedTokens, withoutEnteredModes } from './wanted-elsewhere';

/**
 * Finds a file's partners. `found` are the file's own diagnostics in their light, and what is wrong between it and
 * them. Notes in `inputs` what it reads.
 */
export function* checkPairs(
  project: Project,
  path: string,
  analysis: Analysis,
  inputs: Inputs,
): Task<{ choices: PartnerChoice[]; partners: Partner[]; found: readonly Diagnostic[] }> {
  const { kind, file, diagnostics } = analysis;
  if (kind === 'unknown') return { choices: [], partners: [], found: diagnostics };
  try {
    yield;
    const choices = project.finderAt(path).partnersOf(path, kind);
    yield;
    const rivals = (choices.at(0)?.rivals ?? []).flatMap((rival) => inputs.read(rival) ?? []);
    for (const choice of choices) if (choice.path !== null) inputs.read(choice.path);
    const partners = yield* project.findPartners(path, choices, project.generatorInput);
    for (const partner of partners) inputs.adopt(project.includesOf(partner.path));
    const found = choices
      .filter((choice) => !partners.some((partner) => partner.path === choice.path))
      .flatMap((choice) => partnerNotFound(project, path, kind, choice));
    const pairs = partners.flatMap(({ pair }) => pair ?? []);
    yield;
    if (pairs.length > 0 && pairs.every(isComparable)) {
      append(
        found,
        kind === 'grammar' ? neverProducedDiagnostics(pairs[0], rivals) : notInGrammarDiagnostics(pairs),
      );
    }
    append(found, yield* findMistakes(analysis, pairs));
    // That may have read the file's headers.
    inputs.adopt(project.includesOf(path));
    yield;
    const own =
      analysis.kind === 'grammar'
        ? judgeUnusedTokens(analysis, diagnostics, pairs.at(0), rivals)
        : withoutEnteredModes(file.text, diagnostics, pairs);
    return { choices, partners, found: [...own, ...found] };
  } catch (error) {
    const message = `Legwork failed to pair this file, which is a bug in Legwork: ${String(error)}`;
    return {
      choices: [],
      partners: [],
      found: [...diagnostics, diagnostic('internal-error', FILE_START, message)],
    };
  }
}

/** Only for a partner that the user has named. */
function partnerNotFound(
  project: Project,
  own: string,
  kind: FileKind,
  { path, reason, span }: PartnerChoice,
): Diagnostic[] {
  if (path === null || (reason !== 'setting' && reason !== 'comment')) return [];
  const wanted = kind === 'grammar' ? 'lexer' : 'grammar';
  const isOwnSetting = project.settings.some(({ lexers }) => lexers.has(kind === 'grammar' ? own : path));
  const setting = isOwnSetting ? 'The setting legwork.lexers' : PROJECT_FILE;
  const namer = reason === 'setting' ? setting : 'A comment';
  // A template that could not be read has its own remark.
  const dialect = project.version(path)?.dialect;
  if (dialect && isDialect(dialect) && dialect.kind === wanted) return [];
  const fault = project.files.get(path) ? `it is not a ${wanted}` : 'there is no such file';
  return [
    diagnostic('partner-not-found', span, `${namer} names ${basename(path)} as the ${wanted}, but ${fault}.`),
  ];
}
