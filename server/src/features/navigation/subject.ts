import type { CodeName } from '../../code/names';
import { declaresTokens } from '../../dialects/dialect';
import type { Entity, Occurrence } from '../../dialects/editing';
import { spanAt } from '../../text/sorted-spans';
import { touches, type Span } from '../../text/span';
import type { Project } from '../../workspace/project';
import { familyOf, isLexer, type Location, type Source } from '../../workspace/sources';
import { codeNamesNear, CodeSpelling, isSymbol, symbolNamed } from './code-spelling';

/** An entity with the file whose index holds it. */
export interface Named {
  readonly source: Source;
  readonly entity: Entity;
}

/** What a name at the cursor stands for. A token in a lexer's code is its grammar's. */
export interface Subject extends Named {
  /** In the file of the cursor. */
  readonly span: Span;
  readonly form: Occurrence['form'];
  /** The files that may name it. */
  readonly family: readonly Source[];
}

/** One place that names a subject. */
export interface Site extends Location, Named {
  readonly role: Occurrence['role'];
  readonly form: Occurrence['form'];
  /** Set for an identifier in code, with what stands before the symbol's name in it. */
  readonly code?: { readonly name: CodeName; readonly prefix: string };
}

export function subjectAt(project: Project, source: Source, offset: number): Subject | undefined {
  const { index } = source;
  const occurrence = spanAt(index.occurrences, offset);
  const own = occurrence && { source, entity: occurrence.entity, span: occurrence, form: occurrence.form };
  if (own && own.entity.kind !== 'token' && own.entity.kind !== 'mode') return { ...own, family: [source] };
  const isInCode = own ? own.form === 'code' : spanAt(index.code, offset);
  const name = spanAt(isInCode ? index.codeNames((piece) => touches(piece, offset)) : [], offset);
  if (!own && !name) return undefined;
  const family = familyOf(project, source);
  return (name && symbolInCode(name, source, family)) ?? (own && { ...own, family });
}

function symbolInCode(name: CodeName, user: Source, family: readonly Source[]): Subject | undefined {
  for (const grammar of isLexer(user) ? family.filter((member) => !isLexer(member)) : [user]) {
    const spelling = new CodeSpelling(grammar, user);
    const entity = grammar.index.entities.find(
      (each) => isSymbol(each) && spelling.prefixIn(name, each) !== undefined,
    );
    if (entity) return { source: grammar, entity, span: ownPart(name, entity), form: 'code', family };
  }
  return undefined;
}

/** Without the prefix, unless a macro has pasted the name together. */
function ownPart({ start, end, text }: CodeName, entity: Entity): Span {
  return { start: end - start === text.length ? end - entity.name.length : start, end };
}

/** The subject, and the same token in each other grammar and `.legs` file of its family. */
export function namesakesOf(subject: Subject): Named[] {
  const { source, entity, family } = subject;
  const others =
    entity.kind === 'token' && isDeclaredIn(source) ? family.filter(({ path }) => path !== source.path) : [];
  return [
    subject,
    ...others.filter(isDeclaredIn).flatMap((other) => {
      const ignoresCase = declaresTokens(source.dialect) || declaresTokens(other.dialect);
      const namesake = tokenLike(other, entity.name, ignoresCase);
      return namesake ? { source: other, entity: namesake } : [];
    }),
  ];
}

/** Whether the file has tokens of its own. Those of a Flex file are only names in its code. */
export function isDeclaredIn(source: Source): boolean {
  return !isLexer(source) || declaresTokens(source.dialect);
}

export function tokenLike(source: Source, name: string, ignoresCase: boolean): Entity | undefined {
  const exact = symbolNamed(source, name);
  if (exact?.kind === 'token' || !ignoresCase) return exact?.kind === 'token' ? exact : undefined;
  const folded = name.toLowerCase();
  return source.index.entities.find(
    (each) => each.kind === 'token' && !each.isBuiltIn && each.name.toLowerCase() === folded,
  );
}

/** Every place that names the subject, file by file and in file order. `only` keeps to one file. */
export function sitesOf(subject: Subject, only?: Source): Site[] {
  const sites = new Map<string, Site>();
  const isWanted = ({ path }: Source) => path === (only?.path ?? path);
  const add = (site: Site) => sites.set(`${site.span.end} ${site.source.path}`, site);
  const lexers = subject.family.filter((member) => !isDeclaredIn(member));
  for (const { source, entity } of namesakesOf(subject)) {
    for (const occurrence of isWanted(source) ? entity.occurrences : [])
      add({ source, entity, span: occurrence, role: occurrence.role, form: occurrence.form });
    if (isLexer(source) || !isSymbol(entity)) continue;
    // Code names a nonterminal only by its kind.
    const inCode = `${entity.kind === 'token' ? '' : (source.index.tokenCode?.kindPrefix ?? '')}${entity.name}`;
    for (const user of [source, ...lexers].filter(isWanted)) {
      // A macro may paste a token's name together.
      if (entity.kind !== 'token' && !user.file.text.includes(inCode)) continue;
      const spelling = new CodeSpelling(source, user);
      for (const name of codeNamesNear(user, inCode)) {
        const prefix = spelling.prefixIn(name, entity);
        if (prefix === undefined) continue;
        const span = ownPart(name, entity);
        add({ source: user, entity, span, role: 'use', form: 'code', code: { name, prefix } });
      }
    }
  }
  const rank = ({ source }: Site) => subject.family.findIndex(({ path }) => path === source.path);
  return [...sites.values()].sort((a, b) => rank(a) - rank(b) || a.span.start - b.span.start);
}
