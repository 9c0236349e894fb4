import { closureOf } from '../../../collections/closure';
import { groupBy } from '../../../collections/groups';
import { remembered } from '../../../collections/memo';
import type { SymbolId } from '../../../grammar/grammar';
import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';
import { Neighbours } from './neighbours';
import type { Outline, Rule } from './outline';

export type Role = 'plain' | 'function' | 'call' | 'type' | 'member' | 'key' | 'label';

/** A terminal beside a name. It is loose if it belongs to another item of a list, which mostly has its own line. */
export interface Neighbour {
  readonly terminal: SymbolId;
  readonly isLoose: boolean;
}

/** A name can have this role between any of these terminals and any of those. */
export interface Site {
  readonly role: Role;
  readonly before: readonly Neighbour[];
  readonly after: readonly Neighbour[];
}

const INTRODUCERS: readonly (readonly [RegExp, Role])[] = [
  [/^(?:\.|->|\?\.)$/, 'member'],
  [/^(?:def|defun|fn|fun|func|function|method|proc|procedure|sub|subroutine|task|macro|rpc)$/, 'function'],
  [/^call$/, 'call'],
  [
    /^(?:class|struct|union|enum|interface|trait|protocol|record|type|module|extends|implements|new)$/,
    'type',
  ],
  [/^goto$/, 'label'],
];
/** For the word that remains at the end of a nonterminal's name. */
const NOUNS: readonly (readonly [RegExp, Role])[] = [
  [/(?<!non )\b(?:type|typename|datatype|subtype|class)$/, 'type'],
  [/(?<!type )\b(?:func|function|method|proc|procedure)$/, 'function'],
  [/\b(?:param|parameter|formal)$/, 'plain'],
];
const FILLERS =
  /(?: (?:name|id|ident|identifier|ref|reference|spec|specifier|mark|indication|denoter|expr|opt|list|or \w+))+$/;
const OF_FUNCTIONS = /\b(?:func|funcdef|function|method|proc|procedure|task|call|invocation)\b/;
const NOT_OF_CALLS = /\b(?:instance|inst|port|table|column|index|attribute|annotation|option|declarator)\b/;
const OF_PAIRS = /\b(?:pair|entry|key|member|field|prop|property)\b/;
const BODY = /\b(?:block|body|stmt|stmts|statement|statements|suite|expr|expression)\b/;

/** Finds where a grammar lets a name stand, and what it is there. */
export class NameSites {
  private readonly before: Neighbours;
  private readonly after: Neighbours;
  private readonly closeBefore: Neighbours;
  private readonly closeAfter: Neighbours;

  constructor(private readonly outline: Outline) {
    this.before = new Neighbours(outline, 'before');
    this.after = new Neighbours(outline, 'after');
    const startsWithName = new Map<SymbolId, boolean>();
    const isSeam = ({ lhs, rhs }: Rule, at: number) =>
      ((at === 1 && rhs[0] === lhs) || (rhs.length === 2 && rhs[1] === lhs && outline.rulesOf.has(rhs[0]))) &&
      remembered(
        startsWithName,
        rhs[at],
        () => outline.nullable.has(rhs[at]) || this.after.edgeOf(rhs[at]).some((id) => outline.names.has(id)),
      );
    this.closeBefore = new Neighbours(outline, 'before', isSeam);
    this.closeAfter = new Neighbours(outline, 'after', isSeam);
  }

