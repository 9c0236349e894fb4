import type { Report } from '../../../text/diagnostic';
import type { LemonModel } from '../model';
import { terminalNaming, type Token } from '../syntax';

export function checkMint(model: LemonModel, report: Report): void {
  checkDeclarations(model, report);
  checkLabels(model, report);
}

/** Only rules and `%fallback` bring symbols into being. Any other directive must name one of those. */
function checkDeclarations(model: LemonModel, report: Report): void {
  const fallbacks = model.declared('fallback').filter(({ tokens }) => tokens.length > 1);
  const known = new Set(
    [
      ...model.rules.flatMap(({ name, parts }) => [name, ...parts.flatMap(({ names }) => names)]),
      ...fallbacks.flatMap(({ tokens }) => tokens),
    ].map(({ text }) => text),
  );
  for (const { meaning, directive, subject, tokens } of model.declarations) {
    const invalid = (token: Token, message: string) => report('invalid-declaration', token, message);
    if (meaning === 'fallback') {
      const itself = tokens.slice(1).find(({ text }) => text === tokens[0].text);
      if (itself) invalid(itself, `${itself.text} cannot fall back to itself.`);
    } else if (subject && model.symbolOf(subject).isTerminal) {
      invalid(subject, `Only a nonterminal takes a %type, and ${terminalNaming('lemon-mint')}.`);
    } else {
      for (const token of (subject ? [subject] : tokens).filter(({ text }) => !known.has(text)))
        report('undefined-symbol', token, `No rule has ${token.text}, so ${directive.text} cannot name it.`);
    }
  }
}

function checkLabels({ rules }: LemonModel, report: Report): void {
  for (const { parts, action } of rules) {
    // A word starts at a letter, so `_a` uses the label `a`. It counts for the first symbol with that label.
    const words = new Set(action?.text.match(/[A-Za-z]\w*/g));
    for (const { label } of parts) {
      if (!label || words.delete(label.text)) continue;
      report('unused-value', label, `The action never uses this label ${label.text}.`, { severity: 'error' });
    }
  }
}
