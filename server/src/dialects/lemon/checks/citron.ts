import type { Report } from '../../../text/diagnostic';
import { FILE_START, spanFromTo } from '../../../text/span';
import type { LemonModel } from '../model';

/** Swift needs a type for every symbol and a value from every rule. */
export function checkCitron(model: LemonModel, report: Report): void {
  checkTypes(model, report);
  checkActions(model, report);
  checkCaptures(model, report);
}

function checkTypes(model: LemonModel, report: Report): void {
  if (!model.valueOf('token-type')) report('untyped-value', FILE_START, 'Citron needs a %token_type.');
  if (model.valueOf('default-type')) return;
  for (const { name, isTerminal, members, typing, rules, mentions } of model.symbols.values()) {
    if (isTerminal || members || typing?.value) continue;
    const message = `${name} has no type. Declare a %nonterminal_type or a %default_nonterminal_type.`;
    report('untyped-value', rules.at(0)?.name ?? mentions[0].token, message);
  }
}

function checkActions(model: LemonModel, report: Report): void {
  const hasDefault = model.declared('default-type').some(({ action }) => action);
  for (const { name, arrow, period, action } of model.rules) {
    const { typing } = model.symbolOf(name);
    if (action ?? (typing ? typing.action : hasDefault)) continue;
    const message = `This rule needs an action, since the type of ${name.text} comes with no default one.`;
    report('unset-value', spanFromTo(name, period ?? arrow), message, { severity: 'error' });
  }
}

function checkCaptures(model: LemonModel, report: Report): void {
  for (const { subject, clauses = [] } of model.declared('capture')) {
    if (!subject) continue;
    const { isTerminal, members } = model.symbolOf(subject);
    if (isTerminal || members) {
      const message = `Only a nonterminal can capture errors, and ${subject.text} is none.`;
      report('invalid-declaration', subject, message);
    } else if (subject.text === model.startName?.text && clauses.length > 0) {
      const { keyword } = clauses[0];
      const message = `The start symbol ends with the input, so it takes no ${keyword.text}.`;
      report('invalid-declaration', keyword, message);
    }
  }
}