  /** Of the name that the lexer gives as any of the `terminals`. `followers` are the keywords that can follow it. */
  *find(budget: Budget, terminals: readonly SymbolId[]): Task<{ sites: Site[]; followers: SymbolId[] }> {
    const { outline, before, after } = this;
    const lone = this.loneRoles(terminals);
    const places = outline.rules.flatMap((rule) =>
      rule.rhs.flatMap((id, at) => (lone.has(id) ? { rule, at } : [])),
    );
    const callees = places.filter(({ rule, at }) => this.parenthesisRole(rule, at) === 'call');
    const endsCallee = closureOf(
      callees.map(({ rule, at }) => rule.rhs[at]),
      (id) => (outline.rulesOf.get(id) ?? []).flatMap(({ rhs }) => rhs.slice(-1)),
    );
    const isKeyword = Array.from({ length: outline.grammar.terminalCount }, (_, id) => outline.isKeyword(id));
    const follows = isKeyword.map(() => false);
    /** One keyword stands for all that follow: they are many, and seldom tell anything. */
    const thinned = (later: readonly SymbolId[]) => {
      budget.spend(later.length / 128);
      for (const id of later) follows[id] ||= isKeyword[id];
      const first = later.find((id) => isKeyword[id]);
      return later.filter((id) => !isKeyword[id] || id === first);
    };
    const sites: Site[] = [];
    for (const { rule, at } of places) {
      const own = {
        before: new Set(before.inRule(rule, at)),
        after: new Set(thinned(after.inRule(rule, at))),
      };
      const [all, next] = [before.all(rule, at), thinned(after.all(rule, at))];
      if (budget.isDueAfter(4 + (all.length + next.length) / 8)) yield;
      const isWhole = before.isOpen(rule, at) && after.isOpen(rule, at);
      const beforeParenthesis = this.parenthesisRole(rule, at);
      const isName = outline.names.has(rule.rhs[at]);
      const mayBeCalled = after.isOpen(rule, at) && endsCallee.has(rule.lhs);
      const startsRule = isName && before.isOpen(rule, at);
      // A symbol that takes any name, also a type's, says nothing of it.
      const inners = lone.get(rule.rhs[at]) ?? new Set<Role>();
      for (const inner of isName && inners.has('plain') ? (['plain'] as const) : inners) {
        const usual = inner === 'plain' && isName ? (this.ruleRole(rule, at) ?? inner) : inner;
        const roleAfter = (id: SymbolId) => {
          const text = outline.textOf(id);
          const introduces = isName && own.before.has(id) && this.closeBefore.has(rule, at, id);
          return (introduces && (inner === 'plain' || text === '.') && roleOf(INTRODUCERS, text)) || usual;
        };
        const roleBefore = (id: SymbolId, role: Role): Role => {
          const text = outline.textOf(id);
          const isOpening = startsRule && role === 'plain' && own.after.has(id);
          if (isOpening && text === ':') return this.colonRole(rule) ?? role;
          if (isOpening && text === '{') return 'type';
          if (text !== '(' || (role !== 'plain' && role !== 'member' && inner !== 'function')) return role;
          return (own.after.has(id) ? beforeParenthesis : mayBeCalled && 'call') || role;
        };
        // Where a name is all of a rule's text, the rule's uses give its neighbours.
        for (const [key, earlier] of groupBy(all, (id) => `${roleAfter(id)} ${own.before.has(id)}`)) {
          const possible = isWhole && key.endsWith('false') ? [...own.after] : next;
          for (const [role, later] of groupBy(possible, (id) => roleBefore(id, roleAfter(earlier[0])))) {
            const mark = (close: Neighbours) => (terminal: SymbolId) => ({
              terminal,
              isLoose: !close.has(rule, at, terminal),
            });
            sites.push({
              role,
              before: earlier.map(mark(this.closeBefore)),
              after: later.map(mark(this.closeAfter)),
            });
          }
        }
        // Nothing stands before the first token of a text.
        if (all.length === 0)
          for (const [role, later] of groupBy(own.after, (id) => roleBefore(id, usual)))
            sites.push({ role, before: [], after: later.map((terminal) => ({ terminal, isLoose: false })) });
      }
    }
    return { sites, followers: follows.flatMap((does, id) => (does ? id : [])) };
  }

  /** For each symbol that can be such a name alone, the roles that its rules give the name. */
  private loneRoles(terminals: readonly SymbolId[]): Map<SymbolId, Set<Role>> {
    const { outline } = this;
    const wrappers = groupBy(
      outline.rules.flatMap((rule) => outline.lonePositions(rule).map((at) => [rule.rhs[at], rule.lhs])),
      ([inner]) => inner,
    );
    const roles = new Map<SymbolId, Set<Role>>();
    const found: [SymbolId, Role][] = [];
    const add = (symbol: SymbolId, role: Role) => {
      const known = remembered(roles, symbol, () => new Set());
      if (known.size < known.add(role).size) found.push([symbol, role]);
    };
    for (const [at, id] of terminals.entries())
      add(id, at > 0 && /\btype/.test(outline.words[id]) ? 'type' : 'plain');
    for (const [symbol, role] of found) {
      for (const [, lhs] of wrappers.get(symbol) ?? []) {
        const noun = outline.words[lhs].replace(FILLERS, '');
        add(lhs, (outline.names.has(symbol) && roleOf(NOUNS, noun)) || role);
      }
    }
    return roles;
  }

