import type { ProductionId } from '../../../grammar/grammar';
import { replacement, type TextEdit } from '../../../text/edit';
import { spanFromTo, textOf } from '../../../text/span';
import type { Slot } from '../rules';
import { resolved } from '../symbol-table';
import type { WrittenGrammar } from './written-grammar';

/** Only for a rule without actions, whose value is its first symbol's either way. */
export function unrollInBison(
  written: WrittenGrammar,
  loop: ProductionId,
  name: string,
): TextEdit[] | undefined {
  const host = written.placeOf(loop);
  if (!host || written.whyStackMustStay) return undefined;
  const { lhs, rhs } = host.production;
  const own = written.places.filter(({ production }) => production.lhs.symbol === lhs.symbol);
  const isBare = own.every(
    ({ rule, alternative: { parts } }) =>
      rule === host.rule && parts.length > 0 && parts.every((part) => part.kind === 'symbol' && !part.label),
  );
  const { type, code } = resolved(lhs.symbol);
  if (!isBare || code['%destructor']) return undefined;
  const spelled = (slots: readonly Slot[]) => slots.map(({ token }) => textOf(written.text, token));
  const heads = own.filter((place) => place !== host).map(({ production }) => spelled(production.rhs));
  const body = [...heads, [name]].map((head) => [...head, ...spelled(rhs.slice(1))].join(' ')).join(' | ');
  return [
    replacement(spanFromTo(rhs[0].token, rhs[rhs.length - 1].token), name),
    written.ruleAfter(host.rule, name, body),
    ...(type ? [written.declareSymbol('%type', name, type.text)] : []),
  ];
}
