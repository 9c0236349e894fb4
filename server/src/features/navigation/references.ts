import { spanAt } from '../../text/sorted-spans';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Project } from '../../workspace/project';
import { isLexer, type Location, type Source } from '../../workspace/sources';
import { findLexerRules } from './definition';
import { sitesOf, subjectAt } from './subject';

export interface Highlight {
  readonly span: Span;
  readonly isDefinition: boolean;
}

export function* findReferences(
  project: Project,
  source: Source,
  offset: number,
  withDefinitions: boolean,
): Task<Location[]> {
  const subject = subjectAt(project, source, offset);
  if (!subject) {
    const found = sameValues(source, offset).filter(({ isDefinition }) => withDefinitions || !isDefinition);
    return found.map(({ span }) => ({ source, span }));
  }
  const sites = sitesOf(subject);
  // A lexer's rules may give a token such as `'+'` without naming it.
  const isNameless =
    subject.entity.kind === 'token' &&
    subject.family.length > 1 &&
    !sites.some((site) => isLexer(site.source));
  return [
    ...sites.filter(({ role }) => withDefinitions || role !== 'definition'),
    ...(isNameless ? yield* findLexerRules(project, subject) : []),
  ];
}

export function highlightsAt(project: Project, source: Source, offset: number): Highlight[] {
  const subject = subjectAt(project, source, offset);
  if (!subject) return sameValues(source, offset);
  return sitesOf(subject, source).map(({ span, role }) => ({ span, isDefinition: role === 'definition' }));
}

/** For `$2`: its symbol in the rule, and each reference to that. */
function sameValues({ index: { values } }: Source, offset: number): Highlight[] {
  const target = spanAt(values, offset)?.target;
  if (!target) return [];
  const same = values.filter((value) => value.target.start === target.start);
  return [{ span: target, isDefinition: true }, ...same.map((span) => ({ span, isDefinition: false }))];
}
