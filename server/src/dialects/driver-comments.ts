import { remembered } from '../collections/memo';
import {
  END_OF_INPUT,
  type Driver,
  type Grammar,
  type SymbolId,
  type TokenRewrite,
} from '../grammar/grammar';
import type { Report } from '../text/diagnostic';
import type { Span } from '../text/span';
import { ANNOTATION_PREFIX, Annotations, type Annotation } from './annotations';
import { Suggestions } from './suggestions';
import { isScopeName } from './word-lists';

const FORMS = new Map([
  ['rewrite', 'TOKEN as OTHER, and then perhaps: after TOKEN ... before TOKEN ...'],
  ['first', 'TOKEN ...'],
  ['last', 'TOKEN ..., and then perhaps: unless after TOKEN ...'],
  ['scope', 'SCOPE TOKEN ..., and then perhaps: after TOKEN ... before TOKEN ...'],
]);
const CLAUSES = new Map([
  ['rewrite', /^(?:as|after|before)$/],
  ['last', /^unless\s+after$/],
  ['scope', /^(?:after|before)$/],
]);
const WORD = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|unless\s+after(?!\S)|\S+/g;

export interface TokenWord extends Span {
  readonly text: string;
}

/** A comment's words by the keyword that they follow. Those before any keyword are under ''. */
interface DriverComment {
  readonly annotation: Annotation;
  readonly clauses: ReadonlyMap<string, readonly TokenWord[]>;
}

/** `@legwork.scope` in a grammar. An empty list of neighbours stands for any. */
export interface ScopeComment {
  readonly annotation: Annotation;
  readonly scope: string;
  readonly tokens: readonly SymbolId[];
  readonly after: readonly SymbolId[];
  readonly before: readonly SymbolId[];
}

/** The words of `@legwork.rewrite`, `first`, `last` and `scope` that stand for tokens. */
export function driverTokenWords(text: string): TokenWord[] {
  return driverComments(text).flatMap(({ clauses }) => [...clauses.values()].flat());
}

/** What a grammar's comments say of its driver. A faulty comment is reported, and has no effect. */
export function readDriver(text: string, grammar: Grammar, report: Report): Driver | undefined {
  const comments = driverComments(text).filter(({ annotation }) => annotation.name !== 'scope');
  if (comments.length === 0) return undefined;
  const names = new TokenNames(grammar, report);
  const first: SymbolId[] = [];
  const last: Driver['last'][number][] = [];
  const rewrites = new Map<SymbolId, TokenRewrite[]>();
  for (const comment of comments) {
    const { annotation, clauses } = comment;
    if (!checkForm(comment, report)) continue;
    const [own, [to], after, before, unlessAfter] = ['', 'as', 'after', 'before', 'unless'].map((keyword) =>
      (clauses.get(keyword) ?? []).map((word) => names.resolve(word, keyword === 'before')),
    );
    if ([...own, to, ...after, ...before, ...unlessAfter].includes(NO_TOKEN)) continue;
    if (annotation.name === 'first') for (const token of own) first.push(token);
    else if (annotation.name === 'last') for (const token of own) last.push({ token, unlessAfter });
    else {
      const earlier = remembered(rewrites, own[0], () => []);
      if (earlier.some((other) => covers(other.after, after) && covers(other.before, before))) {
        const message = `This has no effect: an earlier comment rewrites ${grammar.symbols[own[0]].name} in all these places.`;
        report('invalid-annotation', annotation, message);
      } else earlier.push({ to, after, before });
    }
  }
  return { first, last, rewrites };
}

/** A faulty comment is reported, and has no effect. */
export function readScopeComments(text: string, grammar: Grammar, report: Report): ScopeComment[] {
  const comments = driverComments(text).filter(({ annotation }) => annotation.name === 'scope');
  if (comments.length === 0) return [];
  const names = new TokenNames(grammar, report);
  return comments.flatMap((comment) => {
    const { annotation, clauses } = comment;
    if (!checkForm(comment, report)) return [];
    const [tokens, after, before] = ['', 'after', 'before'].map((keyword) =>
      (clauses.get(keyword) ?? []).map((word) => names.resolve(word, false)),
    );
    const isFaulty = [...tokens, ...after, ...before].includes(NO_TOKEN);
    return isFaulty ? [] : { annotation, scope: scopeOf(annotation), tokens, after, before };
  });
}

function scopeOf({ value }: Annotation): string {
  return value.split(/\s/)[0];
}

function driverComments(text: string): DriverComment[] {
  return new Annotations(text).all().flatMap((annotation) => {
    if (!FORMS.has(annotation.name)) return [];
    let words: TokenWord[] = [];
    const clauses = new Map([['', words]]);
    for (const { 0: word, index } of annotation.value.matchAll(WORD)) {
      if (annotation.name === 'scope' && index === 0) continue;
      const start = annotation.valueSpan.start + index;
      const keyword = CLAUSES.get(annotation.name)?.test(word) ? word.split(/\s/)[0] : '';
      // A keyword comes once, and after a token. Anywhere else the word can be a token's name.
      if (words.length > 0 && !clauses.has(keyword)) clauses.set(keyword, (words = []));
      else words.push({ text: word, start, end: start + word.length });
    }
    return { annotation, clauses };
  });
}

function checkForm(comment: DriverComment, report: Report): boolean {
  if (isWellFormed(comment)) return true;
  const { name } = comment.annotation;
  report('invalid-annotation', comment.annotation, `Write ${ANNOTATION_PREFIX}${name} ${FORMS.get(name)}`);
  return false;
}

function isWellFormed({ annotation, clauses }: DriverComment): boolean {
  if ([...clauses.values()].some((words) => words.length === 0)) return false;
  if (annotation.name === 'scope') return isScopeName(scopeOf(annotation));
  return annotation.name !== 'rewrite' || (clauses.get('')?.length === 1 && clauses.get('as')?.length === 1);
}

function covers(wide: readonly SymbolId[], narrow: readonly SymbolId[]): boolean {
  return wide.length === 0 || (narrow.length > 0 && narrow.every((token) => wide.includes(token)));
}

const NO_TOKEN = -1;

class TokenNames {
  private readonly symbols = new Map<string, SymbolId>([['$end', END_OF_INPUT]]);
  private readonly tokenNames: string[];
  private readonly suggestions = new Suggestions();

  constructor(
    private readonly grammar: Grammar,
    private readonly report: Report,
  ) {
    grammar.symbols.forEach(({ name, alias }, id) => this.symbols.set(name, id).set(alias ?? name, id));
    this.tokenNames = grammar.symbols.slice(0, grammar.terminalCount).map(({ name }) => name);
  }

  /** Reports a word that is no token, and gives `NO_TOKEN`. */
  resolve(word: TokenWord, mayBeEnd: boolean): SymbolId {
    const fault = this.faultOf(word.text, mayBeEnd);
    if (!fault) return this.symbols.get(word.text) ?? NO_TOKEN;
    this.report('invalid-annotation', { start: word.start, end: word.end }, fault);
    return NO_TOKEN;
  }

  private faultOf(name: string, mayBeEnd: boolean): string | undefined {
    const id = this.symbols.get(name);
    if (id === undefined)
      return `The grammar has no token ${name}.${this.suggestions.for(name, this.tokenNames)}`;
    if (id >= this.grammar.terminalCount) return `${name} is a nonterminal, and only a token can stand here.`;
    if (id === END_OF_INPUT) return mayBeEnd ? undefined : 'The end of input can only follow “before”.';
    const { role, members } = this.grammar.symbols[id];
    return role || members ? `${name} is not a token that a lexer gives.` : undefined;
  }
}
