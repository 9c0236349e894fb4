import { basename } from 'node:path';
import { isGlobal, type CodeName } from '../../code/names';
import { refuseDefinition, refuseIdentifier } from '../../code/reserved-names';
import { remembered } from '../../collections/memo';
import { declaresTokens } from '../../dialects/dialect';
import type { Entity } from '../../dialects/editing';
import { replacement, type TextEdit } from '../../text/edit';
import { failure, isFailure, type Failure } from '../../text/failure';
import { textOf, type Span } from '../../text/span';
import { capitalized } from '../../text/wording';
import type { Project } from '../../workspace/project';
import { isLexer, type Source } from '../../workspace/sources';
import { isSymbol, symbolNamed } from './code-spelling';
import {
  isDeclaredIn,
  namesakesOf,
  sitesOf,
  subjectAt,
  tokenLike,
  type Named,
  type Site,
  type Subject,
} from './subject';

export interface FileEdits {
  readonly source: Source;
  readonly edits: readonly TextEdit[];
}

/** The text that a rename at this place would replace. */
export function prepareRename(
  project: Project,
  source: Source,
  offset: number,
): { span: Span; name: string } | Failure {
  const subject = renamable(project, source, offset);
  if (isFailure(subject)) return subject;
  const { span, form, entity } = subject;
  if (form !== 'alias') return { span, name: entity.name };
  const inside = { start: span.start + 1, end: span.end - 1 };
  return { span: inside, name: textOf(source.file.text, inside) };
}

export function rename(
  project: Project,
  source: Source,
  offset: number,
  name: string,
): FileEdits[] | Failure {
  const subject = renamable(project, source, offset);
  if (isFailure(subject)) return subject;
  if (subject.form === 'alias') return renameAlias(subject, name);
  if (name === subject.entity.name) return [];
  const names = new Map<Entity, string>();
  for (const named of namesakesOf(subject)) {
    const own = inCaseOf(named.entity.name, subject.entity.name, name);
    const reason =
      whyFixed(named) ?? named.source.index.refuseName(named.entity, own) ?? whyTaken(named, own, subject);
    if (reason !== undefined) return failure(reason);
    names.set(named.entity, own);
  }
  const byFile = new Map<string, { source: Source; edits: TextEdit[] }>();
  for (const site of sitesOf(subject)) {
    if (site.form === 'alias') continue;
    const text = respelled(site, names.get(site.entity) ?? name);
    if (isFailure(text)) return text;
    const file = remembered(byFile, site.source.path, () => ({ source: site.source, edits: [] }));
    file.edits.push(replacement(site.span, text));
  }
  return [...byFile.values()];
}

function renamable(project: Project, source: Source, offset: number): Subject | Failure {
  const subject = subjectAt(project, source, offset);
  if (!subject) return failure('There is no name of the grammar or the lexer here.');
  const reason = subject.form === 'alias' ? undefined : whyFixed(subject);
  return reason === undefined ? subject : failure(reason);
}

function whyFixed({ source, entity }: Named): string | undefined {
  const { name, kind, isBuiltIn, includedFrom, fixedBecause } = entity;
  if (includedFrom !== undefined)
    return `${name} is defined in ${basename(includedFrom)}, which other lexers may include.`;
  if (kind === 'token' && !isDeclaredIn(source))
    return `No grammar that is paired with this lexer has the token ${name}.`;
  return fixedBecause ?? (isBuiltIn ? `${name} is built in.` : undefined);
}

/** A `.legs` kind and its grammar's token may differ in letter case, and then go on doing so. */
function inCaseOf(model: string, oldName: string, name: string): string {
  if (model === oldName) return name;
  if (model === model.toLowerCase()) return name.toLowerCase();
  return model === model.toUpperCase() ? name.toUpperCase() : capitalized(name);
}

function whyTaken(named: Named, name: string, { family }: Subject): string | undefined {
  const { source, entity } = named;
  if (entity.kind === 'label' || name === entity.name) return undefined;
  const other = isSymbol(entity)
    ? symbolNamed(source, name)
    : source.index.entities.find((each) => each.kind === entity.kind && each.name === name);
  if (other) return takenIn(source, name);
  if (entity.kind === 'mode' && !declaresTokens(source.dialect)) return whyMacroClashes(source, name, family);
  if (entity.kind !== 'token') return undefined;
  // Legs kinds pair with tokens whatever their case.
  if (family.length > 1 && family.some(({ dialect }) => declaresTokens(dialect))) {
    const alike = tokenLike(source, name, true);
    if (alike && alike !== entity) return takenIn(source, alike.name);
  }
  if (isLexer(source)) return undefined;
  const rival = family.find(
    (member) => member.path !== source.path && isDeclaredIn(member) && tokenLike(member, name, false),
  );
  return rival && !declaresTokens(rival.dialect)
    ? takenIn(rival, name)
    : whyConstantClashes(named, name, family);
}

