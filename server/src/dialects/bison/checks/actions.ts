import { isRelease, MAY_RELEASE, roleOf } from '../../../code/value-roles';
import { groupBy } from '../../../collections/groups';
import { once } from '../../../collections/memo';
import type { Report } from '../../../text/diagnostic';
import { textOf, type Span } from '../../../text/span';
import { visitEach, type Task } from '../../../text/task';
import { codeFor, definitionOf, type BisonModel } from '../model';
import {
  isNamed,
  referencesIn,
  resolveGoyaccName,
  resolveReference,
  scopeOf,
  type Reference,
} from '../references';
import type { BisonProduction, Slot } from '../rules';
import { resolved, type BisonSymbol } from '../symbol-table';
import { settingsOf, type Token } from '../syntax';
import { severityIn } from '../tolerances';

const DOLLAR = 0x24;
const ZERO = 0x30;

/** All that the checks may know of the code in a rule's action. A quiet edit is one that leaves this the same. */
export function actionFacts(text: string, code: Token, leaving: () => RegExp) {
  return {
    references: referencesIn(text, code),
    get needsNoResult() {
      return leaving().test(textOf(text, code));
    },
    get releases() {
      return MAY_RELEASE.test(textOf(text, code))
        ? this.references
            .map((reference) => roleOf(text, reference, code, undefined))
            .map((role) => isRelease(role) && role)
        : [];
    },
    get isEmpty() {
      return /^\{\s*\}$/.test(textOf(text, code));
    },
  };
}

/** Checks the `$` and `@` references of every action, and the values that rules leave behind. */
export function checkActions(model: BisonModel, leaving: () => RegExp, report: Report): Task<void> {
  return new ActionChecker(model, leaving, report).checkAll();
}

function isErrorRule(rhs: readonly Slot[]): boolean {
  return rhs.some(({ symbol }) => symbol.role === 'error');
}

class ActionChecker {
  private readonly text: string;
  /** Symbols whose value some action names. */
  private readonly namedValues = new Set<BisonSymbol>();
  /** Productions with a reference that leads nowhere: one missing symbol is one error. */
  private readonly withBadReference = new Set<BisonProduction>();
  /** Symbols reported as untyped: one missing `%type` is one error. */
  private readonly untyped = new Set<BisonSymbol>();
  /** Once any value has a type, all need one. Bison learns this as it goes, so order matters. */
  private isTyped: boolean;
  private usedUntypedValue = false;

  constructor(
    private readonly model: BisonModel,
    private readonly leaving: () => RegExp,
    private readonly report: Report,
  ) {
    const { file, table } = model;
    this.text = file.text;
    const tagsOwnResult = settingsOf(file, '%destructor', '%printer', '%initial-action').some(
      ({ operands: [code] }) =>
        code && referencesIn(file.text, code).some(({ tag, subject }) => tag && subject === '$'),
    );
    const typesByUnion = !file.isStrict && settingsOf(file, '%union').length > 0;
    this.isTyped = tagsOwnResult || typesByUnion || table.all.some(({ type }) => type);
  }

  *checkAll(): Task<void> {
    const { productions } = this.model;
    yield* visitEach(productions, (production) => this.checkReferences(production));
    const hasDestructors = settingsOf(this.model.file, '%destructor').length > 0;
    yield* visitEach(productions, (production) => {
      if (!production.action) this.checkDefaultAction(production);
      else if (!production.lhs.isUsed) this.checkUnsetResult(production, production.action.token);
      if (hasDestructors) this.checkDiscardedValues(production);
    });
  }

  private factsOf(code: Token) {
    return actionFacts(this.text, code, this.leaving);
  }

  private checkReferences(production: BisonProduction): void {
    const { action } = production;
    if (!action || this.usePlainReferences(production, action.token)) return;
    for (const reference of referencesIn(this.text, action.token)) this.checkReference(reference, production);
  }

