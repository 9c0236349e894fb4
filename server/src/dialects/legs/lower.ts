import { ERROR_KINDS, NO_RULE, type Lexer, type ModeOperation, type Rule } from '../../lexer/lexer';
import { MATCHES_NOTHING } from '../../lexer/pattern';
import { relatedTo, type Report, type Severity } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { byStart, FILE_START, spanOf, type Span } from '../../text/span';
import { ruleAnnotations } from '../lexer-annotations';
import type { Reference } from '../lowered';
import { Suggestions } from '../suggestions';
import { Expander } from './expander';
import { lowerIndentation } from './lower-indentation';
import { PatternNames } from './pattern-names';
import { indentationTokens } from './settings';
import type { LegsSyntax, Name, TokenDefinition, Transition } from './syntax';

/** A `.legs` file with its names resolved. */
export interface LegsFile {
  readonly syntax: LegsSyntax;
  readonly lexer: Lexer;
  /** The definition of each rule. */
  readonly definitions: readonly TokenDefinition[];
  /** Every name that stands for a rule or a mode, where it is defined and where it is used. */
  readonly references: readonly Reference[];
  readonly names: PatternNames;
  readonly expanded: Expander['expanded'];
  /** The transitions that became mode operations. */
  readonly pushes: readonly Push[];
}

export interface Push {
  readonly transition: Transition;
  readonly from: number;
  readonly open: number;
  readonly to: number;
  readonly close: number;
}

export function lowerLegs(syntax: LegsSyntax, limits: Limits, report: Report): LegsFile {
  const references: Reference[] = [];
  const tokenNames = new Namespace('token', references, syntax.hasGaps, report);
  const modeNames = new Namespace('mode', references, syntax.hasGaps, report);

  const patternless = new Set(indentationTokens(syntax));
  const definitions = [...syntax.tokens, ...patternless]
    .sort(byStart)
    .filter((token) => tokenNames.define(token.name, patternless.has(token)));
  const reportIfWhole: Report = syntax.hasGaps ? () => undefined : report;
  const skipped = skippedRules(syntax.text, definitions, reportIfWhole);
  const resolveToken = (name: Name) => tokenNames.resolve(name, 'error');
  const indentation = lowerIndentation(syntax, definitions, skipped, resolveToken, reportIfWhole);
  const names = new PatternNames(syntax);
  const expander = new Expander(syntax.text, names, names.check(report), limits, report);
  for (const fragment of syntax.fragments) if (!fragment.parameters) expander.expand(fragment);
  const rules = definitions.map((definition, rule): Rule => {
    const { name, priority } = definition;
    const pattern = expander.expand(definition);
    const role = indentation?.roles[rule];
    if (ERROR_KINDS.has(name.text)) {
      const message = `The name ${name.text} is reserved for text that matches no token.`;
      report('invalid-declaration', name, message);
    }
    return {
      name: name.text,
      span: spanOf(name),
      pattern: pattern ?? MATCHES_NOTHING,
      broken: !pattern,
      priority: priority?.value,
      isSkipped: skipped.has(rule) || role === 'skip' || role === 'line_break',
    };
  });

  const modes = syntax.modes
    .filter(({ name }) => modeNames.define(name))
    .map(({ name, kinds }) => newMode(name.text, name, resolveKinds(kinds, tokenNames, report)));
  if (modes.length === 0) {
    const span =
      syntax.sections.find(({ kind }) => kind === 'patterns')?.header ?? rules.at(0)?.span ?? FILE_START;
    const withPatterns = [...rules.keys()].filter((rule) => !patternless.has(definitions[rule]));
    modes.push(newMode('main', span, withPatterns));
    modeNames.defineImplicitly('main');
  }
  const main = modes.findIndex(({ name }) => name === 'main');
  if (main < 0 && !syntax.hasGaps) {
    const message = `Lexing starts in mode main, which is not defined. Legwork starts in ${modes[0].name} instead.`;
    report('undefined-symbol', modes[0].span, message, { severity: 'warning' });
  }

  const pushes = resolveTransitions(syntax.transitions, tokenNames, modeNames, report);
  for (const { from, open, to, close } of pushes) {
    modes[from].operations.set(open, { kind: 'push', mode: to, popOn: close });
  }
  const lexer: Lexer = {
    rules,
    modes,
    startMode: Math.max(main, 0),
    tieBreak: 'narrowest-pattern',
    indentation,
  };
  return { syntax, lexer, definitions, references, names, expanded: expander.expanded, pushes };
}

