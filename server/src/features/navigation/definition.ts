import type { Pair } from '../../analysis/pair/pair';
import { createVersion } from '../../analysis/version';
import { unescapeC } from '../../code/escapes';
import type { SymbolId } from '../../grammar/grammar';
import { spanAt } from '../../text/sorted-spans';
import { touches, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Project } from '../../workspace/project';
import { isLexer, sourceOf, sourceOfVersion, type Location, type Source } from '../../workspace/sources';
import { symbolNamed } from './code-spelling';
import { isDeclaredIn, namesakesOf, subjectAt, type Named } from './subject';

/** `span` is the name, and `whole` its declaration or rule. */
export interface Target extends Location {
  readonly whole: Span;
}

export interface Jump {
  /** What the cursor is on. */
  readonly origin: Span;
  readonly targets: readonly Target[];
}

/** A token's declaration is in the grammar, its implementation is in the lexer, and its definition is both. */
export type Goal = 'definition' | 'declaration' | 'implementation';

export function* jumpFrom(
  project: Project,
  source: Source,
  offset: number,
  goal: Goal = 'definition',
): Task<Jump | undefined> {
  const value = spanAt(source.index.values, offset);
  const subject = subjectAt(project, source, offset);
  if (value && subject?.entity.kind !== 'label' && subject?.entity.kind !== 'type')
    return { origin: value, targets: [{ source, span: value.target, whole: value.target }] };
  if (!subject) return isLexer(source) ? yield* jumpFromRule(project, source, offset) : undefined;

  const { entity, span } = subject;
  const isToken = entity.kind === 'token';
  const isInLexer = isLexer(subject.source);
  const own = definitionsOf(project, subject);
  const produced = isToken && !isInLexer ? yield* findLexerRules(project, subject) : own;
  const isElsewhere = (target: Target) => target.source.path !== source.path || !touches(target.span, offset);
  const answer = (...choices: Target[][]) => ({
    origin: span,
    targets: choices.find((targets) => targets.length > 0) ?? [],
  });
  if (!isToken) return answer(own);
  if (goal === 'implementation') return answer(produced);
  if (isInLexer) {
    let tokens = namesakesOf(subject).filter((named) => !isLexer(named.source));
    if (tokens.length === 0 && isDeclaredIn(source))
      tokens = yield* findTokensOfRule(project, source, entity.definitions.at(0)?.name.start);
    const inGrammar = tokens.flatMap((token) => homeOf(project, token));
    return goal === 'declaration'
      ? answer(inGrammar, produced)
      : answer(produced.filter(isElsewhere), inGrammar, produced);
  }
  if (goal === 'declaration' || isLexer(source)) return answer(homeOf(project, subject));
  return answer([...own, ...produced].filter(isElsewhere), homeOf(project, subject));
}

function definitionsOf(project: Project, { source, entity }: Named): Target[] {
  const file = entity.includedFrom === undefined ? undefined : project.files.get(entity.includedFrom);
  const included =
    file &&
    sourceOfVersion(file.path, createVersion(file, { ...source.version.options, dialect: source.dialect }));
  const there = included?.index.entities.find(
    ({ kind, name }) => kind === entity.kind && name === entity.name,
  );
  return (there ?? entity).definitions.map(({ name, whole }) => ({
    source: (there && included) ?? source,
    span: name,
    whole,
  }));
}

/** A token that no line declares exists from its first use. */
function homeOf(project: Project, token: Named): Target[] {
  const defined = definitionsOf(project, token);
  const first = token.entity.isBuiltIn ? [] : token.entity.occurrences.slice(0, 1);
  return defined.length > 0 ? defined : first.map((span) => ({ source: token.source, span, whole: span }));
}

function* findPairs(project: Project, source: Source): Task<{ pair: Pair; partner: Source }[]> {
  return (yield* project.findPartners(source.path)).flatMap(({ path, pair }) => {
    const partner = pair && sourceOf(project, path);
    return partner ? { pair, partner } : [];
  });
}

/** The rules that give a grammar's token, by whatever means: a name, a character, or the matched text. */
export function* findLexerRules(project: Project, { source, entity }: Named): Task<Target[]> {
  return (yield* findPairs(project, source)).flatMap(({ pair: { tokens, producers }, partner }) => {
    const terminal = tokens.grammar.symbols.findIndex(({ name }) => name === entity.name);
    return (producers.get(terminal) ?? []).map((rule) => {
      const { span } = tokens.lexer.rules[rule];
      return { source: partner, span, whole: span };
    });
  });
}

/** The grammar's tokens that the rule whose pattern or name is at `offset` gives. */
function findTokensOfRule(project: Project, lexer: Source, offset = -1): Task<Named[]> {
  return findTokens(project, lexer, ({ producers, tokens }) => {
    const rule = tokens.lexer.rules.findIndex(({ span }) => touches(span, offset));
    return [...producers].flatMap(([terminal, rules]) => (rules.includes(rule) ? terminal : []));
  });
}

function* findTokens(
  project: Project,
  lexer: Source,
  terminalsOf: (pair: Pair) => SymbolId[],
): Task<Named[]> {
  return (yield* findPairs(project, lexer)).flatMap(({ pair, partner }) =>
    terminalsOf(pair).flatMap((terminal) => {
      const entity = symbolNamed(partner, pair.tokens.grammar.symbols[terminal].name);
      return entity ? { source: partner, entity } : [];
    }),
  );
}

/** From a pattern, or from a character literal in code. */
function* jumpFromRule(project: Project, lexer: Source, offset: number): Task<Jump | undefined> {
  const { text, lines } = lexer.file;
  const homes = (tokens: Named[]) => tokens.flatMap((token) => homeOf(project, token));
  if (!spanAt(lexer.index.code, offset)) {
    const patterns = lexer.index.regions.filter((region) => touches(region, offset));
    const origin = patterns.sort((a, b) => a.end - a.start - (b.end - b.start)).at(0);
    return origin && { origin, targets: homes(yield* findTokensOfRule(project, lexer, offset)) };
  }
  const line = lines.lineSpan(lines.lineAt(offset));
  for (const { 0: literal, index } of text.slice(line.start, line.end).matchAll(/'(?:\\.\w{0,3}|[^'\\])'/g)) {
    const origin = { start: line.start + index, end: line.start + index + literal.length };
    if (!touches(origin, offset)) continue;
    const code = unescapeC(literal.slice(1, -1)).text.charCodeAt(0);
    const tokens = yield* findTokens(project, lexer, (pair) =>
      [pair.tokens.ofReturned({ kind: 'character', code }) ?? []].flat(),
    );
    return { origin, targets: homes(tokens) };
  }
  return undefined;
}