function takenIn({ path }: Source, name: string): string {
  return `${basename(path)} already has the name ${name}.`;
}

/** A start condition becomes a macro, which would replace any name like it. */
function whyMacroClashes(lexer: Source, name: string, family: readonly Source[]): string | undefined {
  if (lexer.index.codeNames().some(({ text, isMade }) => text === name && !isMade))
    return takenIn(lexer, name);
  const grammar = family.find(({ index: { tokenCode, entities } }) =>
    entities.some((each) => tokenCode && each.kind === 'token' && tokenCode.prefix + each.name === name),
  );
  return grammar && takenIn(grammar, name);
}

/** A token becomes a constant in the code of its grammar and its lexers. */
function whyConstantClashes(
  { source, entity }: Named,
  name: string,
  family: readonly Source[],
): string | undefined {
  if (!source.index.tokenCode) return undefined;
  const { prefix, isScoped, isShadowedByLabels, language, apiPrefix } = source.index.tokenCode;
  const constant = prefix + name;
  for (const user of family.filter((member) => member.path === source.path || !isDeclaredIn(member))) {
    const { entities } = user.index;
    const isCondition = entities.some((each) => each.kind === 'mode' && each.name === constant);
    const isGlobalName = (each: CodeName) =>
      each.text === constant && !each.isReturned && isGlobal({ ...each, isOwn: false });
    const isShadowed =
      isShadowedByLabels &&
      entities.some((each) => each.kind === 'label' && each.name === constant) &&
      user.index.codeNames().some(({ text }) => text === prefix + entity.name);
    if (isCondition || (!isScoped && user.index.codeNames().some(isGlobalName)) || isShadowed)
      return takenIn(user, constant);
  }
  if (!/^\w+$/.test(constant)) return undefined;
  // A grammar without a known lexer may well have one from Flex.
  const meetsScanner = !family.some(({ dialect }) => declaresTokens(dialect));
  return refuseDefinition(constant, {
    as: isScoped ? 'member' : 'constant',
    language,
    apiPrefix,
    meetsScanner,
  });
}

function respelled({ source, span, form, code, entity }: Site, name: string): string | Failure {
  const { text } = source.file;
  if (form === 'keyword') return `${name}: ${entity.name}`;
  if (form === 'value') return /[.-]/.test(name) && text[span.start - 1] !== '[' ? `[${name}]` : name;
  if (!code) return name;
  const whole = code.prefix + name;
  const reason = /^\w+$/.test(whole) ? undefined : refuseIdentifier(whole);
  if (reason !== undefined) return failure(reason);
  if (code.name.end - code.name.start === code.name.text.length) return name;
  // A macro pastes more to its argument, and would go on pasting the same.
  const argument = textOf(text, span);
  const at = code.name.text.lastIndexOf(argument);
  const [head, tail] = [code.name.text.slice(0, at), code.name.text.slice(at + argument.length)];
  const fits =
    at >= 0 && whole.length > head.length + tail.length && whole.startsWith(head) && whole.endsWith(tail);
  if (fits) return whole.slice(head.length, whole.length - tail.length);
  return failure(
    `A macro in ${basename(source.path)} makes ${code.name.text} of ${argument}, and cannot make ${whole}.`,
  );
}

function renameAlias({ source, entity }: Subject, written: string): FileEdits[] | Failure {
  const alias = /^".*"$/.test(written) ? written : `"${written}"`;
  if (alias === entity.alias) return [];
  if (!/^"(?:\\["\\abfnrtv']|[^"\\\r\n\0])+"$/.test(alias))
    return failure('An alias is one line of text, with \\ before each " and \\.');
  if (source.index.entities.some((each) => each.alias === alias || each.name === alias))
    return failure(takenIn(source, alias));
  const edits = entity.occurrences.flatMap((occurrence) =>
    occurrence.form === 'alias' ? replacement(occurrence, alias) : [],
  );
  return [{ source, edits }];
}
