import { basename } from 'node:path';
import type { Analysis } from '../../analysis/analysis';
import { isComparable } from '../../analysis/pair/pair';
import { append } from '../../collections/append';
import type { FileKind } from '../../dialects/dialect';
import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import { PROJECT_FILE } from '../../text/limits';
import { FILE_START } from '../../text/span';
import type { Task } from '../../text/task';
import type { PartnerChoice } from '../../workspace/pairing/choice';
import { Project, type Partner } from '../../workspace/project';
import { neverProducedDiagnostics } from './never-produced';
import { notInGrammarDiagnostics } from './not-in-grammar';

/** Finds a file's partners, and what is wrong between it and them. */
export function* checkPairs(
  project: Project,
  path: string,
  { kind }: Analysis,
): Task<{ choices: PartnerChoice[]; partners: Partner[]; found: Diagnostic[] }> {
  if (kind === 'unknown') return { choices: [], partners: [], found: [] };
  try {
    yield;
    const choices = project.finder().partnersOf(path, kind);
    const partners = yield* project.findPartners(path, choices);
    const found = choices
      .filter((choice) => !partners.some((partner) => partner.path === choice.path))
      .flatMap((choice) => partnerNotFound(project, path, kind, choice));
    const pairs = partners.flatMap(({ pair }) => pair ?? []);
    if (pairs.length > 0 && pairs.every(isComparable)) {
      const rivals = (choices[0].rivals ?? []).flatMap((rival) => project.files.get(rival) ?? []);
      append(
        found,
        kind === 'grammar' ? neverProducedDiagnostics(pairs[0], rivals) : notInGrammarDiagnostics(pairs),
      );
    }
    return { choices, partners, found };
  } catch (error) {
    const message = `Legwork failed to pair this file, which is a bug in Legwork: ${String(error)}`;
    return { choices: [], partners: [], found: [diagnostic('internal-error', FILE_START, message)] };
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
  const fault = project.files.get(path) ? `it is not a ${wanted}` : 'there is no such file';
  return [
    diagnostic('partner-not-found', span, `${namer} names ${basename(path)} as the ${wanted}, but ${fault}.`),
  ];
}
