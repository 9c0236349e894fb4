import type { RuleRef } from '../../../../server/src/protocol/preview';
import type { Emphasis, PageCalls, PageEvents } from '../../preview/page-calls';
import { connect } from '../common/connect';

export const host = connect<PageCalls, PageEvents>();

export function showRule(rule: RuleRef | undefined, emphasis: Emphasis): void {
  void host.call('showRule', { rule, emphasis });
}

export function isSameRule(a: RuleRef | undefined, b: RuleRef | undefined): boolean {
  return a !== undefined && a.side === b?.side && a.index === b.index;
}
