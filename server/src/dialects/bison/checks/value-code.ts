import type { Report } from '../../../text/diagnostic';
import { codeFor, definitionOf, type BisonModel } from '../model';
import { actionReferences, resolveReference, scopeOf } from '../references';
import type { Slot } from '../rules';

/** A `%destructor` or `%printer` for a type that leaves no symbol to it. */
export function checkCodeOfTypes(model: BisonModel, report: Report): void {
  const symbols = model.table.all.filter(({ aliasOf }) => !aliasOf);
  for (const property of ['%destructor', '%printer'] as const) {
    if (model.codeOfType[property].size === 0) continue;
    const used = new Set(symbols.map((symbol) => codeFor(model, symbol, property)));
    for (const [type, tag] of model.codeOfType[property]) {
      if (used.has(tag)) continue;
      const isPlain = tag.kind === 'tag' && !symbols.some((symbol) => symbol.type?.text === type);
      const why = isPlain ? `no symbol has the type <${type}>` : `no symbol is left for <${type}>`;
      report('ignored-declaration', tag, `This ${property} never runs: ${why}.`);
    }
  }
}

/** With `api.value.automove`, the first use of a value empties it. */
export function checkMovedValues(model: BisonModel, report: Report): void {
  if (!definitionOf(model, 'api.value.automove')) return;
  const moved = new Set<Slot>();
  for (const production of model.productions) {
    for (const reference of actionReferences(model.file.text, production)) {
      const { sigil, subject } = reference;
      const target =
        sigil === '$' && subject !== undefined ? resolveReference(subject, production) : undefined;
      if (target?.kind !== 'position' || target.position < 1) continue;
      const slot = scopeOf(production).rule.rhs[target.position - 1];
      const message = `api.value.automove has already moved $${target.position}, at its first use.`;
      if (moved.has(slot)) report('invalid-reference', reference, message, { severity: 'warning' });
      moved.add(slot);
    }
  }
}
