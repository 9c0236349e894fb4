import type { NodeView, PaintedToken } from '../../../../server/src/protocol/preview';
import { classes } from '../common/controls';

export const FLAWS = {
  invalid: { tone: 'error', title: 'No token starts with this text' },
  incomplete: { tone: 'error', title: 'This token is never finished' },
  unknown: { tone: 'error', title: 'The grammar has no such token' },
  uncertain: { tone: 'warning', title: 'Its action may do something else' },
} as const;

export function tokenClass({ colour, isSkipped, flaw }: PaintedToken): string {
  return classes('token', `colour-${colour}`, isSkipped && 'skipped', flaw && `flaw-${FLAWS[flaw].tone}`);
}

export function tokenTitle({ kind, isSkipped, flaw }: PaintedToken): string {
  return `${kind}${isSkipped ? ' (skipped)' : ''}${flaw ? `\n${FLAWS[flaw].title}` : ''}`;
}

/** A literal such as `'+'` already shows its text. */
export function captionOf({ symbol, text }: NodeView): string {
  return symbol === `'${text}'` || symbol === `"${text}"` ? '' : text;
}
