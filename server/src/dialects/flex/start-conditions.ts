import type { Report } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { FILE_START, spanOf, type Span } from '../../text/span';
import { listed } from '../../text/wording';
import { checkPlacements } from '../lexer-size';
import type { Reference } from '../lowered';
import { Suggestions } from '../suggestions';
import type { ConditionList, FlexSyntax, Name, RuleSyntax, Scope } from './syntax';

interface Condition {
  readonly name: string;
  readonly span: Span;
  readonly isExclusive: boolean;
  readonly rules: number[];
  endRule?: number;
}

/** Resolves the names of start conditions, and gives each condition its rules. */
export class StartConditions {
  readonly modes: Condition[];
  readonly references: Reference[] = [];
  private readonly indices = new Map([['INITIAL', 0]]);
  private readonly undeclared = new Set<string>();
  private readonly used = new Set<number>();
  private readonly suggestions = new Suggestions();
  private readonly report: Report;
  private placements = 0;

  constructor(
    private readonly syntax: FlexSyntax,
    private readonly isReflex: boolean,
    private readonly limits: Limits,
    report: Report,
  ) {
    this.report = syntax.hasGaps ? () => undefined : report;
    this.modes = [
      { name: 'INITIAL', span: syntax.separators.at(0) ?? FILE_START, isExclusive: false, rules: [] },
    ];
    for (const { name, isExclusive, includedFrom } of syntax.conditions) {
      if (this.indices.has(name.text)) {
        const message = `The start condition ${name.text} is already declared.`;
        this.report('duplicate-definition', name, message, { severity: 'warning' });
      } else this.indices.set(name.text, this.modes.length);
      // The generators make a second condition of a repeated name, which no rule can name.
      this.modes.push({ name: name.text, span: spanOf(name), isExclusive, rules: [] });
      if (includedFrom === undefined) this.noteUse(name);
    }
  }

  noteUse(name: Name): number | undefined {
    const index = this.indices.get(name.text);
    // A macro's text is met once for each action that uses it.
    if (index !== undefined && !this.used.has(name.start))
      this.references.push({ start: name.start, end: name.end, kind: 'mode', index });
    this.used.add(name.start);
    return index;
  }

  place(rules: readonly RuleSyntax[]): void {
    const scopes = new Map<Scope | undefined, readonly number[]>();
    for (const scope of this.syntax.scopes)
      scopes.set(scope, this.resolve(scope.conditions, scopes.get(scope.parent)));
    const inclusive = this.modes.filter(({ isExclusive }) => !isExclusive);
    rules.forEach(({ conditions, scope, pattern, patternSpan }, rule) => {
      const named = this.resolve(conditions, scopes.get(scope)).map((mode) => this.modes[mode]);
      // Flex takes a list of none but undeclared names for no list at all.
      const isQualified = this.isReflex ? (conditions ?? scope) !== undefined : named.length > 0;
      this.count((isQualified ? named : pattern === 'end-of-file' ? this.modes : inclusive).length);
      if (pattern === 'end-of-file') this.placeEndRule(rule, patternSpan, isQualified ? named : undefined);
      else for (const mode of isQualified ? named : inclusive) mode.rules.push(rule);
      if (isQualified && named.length === 0 && this.undeclared.size === 0) {
        const message = 'This rule can never match: it is in no start condition.';
        this.report('unreachable-token', patternSpan, message);
      }
    });
  }

  private count(placements: number): void {
    checkPlacements((this.placements += placements), this.limits);
  }

  private placeEndRule(rule: number, span: Span, named: readonly Condition[] | undefined): void {
    const taken = (named ?? this.modes).filter(({ endRule }) => endRule !== undefined);
    for (const mode of named ?? this.modes) mode.endRule ??= rule;
    if (!named && taken.length === this.modes.length) {
      const message = 'This rule can never match: every start condition already has an <<EOF>> rule.';
      this.report('unreachable-token', span, message);
    } else if (named && taken.length > 0) {
      const message = `An earlier <<EOF>> rule already serves ${listed(taken.map(({ name }) => name))}.`;
      this.report('duplicate-definition', span, message, { severity: 'warning' });
    }
  }

  private resolve(list: ConditionList | undefined, outer: readonly number[] = []): readonly number[] {
    if (!list) return outer;
    const only = outer.length === 0 && list.names.length === 1 ? list.names[0] : undefined;
    if (only && only.text !== '*' && !only.isRemoved) return this.lookUp(only);
    const modes = new Set(outer);
    this.count(outer.length);
    for (const name of list.names) {
      if (name.text === '*') this.count(this.modes.length);
      for (const mode of name.text === '*' ? this.modes.keys() : this.lookUp(name)) {
        if (name.isRemoved) modes.delete(mode);
        else if (!modes.has(mode)) modes.add(mode);
        else if (name.text !== '*') {
          this.report('duplicate-definition', name, `${name.text} is already listed.`, {
            severity: 'warning',
          });
        }
      }
    }
    return [...modes];
  }

  private lookUp(name: Name): number[] {
    const index = this.noteUse(name);
    if (index !== undefined) return [index];
    if (!this.undeclared.has(name.text)) {
      const message = `The start condition ${name.text} is not declared.${this.suggestions.for(name.text, this.indices.keys())}`;
      // Flex complains, but writes its scanner and exits with success.
      this.report('undefined-symbol', name, message, { severity: this.isReflex ? 'error' : 'warning' });
    }
    this.undeclared.add(name.text);
    return [];
  }
}