  /** What the rest of its rule makes of a name: `FUNCTION type NAME ';'`, or `SERVICE NAME '{' ... '}'`. */
  private ruleRole({ lhs, rhs }: Rule, at: number): Role | undefined {
    const { outline } = this;
    const earlier = rhs.slice(0, at).filter((id) => !outline.nullable.has(id));
    if (this.isType(lhs) && earlier.every((id) => outline.isKeyword(id))) return 'type';
    if (earlier.length === 0) return undefined;
    const [first] = earlier;
    const isFirstName = !earlier.slice(1).some((id) => !this.isType(id));
    if (isFirstName && roleOf(INTRODUCERS, outline.textOf(first)) === 'function') return 'function';
    const next = rhs.slice(at + 1).find((id) => !outline.nullable.has(id));
    const opensBlock =
      next !== undefined && this.after.edgeOf(next).every((id) => /^(?:\{|is)$/.test(outline.textOf(id)));
    const keywords = earlier.length === 1 ? outline.choices(first) : [];
    const isDeclared = keywords.length > 0 && keywords.every((id) => outline.isKeyword(id));
    const isControl = /^(?:if|while|for|switch|match|case|catch|with|namespace)$/.test(outline.textOf(first));
    return opensBlock && isDeclared && !isControl ? 'type' : undefined;
  }

  /** What a name is if the same rule goes on with `(`. */
  private parenthesisRole(rule: Rule, at: number): Role | undefined {
    const { outline } = this;
    const { lhs, rhs } = rule;
    const isParenthesis = (id: SymbolId) => outline.textOf(id) === '(';
    if (!this.closeAfter.inRule(rule, at).some(isParenthesis)) return undefined;
    const opener = rhs.findIndex((id, later) => later > at && this.after.edgeOf(id).some(isParenthesis));
    const isOfFunction =
      OF_FUNCTIONS.test(outline.words[lhs]) && !/\b(?:alias|type)\b/.test(outline.words[lhs]);
    const takesArguments =
      isParenthesis(rhs[opener]) || /\b(?:arg|argument|param|parameter)s?\b/.test(outline.words[rhs[opener]]);
    const earlier = rhs.slice(0, at).filter((id) => !outline.nullable.has(id));
    const previous = earlier.at(-1);
    const isCallable =
      outline.operands.has(lhs) || isOfFunction || (takesArguments && !NOT_OF_CALLS.test(outline.words[lhs]));
    const hasBody = rhs
      .slice(opener + 1)
      .some(
        (id, later, rest) =>
          !rest.slice(later).some((other) => outline.textOf(other) === ')') &&
          (/^(?:\{|=|:|=>|->|do|begin|is)$/.test(outline.textOf(id)) || BODY.test(outline.words[id])),
      );
    const isDefinition = outline.names.has(rhs[at]) && takesArguments && !outline.operands.has(lhs);
    if (previous === undefined) return isDefinition && hasBody ? 'function' : isCallable ? 'call' : undefined;
    if (roleOf(INTRODUCERS, outline.textOf(previous)) === 'member')
      return earlier.length > 1 && isCallable ? 'call' : undefined;
    if (isCallable && takesArguments && (outline.operands.has(lhs) || /^:?=$/.test(outline.textOf(previous))))
      return outline.names.has(rhs[at]) ? 'call' : undefined;
    const followsKeyword = earlier.length === 1 && outline.isKeyword(previous);
    return isDefinition && (isOfFunction || this.isType(previous) || (followsKeyword && hasBody))
      ? 'function'
      : undefined;
  }

  private colonRole({ lhs }: Rule): Role | undefined {
    const words = this.outline.words[lhs];
    return OF_PAIRS.test(words) ? 'key' : /\blabel/.test(words) ? 'label' : undefined;
  }

  private isType(symbol: SymbolId): boolean {
    return roleOf(NOUNS, this.outline.words[symbol].replace(FILLERS, '')) === 'type';
  }
}

function roleOf(table: readonly (readonly [RegExp, Role])[], text: string): Role | undefined {
  return table.find(([words]) => words.test(text))?.[1];
}
