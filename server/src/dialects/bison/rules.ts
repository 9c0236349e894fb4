import type { Report } from '../../text/diagnostic';
import { spanFromTo, type Span } from '../../text/span';
import { related, type BisonSymbol, type SymbolTable } from './symbol-table';
import {
  isPlainGoyacc,
  type ActionPart,
  type Alternative,
  type ModifierPart,
  type Part,
  type Rule,
  type Token,
} from './syntax';

/** A symbol at one place of a rule. */
export interface Slot {
  readonly symbol: BisonSymbol;
  readonly token: Token;
  readonly label: Token | undefined;
  /** An action names its value. The check of actions sets this. */
  isUsed: boolean;
}

/** One alternative of a rule, or the empty rule that a mid-rule action stands for. */
export interface BisonProduction {
  readonly lhs: Slot;
  readonly rhs: Slot[];
  readonly span: Span;
  action: ActionPart | undefined;
  precedenceSymbol?: BisonSymbol;
  /** The modifier of each directive. */
  modifiers: ReadonlyMap<string, ModifierPart>;
  /** The production that holds this mid-rule action, and its `$N` there. */
  readonly parent?: { readonly production: BisonProduction; readonly position: number };
  /** The index of names is built for the first reference by name, since few rules have one. */
  positionsByName?: ReadonlyMap<string, readonly number[]>;
}

/** Most productions have no modifiers, and share this map. */
const NO_MODIFIERS: BisonProduction['modifiers'] = new Map();
const EXPECTATIONS = ['%expect', '%expect-rr'];

/** Turns rules into productions, in Bison's order: a mid-rule action comes before its rule. */
export class Rules {
  readonly productions: BisonProduction[] = [];
  private midruleCount = 0;

  constructor(
    private readonly table: SymbolTable,
    private readonly isGlr: boolean,
    private readonly report: Report,
  ) {}

  add(rule: Rule): void {
    const { name, label } = rule;
    const symbol = this.table.mention(name, 'rule');
    if (symbol.class === 'token') {
      const message = `${name.text} is a token, so it cannot have a rule.`;
      this.report('invalid-declaration', name, message, related(symbol.location));
    } else if (!symbol.hasRules) {
      symbol.class = 'nonterminal';
      symbol.hasRules = true;
      symbol.location = name;
      symbol.definition = rule;
    }
    for (const alternative of rule.alternatives)
      this.addAlternative({ symbol, token: name, label, isUsed: false }, alternative);
  }