function skippedRules(text: string, definitions: readonly Span[], report: Report): Set<number> {
  const skipped = new Set<number>();
  for (const { rule, annotation } of ruleAnnotations(text, ['skip'], definitions, report)) {
    if (annotation.value === '') skipped.add(rule);
    else {
      const message = '@legwork.skip takes no value. Put it on the line of the kind to skip.';
      report('invalid-annotation', annotation, message);
    }
  }
  return skipped;
}

function newMode(name: string, span: Span, rules: readonly number[]) {
  return { name, span: spanOf(span), rules, operations: new Map<number, ModeOperation>() };
}

function resolveKinds(kinds: readonly Name[], tokenNames: Namespace, report: Report): number[] {
  const rules = new Set<number>();
  for (const kind of kinds) {
    const rule = tokenNames.resolve(kind, 'error');
    if (rule === undefined) continue;
    if (rules.has(rule)) {
      report('duplicate-definition', kind, `This mode already holds ${kind.text}.`, { severity: 'warning' });
    }
    rules.add(rule);
  }
  return [...rules].sort((a, b) => a - b);
}

/** The 2019 version checks its transitions. The current one takes any names, and the last of two. */
function resolveTransitions(
  transitions: readonly Transition[],
  tokenNames: Namespace,
  modeNames: Namespace,
  report: Report,
): Push[] {
  const pushes = new Map<string, Push>();
  for (const transition of transitions) {
    const severity = transition.isOldForm ? 'error' : 'warning';
    const resolveKind = (name: Name) =>
      (transition.isOldForm ? undefined : ERROR_KINDS.get(name.text)) ?? tokenNames.resolve(name, severity);
    const from = modeNames.resolve(transition.from, severity);
    const open = resolveKind(transition.open);
    const to = modeNames.resolve(transition.to, severity);
    const close = resolveKind(transition.close) ?? NO_RULE;
    if (from === undefined || open === undefined || to === undefined) continue;
    const key = `${from} ${open}`;
    const earlier = pushes.get(key);
    if (earlier) {
      const message = `Mode ${transition.from.text} already has a transition for ${transition.open.text}.`;
      const related = [{ span: spanOf(earlier.transition), message: 'The earlier transition.' }];
      report('duplicate-definition', transition, message, { severity, related });
    }
    pushes.set(key, { transition, from, open, to, close });
  }
  return [...pushes.values()];
}

class Namespace {
  private readonly entries = new Map<
    string,
    { readonly index: number; readonly name?: Name; readonly isPatternless?: boolean }
  >();
  private readonly suggestions = new Suggestions();

  constructor(
    private readonly kind: Reference['kind'],
    private readonly references: Reference[],
    private readonly hasGaps: boolean,
    private readonly report: Report,
  ) {}

  /** Enters a name, and returns false if it is already defined. */
  define(name: Name, isPatternless = false): boolean {
    const earlier = this.entries.get(name.text)?.name;
    if (earlier) {
      const message = `The ${this.kind} ${name.text} is already defined.`;
      // A half-typed line may hold only the start of a longer name.
      if (!this.hasGaps)
        this.report('duplicate-definition', name, message, relatedTo(earlier, 'The first definition.'));
      return false;
    }
    this.references.push({ start: name.start, end: name.end, kind: this.kind, index: this.entries.size });
    this.entries.set(name.text, { index: this.entries.size, name, isPatternless });
    return true;
  }

  defineImplicitly(text: string): void {
    this.entries.set(text, { index: this.entries.size });
  }

  /** Where Legs checks a name (`error`), it does so on parsing it, so the definition must come first. */
  resolve(name: Name, severity: Severity): number | undefined {
    const entry = this.entries.get(name.text);
    if (entry)
      this.references.push({ start: name.start, end: name.end, kind: this.kind, index: entry.index });
    if (entry?.isPatternless) {
      const message = `${name.text} comes from indentation, but only a token with a pattern can stand here.`;
      this.report('invalid-declaration', name, message);
      return undefined;
    }
    if (this.hasGaps) return entry?.index;
    if (!entry) {
      const message = `There is no ${this.kind} named ${name.text}.${this.suggestions.for(name.text, this.entries.keys())}`;
      this.report('undefined-symbol', name, message, { severity });
    } else if (severity === 'error' && (entry.name?.start ?? Infinity) > name.start) {
      this.report('undefined-symbol', name, `The ${this.kind} ${name.text} must be defined above this line.`);
    }
    return entry?.index;
  }
}
