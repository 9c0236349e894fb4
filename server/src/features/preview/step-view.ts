import type { Step, Stepper } from '../../analysis/parse/stepper';
import type { Grammar } from '../../grammar/grammar';
import { DOT, productionText } from '../../grammar/spelling';
import { code, paragraph, strong, type Inline } from '../../text/rich-text';
import type { Task } from '../../text/task';
import { capitalized } from '../../text/wording';
import { childrenOf, type NodeViews } from './node-views';
import type { RuleRef, StepView } from './views';

const MAX_STACK_ENTRIES = 16;
const MAX_ITEMS = 60;
const MAX_DRAWN = 70;

export function* viewStep(stepper: Stepper, wanted: number, views: NodeViews): Task<StepView> {
  const { grammar } = views;
  const index = Math.max(0, Math.min(wanted, stepper.count - 1));
  const step = stepper.step(index, MAX_STACK_ENTRIES);
  const { production, lookahead, depth, options } = step;
  const popped =
    production === undefined ? Number(step.kind === 'pop') : grammar.productions[production].rhs.length;
  const entries = step.stack.map(({ state, symbol }, at, { length }) => ({
    state,
    symbol,
    isTaken: at >= length - popped,
  }));
  const bottom = { state: stepper.step(0, 0).state, symbol: '', isTaken: false };

  const forest = yield* stepper.buildForest(index);
  const roots = childrenOf(forest, -1).slice(-MAX_STACK_ENTRIES);
  const taken = new Set(roots.slice(Math.max(0, roots.length - popped)));
  const isActive = (text: string, itemProduction: number) =>
    step.kind === 'shift'
      ? `${text} `.includes(`${DOT} ${lookahead.symbol} `)
      : itemProduction === production && text.endsWith(DOT);
  const items = stepper.items(index).map(({ text, production, isKernel }) => ({
    isKernel,
    item: { text, rule: ruleOf(production), isActive: isActive(text, production) },
  }));
  return {
    step: index,
    stepCount: stepper.count,
    action: [paragraph(...actionWords(step, grammar))],
    rule: production === undefined ? undefined : ruleOf(production),
    stack: entries.length < depth ? entries : [bottom, ...entries],
    stackDepth: depth,
    lookahead: { ...lookahead.span, symbol: lookahead.symbol },
    items: items
      .filter(({ isKernel, item }, at) => at < MAX_ITEMS || isKernel || item.isActive)
      .map(({ item }) => item),
    itemCount: items.length,
    forest: views.draw(forest, { roots, opens: () => true, standsOut: (node) => taken.has(node) }, MAX_DRAWN),
    actions: options.map(({ action, isTaken }) => ({ label: capitalized(action), isTaken })),
    nextConflict: yield* stepper.findNextStop(index),
    isAccepted: stepper.accepted,
  };
}

function ruleOf(index: number): RuleRef {
  return { side: 'grammar', index };
}

function actionWords({ kind, action, production, lookahead }: Step, grammar: Grammar): Inline[] {
  if (production !== undefined) return [strong('Reduce'), ' by ', code(productionText(grammar, production))];
  const shift = `shift ${lookahead.symbol}`;
  if (kind === 'shift' && action.startsWith(shift))
    return [strong('Shift'), ' ', code(lookahead.symbol), action.slice(shift.length)];
  return [strong(capitalized(action))];
}
