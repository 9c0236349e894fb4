import { closureOf } from '../../../collections/closure';
import { groupBy } from '../../../collections/groups';
import type { Report } from '../../../text/diagnostic';
import { FILE_START, spanOf } from '../../../text/span';
import { Suggestions } from '../../suggestions';
import { GENERATOR_NAMES } from '../flavor';
import type { LemonModel, LemonSymbol } from '../model';
import type { Token } from '../syntax';

/** Faults that leave the rules in doubt. */
export function checkDefined(model: LemonModel, report: Report): void {
  const { startName, symbols, file } = model;
  if (!startName || model.rules.length === 0) {
    const cause = /\r(?!\n)/.test(file.text)
      ? ' A carriage return alone ends no line, nor a // comment.'
      : '';
    return report('syntax-error', FILE_START, `The grammar has no rule.${cause}`);
  }
  const names = [...symbols.values()].filter(isDefined).map(({ name }) => name);
  const inactiveNames = new Set(file.inactiveNames.map(({ text }) => text));
  const suggestions = new Suggestions();
  const reported = new Set<LemonSymbol>();
  for (const use of namesInRules(model)) {
    const symbol = model.symbolOf(use);
    if (isDefined(symbol) || model.isErrorSymbol(symbol) || reported.has(symbol)) continue;
    reported.add(symbol);
    const advice = inactiveNames.has(use.text)
      ? ' Text that a conditional leaves out names it: is a define missing?'
      : suggestions.for(use.text, names);
    const fault = symbol.members
      ? `The class ${use.text} has no token.`
      : `${use.text} has no rule.${advice}`;
    report('undefined-symbol', use, fault);
  }
  const start = symbols.get(startName.text);
  if (!start?.rules.length && !(start && reported.has(start))) {
    const message = `The start symbol “${startName.text}” has no rule.${suggestions.for(startName.text.trim(), names)}`;
    report('undefined-symbol', startName, message);
  }
}

function isDefined({ isTerminal, rules, members }: LemonSymbol): boolean {
  return isTerminal || rules.length > 0 || Boolean(members?.length);
}

function namesInRules({ rules }: LemonModel): Token[] {
  return rules.flatMap(({ parts }) => parts.flatMap(({ names }) => names));
}

export function checkStartIsUnused(model: LemonModel, report: Report): void {
  const name = model.startName?.text;
  const [first, ...others] = namesInRules(model).filter(({ text }) => text === name);
  if (!first) return;
  const message = `${GENERATOR_NAMES[model.file.flavor]} allows the start symbol ${name} on no right-hand side. Start from a new rule, such as “start ::= ${name}.”`;
  const related = others.map((use) => ({ span: spanOf(use), message: 'Also here.' }));
  report('invalid-declaration', first, message, { related });
}

/** The start symbol can begin itself. Lemon's first state is then broken, and its counts mean nothing. */
export function startIsLeftRecursive(model: LemonModel): boolean {
  const start = model.startName && model.symbolOf(model.startName);
  const leftCorners = (symbol: LemonSymbol) =>
    symbol.rules.flatMap(({ parts }) => (parts.length > 0 ? model.symbolOf(parts[0].names[0]) : []));
  return start !== undefined && closureOf(leftCorners(start), leftCorners).has(start);
}

export function checkPrecedenceMarks(model: LemonModel, report: Report): void {
  const marks = model.rules.flatMap(({ precedence }) =>
    precedence && !model.symbolOf(precedence).precedence ? precedence : [],
  );
  for (const [first, ...others] of groupBy(marks, ({ text }) => text).values()) {
    const rules = others.length > 0 ? `this rule and ${others.length} more have` : 'this rule has';
    const related = others.map((mark) => ({ span: spanOf(mark), message: 'Also here.' }));
    report('ignored-declaration', first, `${first.text} has no precedence, so ${rules} none.`, { related });
  }
}