  /**
   * Does the work of `checkReference`, without building a reference, if each is a `$$`, `$1` or `@1` in a final
   * action and leads to a symbol that has a type. Nearly all do, and none of them can be at fault.
   */
  private usePlainReferences({ lhs, rhs, parent }: BisonProduction, { start, sigils = [] }: Token): boolean {
    const { text } = this;
    if (parent) return false;
    for (let index = 0; index < sigils.length; index++) {
      const at = start + sigils[index];
      const subject = text.charCodeAt(at + 1);
      const position = subject - ZERO;
      const next = text.charCodeAt(at + 2) - ZERO;
      const isPosition =
        position >= 1 && position <= 9 && position <= rhs.length && !(next >= 0 && next <= 9);
      if (subject === DOLLAR) index++;
      else if (!isPosition) return false;
      if (text.charCodeAt(at) !== DOLLAR) continue;
      const slot = isPosition ? rhs[position - 1] : lhs;
      if (!slot.symbol.type || slot.symbol.aliasOf || slot.symbol.role) return false;
      if (isPosition && !slot.isUsed) this.namedValues.add(slot.symbol);
      slot.isUsed = true;
    }
    return true;
  }

  /** Symbols whose value some action reads. A rule that does not set `$$` hands `$1` on, to whatever reads its own. */
  private readonly readSymbols = once(() => {
    const read = new Set(this.namedValues);
    const handing = this.model.productions.filter(({ lhs, rhs }) => !lhs.isUsed && rhs.length > 0);
    const byResult = groupBy(handing, ({ lhs }) => lhs.symbol);
    for (const symbol of read) for (const { rhs } of byResult.get(symbol) ?? []) read.add(rhs[0].symbol);
    return read;
  });

  /** Why it does no harm that a rule leaves `$$` unset, if it does none. */
  private excuseFor({ lhs, rhs, action }: BisonProduction): string | undefined {
    if (definitionOf(this.model, 'api.value.type')?.value === 'variant') return 'A variant starts empty.';
    const type = lhs.symbol.type?.text;
    const first = rhs.length > 0 ? resolved(rhs[0].symbol) : undefined;
    if (first && first.role !== 'error' && first.type?.text === type) return 'It keeps the value of $1.';
    // A destructor would free whatever lies there.
    if (this.hasDestructor(lhs.symbol)) return undefined;
    if (!this.namedValues.has(lhs.symbol) && !this.readSymbols().has(lhs.symbol)) return 'No rule reads it.';
    // This is the usual way to say that two members of the union hold the same thing.
    if (rhs.length === 1 && action && this.factsOf(action.token).isEmpty)
      return 'It passes $1 on under another type.';
    return isErrorRule(rhs) ? 'The rule runs only after a syntax error.' : undefined;
  }

  private reportUnset(production: BisonProduction, span: Span, message: string): void {
    const excuse = this.excuseFor(production);
    if (excuse) this.report('unset-value', span, `${message} ${excuse}`, { severity: 'hint' });
    else this.report('unset-value', span, message);
  }

  private checkReference(reference: Reference, production: BisonProduction): void {
    const { flavor, isStrict } = this.model.file;
    const { sigil, subject, tag } = reference;
    if (sigil === '@' && flavor === 'goyacc') return;
    if (subject === undefined) {
      return this.report('invalid-reference', reference, `This ${sigil} starts no reference.`, {
        severity: 'warning',
      });
    }
    if (tag !== undefined && /(?<!-)>/.test(tag)) {
      const message = `The type in ${textOf(this.text, reference)} cannot hold ">". Use a typedef.`;
      return this.report('invalid-reference', reference, message);
    }
    if (this.withBadReference.has(production)) return;
    const namesAsGoyacc = isStrict && flavor === 'goyacc' && isNamed(subject);
    const target = (namesAsGoyacc ? resolveGoyaccName : resolveReference)(subject, production);
    if (target.kind === 'invalid') {
      production.lhs.isUsed = true;
      // The others have names of their own: btyacc's arguments, and goyacc's `$name@2`.
      if (flavor !== 'bison' && isNamed(subject) && !namesAsGoyacc) return;
      if (tag !== undefined) this.isTyped = true;
      const needsType = sigil === '$' && tag === undefined && this.isTyped && scopeOf(production).visible > 0;
      const severity = needsType ? 'error' : severityIn(this.model.file, 'out-of-range');
      if (severity === 'error') this.withBadReference.add(production);
      const message = `${textOf(this.text, reference)} ${target.reason}.`;
      return this.report('invalid-reference', reference, message, { severity });
    }
    if (sigil === '@') return;
    const slot: Slot | undefined =
      target.kind === 'result' ? production.lhs : scopeOf(production).rule.rhs[target.position - 1];
    if (slot) slot.isUsed = true;
    if (slot && target.kind !== 'result') this.namedValues.add(slot.symbol);
    // Outside Bison, a mid-rule action has the type of its rule: for goyacc, only as `$$`.
    const inherits = flavor === 'byacc' || (flavor === 'goyacc' && target.kind === 'result');
    const typed = inherits && slot?.symbol.role === 'midrule' ? scopeOf(production).rule.lhs : slot;
    // byacc asks for no type of an argument, or of `$0` at the start of a rule.
    const isFree =
      flavor === 'byacc' && (isNamed(subject) || (subject === '0' && scopeOf(production).visible === 0));
    if (isFree && tag === undefined) return;
    if (tag === undefined) return this.checkHasType(reference, typed && resolved(typed.symbol));
    if (this.usedUntypedValue && flavor === 'bison') {
      const message = `${textOf(this.text, reference)} has a type, but earlier actions use values without one.`;
      this.report('untyped-value', reference, message);
    }
    this.isTyped = true;
  }