  private addAlternative(lhs: Slot, alternative: Alternative): void {
    const span = diagnosticSpanOf(alternative);
    const production: BisonProduction = {
      lhs,
      rhs: [],
      span,
      action: undefined,
      precedenceSymbol: undefined,
      modifiers: NO_MODIFIERS,
      parent: undefined,
      positionsByName: undefined,
    };
    const { parts } = alternative;
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      if (part.kind === 'modifier') {
        this.addModifier(production, part);
        continue;
      }
      if (part.kind === 'action') {
        this.addAction(production, part);
        continue;
      }
      const symbol = this.table.mention(part.token, 'use');
      if (production.action) this.makeMidrule(production, production.action);
      symbol.isNeeded = true;
      production.rhs.push({ symbol, token: part.token, label: part.label, isUsed: false });
      // In goyacc even a token after %prec gives the rule its precedence.
      if (production.precedenceSymbol && symbol.class === 'token' && isPlainGoyacc(this.table.reading))
        production.precedenceSymbol = undefined;
    }
    const empty = production.modifiers !== NO_MODIFIERS && production.modifiers.get('%empty');
    if (empty && production.rhs.length > 0) {
      const message = 'This alternative is not empty, so it cannot have %empty.';
      this.report('invalid-declaration', empty.token, message);
    }
    if (production.action?.tag) {
      this.report('ignored-declaration', production.action.tag, 'Only a mid-rule action takes a type.');
    }
    this.productions.push(production);
  }

  private addAction(production: BisonProduction, action: ActionPart): void {
    if (production.action && isPlainGoyacc(this.table.reading)) {
      const message = 'For two actions in a row, goyacc writes Go that does not compile. Join them.';
      const brace = { start: action.token.start, end: action.token.start + 1 };
      this.report('invalid-declaration', brace, message, { severity: 'warning' });
      production.action = joined(production.action, action);
      return;
    }
    if (production.action) this.makeMidrule(production, production.action);
    production.action = action;
  }

  private makeMidrule(parent: BisonProduction, action: ActionPart): void {
    const { token, label, tag } = action;
    const symbol = this.table.create(`$@${++this.midruleCount}`, token);
    Object.assign(symbol, {
      class: 'nonterminal',
      role: 'midrule',
      type: tag,
      definition: token,
      hasRules: true,
    });
    parent.rhs.push({ symbol, token, label, isUsed: false });
    parent.action = undefined;
    // An expectation written before the action is the action's own.
    const written = [...parent.modifiers];
    const modifiers = new Map(written.filter(([directive]) => EXPECTATIONS.includes(directive)));
    parent.modifiers = new Map(written.filter(([directive]) => !modifiers.has(directive)));
    this.productions.push({
      lhs: { symbol, token, label: undefined, isUsed: false },
      rhs: [],
      span: token,
      action,
      precedenceSymbol: undefined,
      modifiers,
      parent: { production: parent, position: parent.rhs.length },
      positionsByName: undefined,
    });
  }

  private addModifier(production: BisonProduction, modifier: ModifierPart): void {
    const { token, operand } = modifier;
    const directive = token.text;
    if (directive === '%prec' && operand) {
      const symbol = this.table.mention(operand, 'use');
      const { flavor } = this.table.reading;
      const isAllowed = flavor === 'byacc' || this.table.setClass(symbol, 'token', operand);
      if (isAllowed && (flavor !== 'bison' || !production.precedenceSymbol))
        production.precedenceSymbol = symbol;
    }
    if (directive === '%dprec' && Number(operand?.text) === 0) {
      return this.report('invalid-declaration', operand ?? token, '%dprec takes a number above 0.');
    }
    if (!this.isGlr && ['%dprec', '%merge', '%expect-rr'].includes(directive)) {
      this.report('ignored-declaration', token, `${directive} has no effect without %glr-parser.`);
      if (directive !== '%dprec') return;
    }
    const earlier = production.modifiers.get(directive);
    if (!earlier || EXPECTATIONS.includes(directive))
      production.modifiers = new Map(production.modifiers).set(directive, modifier);
    else {
      const message = `An alternative can have only one ${directive}.`;
      this.table.redeclared('second-modifier', token, message, earlier.token);
    }
  }
}

function joined(first: ActionPart, { token: second }: ActionPart): ActionPart {
  const { token } = first;
  const later = second.sigils?.map((distance) => distance + second.start - token.start) ?? [];
  return { ...first, token: { ...token, end: second.end, sigils: [...(token.sigils ?? []), ...later] } };
}

/** An alternative is marked from its first symbol to its last. One without any is marked at its `%empty` or opener. */
function diagnosticSpanOf({ opener, parts }: Alternative): Span {
  let last = valueBefore(parts, parts.length);
  if (last >= 0 && parts[last].kind === 'action') last = valueBefore(parts, last);
  if (last < 0) return parts.find(({ token }) => token.text === '%empty')?.token ?? opener;
  let first = 0;
  while (parts[first].kind === 'modifier') first++;
  return spanFromTo(parts[first].token, parts[last].token);
}

/** The index of the last symbol or action before `end`, or -1. */
function valueBefore(parts: readonly Part[], end: number): number {
  let at = end - 1;
  while (at >= 0 && parts[at].kind === 'modifier') at--;
  return at;
}
