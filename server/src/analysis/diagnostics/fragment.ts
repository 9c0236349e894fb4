import { zerosOf } from '../../collections/zeros';
import type { Grammar } from '../../grammar/grammar';
import type { Shape } from '../../grammar/shape';
import { diagnostic, hasErrors, type Diagnostic, type DiagnosticCode } from '../../text/diagnostic';
import { counted, listed } from '../../text/wording';

/** A mistake cuts off one nonterminal, or the few that one rule named. No one mistake cuts off this many. */
const MIN_ENTRIES = 10;

/**
 * A file whose rules are copied into other grammars has many nonterminals that no rule names. One remark then stands
 * for what `found` says of them, and of the tokens and precedence that the other files may use too.
 */
export function withFragmentRemark(grammar: Grammar, shape: Shape, found: Diagnostic[]): Diagnostic[] {
  if (found.length < MIN_ENTRIES || hasErrors(found.filter(({ code }) => code === 'useless-nonterminal')))
    return found;
  if (zerosOf(shape.reachable.subarray(grammar.terminalCount)).length < MIN_ENTRIES) return found;
  const named = new Set(grammar.productions.flatMap(({ lhs, rhs }) => rhs.filter((used) => used !== lhs)));
  const withRules = new Set(shape.lhs);
  const unreached = grammar.symbols.flatMap(({ name, span, role }, id) =>
    span && !role && withRules.has(id) && shape.productive[id] && !shape.reachable[id]
      ? { id, name, span }
      : [],
  );
  const entries = unreached.filter(({ id }) => !named.has(id));
  if (entries.length < MIN_ENTRIES) return found;
  const names = listed(
    entries.map(({ name }) => name),
    4,
  );
  const message = `The start symbol does not reach ${counted(unreached.length, 'nonterminal')}, and no rule names ${names}. The file was taken for a fragment that other grammars complete, so unused symbols are not reported.`;
  const starts = new Set(unreached.map(({ span }) => span.start));
  const isCovered = (code: DiagnosticCode, start: number) =>
    code === 'useless-nonterminal'
      ? starts.has(start)
      : code === 'unused-token' || code === 'useless-precedence';
  return [
    diagnostic('useless-nonterminal', entries[0].span, message, { severity: 'info' }),
    ...found.filter(({ code, span }) => !isCovered(code, span.start)),
  ];
}
