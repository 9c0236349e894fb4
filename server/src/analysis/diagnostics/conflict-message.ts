import { sameElements } from '../../collections/same';
import type { Grammar, ProductionId } from '../../grammar/grammar';
import { actionItems, type ConflictCause } from '../../grammar/lr/conflict-causes';
import { patternOf } from '../../grammar/lr/conflict-patterns';
import { conflictCount, isWritten, type RootCause } from '../../grammar/lr/root-causes';
import type { Tables } from '../../grammar/lr/tables';
import { productionText, symbolNames } from '../../grammar/spelling';
import type { RelatedSpan } from '../../text/diagnostic';
import { counted, listed } from '../../text/wording';

export const CONFLICT_TITLES = {
  'shift-reduce': 'Shift/reduce conflict',
  'reduce-reduce': 'Reduce/reduce conflict',
  'shift-shift': 'Shift/shift conflict',
};

/** Of the rules that a rival predicts, how many are linked. */
const MAX_PREDICTED = 3;
const MAX_EXAMPLE_SYMBOLS = 20;

/** The root in plain words, with an example where the rules show one by their form. */
export function conflictMessage(grammar: Grammar, tables: Tables, { causes, unranked }: RootCause): string {
  const [{ kind, conflicts }] = causes;
  const count = conflictCount(causes);
  const pattern = patternOf(tables, conflicts[0]);
  const example =
    pattern &&
    pattern.example.length <= MAX_EXAMPLE_SYMBOLS &&
    symbolNames(grammar, pattern.example).join(' ');
  const twoWays = example ? ` “${example}” can be read in two ways.` : '';
  const tokens = [...new Set(causes.flatMap((cause) => cause.tokens))].sort((a, b) => a - b);
  const title = `${CONFLICT_TITLES[kind]} on ${listed(symbolNames(grammar, tokens), 8)}`;
  if (unranked.length > 0) {
    const lack = `${listed(symbolNames(grammar, unranked))} ${unranked.length > 1 ? 'have' : 'has'} no precedence`;
    if (count > 1) return `${lack}, which causes ${counted(count, 'conflict')}.${twoWays}`;
    return `${title}${sameElements(unranked, tokens) ? ', which has no precedence' : `: ${lack}`}.${twoWays}`;
  }
  const isDangling = (cause: ConflictCause) =>
    patternOf(tables, cause.conflicts[0])?.name === 'dangling-else';
  if (causes.every(isDangling)) return `${title}: a dangling else.${twoWays}`;
  return `${title}: the parser could ${choice(grammar, causes)}.${twoWays}`;
}

function choice(grammar: Grammar, causes: readonly ConflictCause[]): string {
  const [{ kind, production, rival }] = causes;
  const rules = (side: 'production' | 'rival', first: string) => {
    const others = new Set(causes.map((cause) => cause[side])).size - 1;
    return others > 0 ? `${first} (or ${counted(others, 'other rule')})` : first;
  };
  const quoted = (id: ProductionId) => `“${productionText(grammar, id)}”`;
  const own = rules('production', quoted(production));
  if (kind === 'reduce-reduce') return `reduce ${own} or ${rules('rival', quoted(rival))}`;
  const shift = isWritten(grammar, rival)
    ? `shift for ${rules('rival', rival === production ? 'the same rule' : quoted(rival))}`
    : 'shift';
  return `${kind === 'shift-reduce' ? 'reduce' : 'go on with'} ${own} or ${shift}`;
}

/** Each rule of the causes once, but for the one that the diagnostic is on. */
export function otherRules(
  grammar: Grammar,
  tables: Tables,
  causes: readonly ConflictCause[],
  shownOn: ProductionId | undefined,
): RelatedSpan[] {
  const verbs = new Map<ProductionId, string>();
  const link = (production: ProductionId, verb: string) => {
    if (production !== shownOn && isWritten(grammar, production) && !verbs.has(production))
      verbs.set(production, verb);
  };
  for (const { kind, production, rival, conflicts } of causes) {
    const isShiftReduce = kind === 'shift-reduce';
    link(production, isShiftReduce ? 'The parser could reduce' : 'The other rule:');
    link(rival, isShiftReduce ? 'Shifting goes on with' : 'The other rule:');
    for (const { first } of isShiftReduce ? conflicts.slice(0, MAX_PREDICTED) : [])
      link(tables.shape.itemProduction[actionItems(tables, first)[0]], 'Shifting goes on with');
  }
  return Array.from(verbs, ([production, verb]) => ({
    span: grammar.productions[production].span,
    message: `${verb} ${productionText(grammar, production)}`,
  }));
}
