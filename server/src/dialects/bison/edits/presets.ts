import { bareCode } from '../../../code/bare-code';
import { remembered } from '../../../collections/memo';
import type { BisonModel } from '../model';
import { actionReferences, resolveReference, scopeOf, type Reference } from '../references';
import type { BisonProduction } from '../rules';
import { resolved } from '../symbol-table';

// Before it runs an action, the parser sets `$$` to `$1`, and starts `@$` where `@1` starts.

type Sigil = Reference['sigil'];

/** Whether the value that `$$` starts with may matter, to the rule's own action or to a later one. */
export function needsPreset(model: BisonModel, production: BisonProduction): boolean {
  const { lhs, action } = production;
  const use = presetUse(model.file.text, production);
  if (use !== 'left') return use === 'read';
  return !action || lhs.symbol.type !== undefined || readSymbols(model, '$').has(lhs.symbol.name);
}

/** The names of the symbols whose value or location an action may see. */
export function readSymbols(model: BisonModel, sigil: Sigil): ReadonlySet<string> {
  const { text } = model.file;
  const read = new Set<string>();
  const passing = new Map<string, string[]>();
  for (const production of model.productions) {
    const { lhs, rhs } = production;
    for (const reference of actionReferences(text, production)) {
      if (reference.sigil !== sigil || reference.subject === undefined) continue;
      const target = resolveReference(reference.subject, production);
      const position = target.kind === 'position' ? target.position : Number(sigil === '@');
      const slot = position > 0 ? scopeOf(production).rule.rhs.at(position - 1) : undefined;
      if (slot) read.add(slot.symbol.name);
    }
    const use = sigil === '@' ? 'left' : presetUse(text, production);
    if (rhs.length === 0 || use === 'replaced') continue;
    if (use === 'read') read.add(rhs[0].symbol.name);
    else remembered(passing, lhs.symbol.name, () => []).push(rhs[0].symbol.name);
  }
  for (const name of read) for (const first of passing.get(name) ?? []) read.add(first);
  return read;
}

/** What an action does with the preset `$$`. It is `read` unless it is plainly `left` alone or `replaced`. */
function presetUse(text: string, production: BisonProduction): 'left' | 'replaced' | 'read' {
  const { lhs, rhs, action } = production;
  const results = actionReferences(text, production).filter(
    ({ sigil, subject }) =>
      sigil === '$' && subject && resolveReference(subject, production).kind === 'result',
  );
  if (!action || results.length === 0) return 'left';
  const [own, first] = [lhs, ...rhs.slice(0, 1)].map(({ symbol }) => resolved(symbol).type?.text);
  // The bits of another member of the union are no value to rely on.
  if (own !== undefined && own !== first) return 'replaced';
  const code = bareCode(text, action.token);
  const at = (offset: number) => offset - action.token.start;
  const before = code.slice(1, at(results[0].start));
  const depth = before.split(/[{(]/).length - before.split(/[})]/).length;
  const startsStatement = depth === 0 && /(?:^|[;}])\s*$/.test(before) && !/\bgoto\b/.test(before);
  const assignment = /^\s*=(?!=)[^;]*/.exec(code.slice(at(results[0].end)));
  const isReadFirst = results
    .slice(1)
    .some(({ start }) => start < results[0].end + (assignment?.[0].length ?? 0));
  // In `$name.field` the reference takes the field in.
  const isWhole = /^(?:\$|\w+|\[.*\])$/.test(results[0].subject ?? '');
  return startsStatement && assignment && isWhole && !isReadFirst ? 'replaced' : 'read';
}
