import type { CompiledAnalysis } from '../../analysis/analysis';
import { asWritten } from '../../analysis/as-written';
import { otherRules } from '../../analysis/diagnostics/conflict-message';
import { rootDiagnostic, type ConflictDiagnostic } from '../../analysis/diagnostics/conflicts';
import { closureOf } from '../../collections/closure';
import { group, groupBy } from '../../collections/groups';
import { once, remembered } from '../../collections/memo';
import type { ProductionId, SymbolId } from '../../grammar/grammar';
import { actionItems } from '../../grammar/lr/conflict-causes';
import type { RootCause } from '../../grammar/lr/root-causes';
import type { Tables } from '../../grammar/lr/tables';
import { rhsOf, type Item, type Shape } from '../../grammar/shape';
import { changedSpan } from '../../text/changed-span';
import type { Span } from '../../text/span';
import { mapEach, type Task } from '../../text/task';

/** How a version differs from an earlier one. */
export interface Edit {
  readonly earlierText: string;
  /** The rules that are new, or have a new precedence mark. */
  readonly changed: readonly ProductionId[];
  readonly hadPrecedence: (token: SymbolId) => boolean;
}

/** Past this many changed rules, only one that takes part in a conflict is blamed for it. */
const MAX_SUSPECTS = 50;
/** An edit to something other than rules is blamed only if it is this short. */
const MAX_EDITED_LINES = 3;

/** Moves the diagnostics of new conflicts to what the edit changed. Those of one change become one. */
export function* shownOnEdit(
  analysis: CompiledAnalysis,
  edit: Edit,
  added: readonly ConflictDiagnostic[],
): Task<ConflictDiagnostic[]> {
  const { grammar, tables } = analysis;
  const blame = ruleBlamer(analysis, edit.changed);
  const editedLine = once(() => [shortEdit(analysis, edit.earlierText)]);
  const placed = yield* mapEach(added, (found) => {
    const production = found.root.unranked.some(edit.hadPrecedence) ? undefined : blame(found.root);
    const span = production === undefined ? editedLine()[0] : grammar.productions[production].span;
    // A token's lack of a precedence is not at fault for what another rule has brought about.
    const isIndirect = production !== undefined && !partiesTo(tables, found.root).includes(production);
    return {
      found: isIndirect ? { ...found, root: { ...found.root, unranked: [] } } : found,
      production,
      span,
    };
  });
  const byPlace = groupBy(placed, ({ found, span }) =>
    span && found.root.unranked.length === 0 ? `${found.code} ${found.severity} ${span.start}` : found,
  );
  return yield* mapEach([...byPlace.values()], (alike) => {
    const [{ found, production, span }] = alike;
    if (!span) return found;
    const causes = alike.flatMap((each) => each.found.root.causes);
    const related = otherRules(asWritten(analysis), tables, causes, production);
    return { ...rootDiagnostic(analysis, { ...found.root, causes }, found.severity), span, related };
  });
}

/** Gives the changed rule that takes part in a conflict, or else the one that most likely leads to it. */
function ruleBlamer(
  { tables }: CompiledAnalysis,
  changed: readonly ProductionId[],
): (root: RootCause) => ProductionId | undefined {
  const { shape } = tables;
  const isChanged = new Set(changed);
  const [starters, enders] = [cornerFinder(shape, 'left'), cornerFinder(shape, 'right')];
  return (root) => {
    const [{ tokens, production: reduced, rival }] = root.causes;
    const party = partiesTo(tables, root).find((id) => isChanged.has(id));
    if (party !== undefined || changed.length > MAX_SUSPECTS) return party;
    if (changed.length < 2) return changed.at(0);
    // A rule brings a conflict if it puts the token after a rival, or a rival where the other one starts.
    const clues = [reduced, rival].flatMap((id) => [starters(shape.lhs[id]), enders(shape.lhs[id])]);
    clues.push(starters(tokens[0]));
    const scores = changed.map(
      (id) => clues.filter((clue) => rhsOf(shape, id).some((each) => clue.has(each))).length,
    );
    const best = Math.max(...scores);
    return best > 0 ? changed[scores.indexOf(best)] : undefined;
  };
}

function partiesTo(tables: Tables, { production, causes }: RootCause): ProductionId[] {
  const shifted = actionItems(tables, causes[0].conflicts[0].first).map(
    (item) => tables.shape.itemProduction[item],
  );
  return [production, ...causes.flatMap((cause) => [cause.production, cause.rival]), ...shifted];
}

/** Gives the symbols whose text can start, or end, with that of a given one. */
function cornerFinder(shape: Shape, side: 'left' | 'right'): (symbol: SymbolId) => ReadonlySet<SymbolId> {
  const { uses, itemProduction, itemSymbol, firstItem, nullable, lhs } = shape;
  const step = side === 'left' ? -1 : 1;
  const isCorner = (item: Item) => {
    const id = itemProduction[item];
    const end = side === 'left' ? firstItem[id] - 1 : firstItem[id + 1] - 1;
    let at = item + step;
    while (at !== end && nullable[itemSymbol[at]]) at += step;
    return at === end;
  };
  const parents = (symbol: SymbolId) => {
    const found: SymbolId[] = [];
    for (const item of group(uses, symbol)) if (isCorner(item)) found.push(lhs[itemProduction[item]]);
    return found;
  };
  const known = new Map<SymbolId, Set<SymbolId>>();
  return (symbol) => remembered(known, symbol, () => closureOf([symbol], parents));
}

/** The first line of the text's one short change, without its indentation. */
function shortEdit({ file: { text, lines } }: CompiledAnalysis, earlierText: string): Span | undefined {
  const { start, end } = changedSpan(text, earlierText);
  const first = lines.lineAt(start);
  if (text === earlierText || lines.lineAt(end) - first >= MAX_EDITED_LINES) return undefined;
  const line = lines.lineSpan(first);
  return { start: line.start + Math.max(0, text.slice(line.start, line.end).search(/\S/)), end: line.end };
}
