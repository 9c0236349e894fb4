import { asWritten } from '../../analysis/as-written';
import type { Production, SymbolId } from '../../grammar/grammar';
import { actionItems, type ConflictCause } from '../../grammar/lr/conflict-causes';
import type { Action, Conflict } from '../../grammar/lr/decision';
import { dotOf } from '../../grammar/shape';
import { productionText, symbolNames } from '../../grammar/spelling';
import type { Task } from '../../text/task';
import { counted, listed } from '../../text/wording';
import { choiceKey, PAIRS_PER_PAUSE, type Outcome } from './choices';
import type { Candidate, FixContext } from './fix-context';
import { withLoss } from './lost-input';
import { isDangling } from './precedence-candidates';
import type { Improvement } from './trial';

/** Longer examples do not fit in a menu. */
const MAX_SYMBOLS = 7;

/** What the parser does after a fix, at a conflict that the fix removes. */
export function* describeEffect(
  context: FixContext,
  cause: ConflictCause,
  conflict: Conflict,
  { origins, place }: Candidate,
  { settled, loss }: Improvement,
): Task<string> {
  if (settled.size === 0)
    return loss ? withLoss('keeps both readings in some places', loss) : 'keeps both readings';
  const outcomeOf = (pair: Conflict) =>
    [...(settled.get(choiceKey(context.analysis, pair.token, pair)) ?? [])].at(0);
  const outcome = outcomeOf(conflict);
  if (origins || !outcome) return withLoss('leaves the choice to precedence', loss);
  const ofCause = new Set(cause.conflicts);
  // To settle these is what a new operator's level is for.
  const intended = new Set(place?.root.causes.flatMap(({ conflicts }) => conflicts));
  const alike: SymbolId[] = [];
  let alsoChanged = 0;
  for (const [index, other] of context.tables.conflicts.entries()) {
    const result = outcomeOf(other);
    if (result === outcome && ofCause.has(other)) alike.push(other.token);
    // Without precedence, a parser takes the first action of a conflict.
    else if ((result ?? 'first') !== 'first' && !intended.has(other)) alsoChanged++;
    if (index % PAIRS_PER_PAUSE === 0) yield;
  }
  const tokens = listed(symbolNames(asWritten(context.analysis), new Set(alike)), 3);
  const own =
    outcome === 'neither' && loss
      ? `rejects ${loss.text}`
      : withLoss(describe(context, cause, conflict, outcome, tokens), loss);
  return alsoChanged > 0
    ? `${own}; also changes the parse at ${counted(alsoChanged, 'other conflict')}`
    : own;
}

function describe(
  context: FixContext,
  cause: ConflictCause,
  conflict: Conflict,
  outcome: Outcome,
  tokens: string,
): string {
  const grammar = asWritten(context.analysis);
  const rule = grammar.productions[cause.production];
  const winner: Action = outcome === 'first' ? conflict.first : conflict.second;
  if (outcome === 'first' && isDangling(context, cause))
    return `${tokens} goes with the nearest ${grammar.symbols[rule.rhs[0]].name}`;
  const example = conflict.kind === 'shift-reduce' && bracketed(context, rule, conflict.first, outcome);
  if (outcome === 'neither') return example ? `rejects ${example}` : `makes ${tokens} a syntax error here`;
  if (example) return `reads ${example}`;
  return winner.kind === 'shift'
    ? `shifts ${tokens}`
    : `reduces “${productionText(grammar, winner.production)}” before ${tokens}`;
}

/** `(e + e) * e` or `e + (e * e)`, where the two rules overlap like that. */
function bracketed({ analysis, tables }: FixContext, rule: Production, first: Action, outcome: Outcome) {
  const grammar = asWritten(analysis);
  const [item] = actionItems(tables, first);
  const shared = dotOf(tables.shape, item);
  const reduced = symbolNames(grammar, rule.rhs);
  const shifted = symbolNames(grammar, grammar.productions[tables.shape.itemProduction[item]].rhs);
  const all = [...reduced, ...shifted.slice(shared)];
  if (shared === 0 || shared >= reduced.length || all.length > MAX_SYMBOLS) return undefined;
  if (outcome === 'neither') return all.join(' ');
  return outcome === 'first'
    ? `${reduced.slice(0, -shared).join(' ')} (${shifted.join(' ')})`
    : `(${reduced.join(' ')}) ${shifted.slice(shared).join(' ')}`;
}