  private checkHasType(span: Span, symbol: BisonSymbol | undefined): void {
    if (symbol?.type) return;
    if (!this.isTyped) this.usedUntypedValue = true;
    // An undefined symbol has its own error, but for byacc.
    const isExplained =
      symbol && (this.untyped.has(symbol) || (!symbol.class && this.model.file.flavor !== 'byacc'));
    if (!this.isTyped || isExplained) return;
    if (symbol) this.untyped.add(symbol);
    const written = textOf(this.text, span);
    const cure =
      symbol && symbol.role !== 'midrule'
        ? `${symbol.name} has none. Declare one with %${symbol.class === 'token' ? 'token' : 'type'} <type> ${symbol.name}`
        : `${symbol ? 'a mid-rule action' : 'a value below the rule'} has none. Write $<type>${written.slice(1)}`;
    this.report('untyped-value', span, `${written} needs a type, and ${cure}.`);
  }

  private checkDefaultAction(production: BisonProduction): void {
    const { lhs, rhs, span } = production;
    const type = lhs.symbol.type?.text;
    if (type === undefined) return;
    const first = rhs.length > 0 ? resolved(rhs[0].symbol) : undefined;
    if (first && (first.type?.text === type || !first.class || this.model.rewrittenType)) return;
    const { name } = lhs.symbol;
    const isFatal = severityIn(this.model.file, 'default-action') === 'error';
    if (!first) {
      const message = `${name} has the type <${type}>, but no action sets $$ in this empty rule.`;
      if (isFatal) return this.report('unset-value', span, message, { severity: 'error' });
      return this.reportUnset(production, span, message);
    }
    const firstType = first.type ? `is <${first.type.text}>` : 'has no type';
    const message = `Type clash in the default action $$ = $1: ${name} is <${type}>, but ${first.name} ${firstType}.`;
    const usual = isErrorRule(rhs) ? 'hint' : 'warning';
    this.report('type-clash', span, message, { severity: isFatal ? 'error' : usual });
  }

  private checkUnsetResult(production: BisonProduction, code: Token): void {
    const { lhs, parent } = production;
    if (code.kind === 'predicate') return;
    const brace = { start: code.start, end: code.start + 1 };
    if (parent) {
      if (!parent.production.rhs[parent.position - 1].isUsed) return;
      const message = `A later action reads $${parent.position}, but this one never sets $$.`;
      return this.report('unset-value', brace, message);
    }
    const type = lhs.symbol.type?.text;
    const isDestroyed = this.hasDestructor(lhs.symbol);
    if (!isDestroyed && (type === undefined || this.factsOf(code).needsNoResult)) return;
    const has = type === undefined ? 'a destructor' : `the type <${type}>`;
    const message = `${lhs.symbol.name} has ${has}, but this action never sets $$.`;
    this.reportUnset(production, brace, message);
  }

  private checkDiscardedValues(production: BisonProduction): void {
    if (this.withBadReference.has(production)) return;
    const { rhs, action } = production;
    rhs.forEach((slot, index) => {
      // The default action hands $1 on.
      if (slot.isUsed || (index === 0 && !action) || !this.hasDestructor(resolved(slot.symbol))) return;
      const message = `$${index + 1} (${slot.symbol.name}) has a destructor, but this rule neither uses nor frees it.`;
      this.report('unused-value', slot.token, message);
    });
  }

  private hasDestructor(symbol: BisonSymbol): boolean {
    return codeFor(this.model, symbol, '%destructor') !== undefined;
  }
}
