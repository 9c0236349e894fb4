import { groupBy } from '../../collections/groups';
import type { Report } from '../../text/diagnostic';
import { checkCount, type Limits } from '../../text/limits';
import { spanFromTo, spanOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { counted, listed } from '../../text/wording';
import { Suggestions } from '../suggestions';
import type { Entry, Symbols } from './symbols';
import { isTemplate, type Action, type Alternative, type Rule, type Template, type Term } from './syntax';

/** A term with each parameter replaced by its argument. */
export interface Value {
  readonly term: Term;
  readonly args: readonly Value[];
  /** As a user would write it: `list(NUM)`, `(',' NUM)*`. */
  readonly name: string;
  /** The place in a plain rule that it stands at or comes from. */
  readonly site: Span;
}

/** One place of a right-hand side. */
export interface Slot {
  /** As its own rule has it, perhaps a parameter. */
  readonly written: Term;
  readonly value: Value;
}

/** One call's expansion. */
export interface Instance {
  readonly call: Value;
  readonly key: string;
  readonly template: Template;
}

export interface Expanded {
  readonly lhs: Entry;
  readonly rhs: readonly Entry[];
  readonly span: Span;
  readonly mark?: Entry;
  /** What it was made from. Missing for a mid-rule action's own production. */
  readonly origin?: Origin;
}

export interface Origin {
  readonly rule: Template;
  readonly alternative: Alternative;
  readonly instance?: Instance;
  /** One for each symbol of the right-hand side. */
  readonly slots: readonly Slot[];
  /** The alternatives of inline rules that were copied into it. */
  readonly inlined: readonly Alternative[];
}

/** What the generators' expansions differ in. */
export interface ExpansionRules {
  /** Of several with one name and number of parameters, the last counts. */
  readonly templates: readonly Template[];
  /** Calls with one key share a nonterminal. Without this, those that are spelled alike do. */
  keyOf?(call: Value, template: Template): string;
  /** All of a rule's calls are expanded before any of its alternatives, and even arguments that are never used. */
  readonly isEager?: boolean;
}

/** The names of an expansion that never ends grow with each step, and may double. */
const MAX_NAME_LENGTH = 10_000;
const MAX_DEPTH = 400;
const RULES_PER_SLICE = 100;

/** Turns rules into plain productions. Those of a call or a mid-rule action come before the first that uses it. */
export class Expander {
  readonly productions: Expanded[] = [];
  private readonly templates: Map<string, Template[]>;
  private readonly hasInlineRules: boolean;
  private readonly expandedKeys = new Set<string>();
  private readonly faults = new Set<string>();
  private readonly suggestions = new Suggestions();
  private midruleCount = 0;
  private depth = 0;
  private steps = 0;
  private isEndless = false;

  constructor(
    private readonly symbols: Symbols,
    private readonly rules: ExpansionRules,
    private readonly limits: Limits,
    private readonly report: Report,
  ) {
    this.templates = groupBy(rules.templates, ({ name }) => name.text);
    this.hasInlineRules = rules.templates.some(({ isInline }) => isInline);
  }

  /** Throws `LimitExceeded`. */
  *expand(rules: readonly Rule[]): Task<void> {
    for (const [index, rule] of rules.filter((each) => !isTemplate(each)).entries()) {
      if (index % RULES_PER_SLICE === 0) yield;
      const lhs = this.symbols.named(rule.name, 'rule');
      if (lhs.role) {
        this.report('invalid-declaration', rule.name, `${lhs.name} is a token, so it cannot have a rule.`);
        continue;
      }
      if (!lhs.hasRules) Object.assign(lhs, { span: spanOf(rule.name), definition: spanOf(rule) });
      lhs.hasRules = true;
      lhs.type ??= rule.type?.text;
      this.addRule(lhs, rule, undefined);
    }
  }

  private addRule(lhs: Entry, rule: Template, instance: Instance | undefined): void {
    const hasCalls = ({ terms }: Alternative) =>
      terms.some(({ kind }) => kind === 'call' || kind === 'group');
    for (const alternative of this.rules.isEager ? rule.alternatives.filter(hasCalls) : [])
      for (const { value } of this.bind(rule, alternative, instance?.call))
        if (value.term.kind !== 'action') this.entryOf(value);
    for (const alternative of rule.alternatives) {
      const mark = alternative.mark && this.symbols.named(alternative.mark, 'use');
      const span = instance ? spanOf(instance.call.site) : spanOfTerms(alternative);
      this.inline(this.bind(rule, alternative, instance?.call), [], (slots, inlined) => {
        const rhs = slots.map(({ value }) => this.entryOf(value));
        this.add({ lhs, rhs, span, mark, origin: { rule, alternative, instance, slots, inlined } });
      });
    }
  }

  private add(production: Expanded): void {
    checkCount('rules', this.productions.push(production), this.limits);
    checkCount('fileWords', (this.steps += production.rhs.length), this.limits);
  }

  private bind({ parameters }: Template, { terms }: Alternative, call: Value | undefined): Slot[] {
    const valueOf = (term: Term): Value => {
      const argument =
        term.kind === 'symbol' && call?.args[parameters.findLastIndex(({ text }) => text === term.text)];
      if (argument) return argument;
      const args = term.kind === 'call' ? term.args.map(valueOf) : [];
      // A group has no parameters to replace, so it is as good as written in a plain rule.
      const site = call && call.term.kind !== 'group' ? call.site : term;
      return { term, args, name: nameOf(term, args), site };
    };
    return terms.map((written) => ({ written, value: valueOf(written) }));
  }

  /** Gives `take` one copy of the slots for each choice among the alternatives of the inline rules in them. */
  private inline(
    slots: readonly Slot[],
    inlined: readonly Alternative[],
    take: (slots: readonly Slot[], inlined: readonly Alternative[]) => void,
  ): void {
    const at = this.hasInlineRules ? slots.findIndex(({ value }) => this.inlineRuleOf(value)) : -1;
    const template = at < 0 ? undefined : this.inlineRuleOf(slots[at].value);
    if (!template) return take(slots, inlined);
    const { value } = slots[at];
    this.deeper(value, () => {
      for (const alternative of template.alternatives) {
        const copy = [
          ...slots.slice(0, at),
          ...this.bind(template, alternative, value),
          ...slots.slice(at + 1),
        ];
        if (!this.isEndless) this.inline(copy, [...inlined, alternative], take);
      }
    });
  }

  private inlineRuleOf({ term }: Value): Template | undefined {
    const name = term.kind === 'call' ? term.callee.text : term.kind === 'symbol' ? term.text : '';
    return this.templates.get(name)?.findLast(({ isInline }) => isInline);
  }

  private entryOf(value: Value): Entry {
    const { term, site } = value;
    if (term.kind === 'action') return this.midrule(term);
    const entry = term.kind === 'symbol' ? this.symbols.named(term, 'use') : this.instanceOf(value);
    entry.firstUse ??= spanOf(term.kind === 'symbol' ? term : site);
    return entry;
  }

  private midrule(action: Action): Entry {
    const span = spanOf(action);
    const name = `$@${++this.midruleCount}`;
    const { type } = action;
    const lhs = this.symbols.add({ name, role: 'midrule', span, definition: span, type, hasRules: true });
    this.add({ lhs, rhs: [], span });
    return lhs;
  }

  private instanceOf(call: Value): Entry {
    const { term, name } = call;
    const site = spanOf(call.site);
    const template = this.templateOf(call);
    const key = (template && this.rules.keyOf?.(call, template)) ?? ` ${name}`;
    const entry = this.symbols.find(key) ?? this.symbols.add({ name }, key);
    if (!entry.hasRules) Object.assign(entry, { span: site, definition: site, isInstance: !entry.span });
    entry.hasRules = true;
    if (term.kind === 'call' && term.callee.start >= 0) this.symbols.mention(entry, term.callee, 'use');
    if (term.kind === 'group') this.symbols.mention(entry, { start: term.start, end: term.start + 1 }, 'use');
    if (!template || this.expandedKeys.has(key)) return entry;
    this.expandedKeys.add(key);
    entry.type ??= term.type ?? template.type?.text;
    this.deeper(call, () => {
      if (this.rules.isEager) for (const argument of call.args) this.entryOf(argument);
      this.addRule(entry, template, { call, key, template });
    });
    return entry;
  }

  private templateOf({ term, args, name, site }: Value): Template | undefined {
    if (term.kind === 'group')
      return { name: { ...spanOf(site), text: name }, parameters: [], alternatives: term.alternatives };
    if (term.kind !== 'call') return undefined;
    const { callee } = term;
    const namesakes = this.templates.get(callee.text)?.filter(({ isInline }) => !isInline) ?? [];
    const template = namesakes.findLast(({ parameters }) => parameters.length === args.length);
    const fault = `${callee.start} ${callee.text}`;
    if (template || this.faults.has(fault)) return template;
    this.faults.add(fault);
    const span = callee.start < 0 ? site : callee;
    if (namesakes.length === 0) {
      const advice = this.suggestions.for(callee.text, this.templates.keys());
      this.report('undefined-symbol', span, `There is no rule ${callee.text} with parameters.${advice}`);
    } else {
      const counts = new Set(namesakes.map(({ parameters }) => counted(parameters.length, 'argument')));
      const message = `${callee.text} takes ${listed([...counts], 3, 'or')}, not ${args.length}.`;
      this.report('wrong-arguments', span, message);
    }
    return undefined;
  }

  private deeper({ name, site, term }: Value, expand: () => void): void {
    if (this.isEndless) return;
    if (this.depth >= MAX_DEPTH || name.length > MAX_NAME_LENGTH) {
      this.isEndless = true;
      const what = term.kind === 'call' ? term.callee.text : name.slice(0, 40);
      return this.report('recursive-pattern', site, `The expansion of ${what} never ends.`);
    }
    this.depth++;
    expand();
    this.depth--;
  }
}

export function nameOf(term: Term, args?: readonly Pick<Value, 'name'>[]): string {
  if (term.kind === 'symbol') return term.text;
  if (term.kind === 'action') return '{…}';
  if (term.kind === 'group')
    return `(${term.alternatives.map(({ terms }) => terms.map((each) => nameOf(each)).join(' ')).join(' | ')})`;
  const names = args?.map(({ name }) => name) ?? term.args.map((each) => nameOf(each));
  return term.suffix ? names[0] + term.suffix : `${term.callee.text}(${names.join(', ')})`;
}

/** An alternative is marked from its first term to its last, or else at its opener. */
function spanOfTerms({ terms, opener }: Alternative): Span {
  return terms.length > 0 ? spanFromTo(terms[0], terms[terms.length - 1]) : spanOf(opener);
}
