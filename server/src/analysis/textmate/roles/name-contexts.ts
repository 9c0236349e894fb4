import { groupBy } from '../../../collections/groups';
import { remembered } from '../../../collections/memo';
import type { SymbolId } from '../../../grammar/grammar';
import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';
import type { Neighbour, Role, Site } from './name-sites';
import type { Outline } from './outline';

/** Stands for a line's edge, and for each token that no short pattern can tell. */
const UNKNOWN = -1;
/** Stands for a name after the name. */
export const ANY_NAME = -2;

/** A role for a name that has one of these tokens before it, and one of those after it. An empty list stands for any. */
export interface NameContext {
  readonly role: Role;
  readonly before: readonly SymbolId[];
  readonly after: readonly SymbolId[];
}

/** What one neighbour plainly shows, such as a call's `(`, outweighs the other readings. */
const WEIGHTS: Partial<Record<Role, number>> = { call: 12, function: 8, key: 4 };

/** A name is seldom on a later line than the keyword or the sign that introduces it. */
const CLINGS = /[a-z]|^(?:[@#$`'.]|::|->|\?\.)$/;
const MARKS = /^[(:{]$/;

interface Verdict {
  weight: number;
  /** Undefined where two roles are as likely. */
  role: Role | undefined;
}

/** The shortest contexts that decide a name's role. The first that fits holds, and where none does, `usual`. */
export function* findNameContexts(
  budget: Budget,
  outline: Outline,
  sites: readonly Site[],
  usual: Role,
): Task<NameContext[]> {
  const table = yield* weighSites(budget, outline, sites);
  const settled = (verdict: Verdict | undefined) =>
    verdict?.role === undefined || verdict.role === 'plain' ? usual : verdict.role;
  const roleAt = (before: number, after: number) => settled(table.get(before)?.get(after));
  const pairs: NameContext[] = [];
  const byBefore: NameContext[] = [];
  for (const [before, row] of table) {
    if (budget.isDueAfter(row.size / 8)) yield;
    if (before === UNKNOWN) continue;
    const own = roleAt(before, UNKNOWN);
    if (own !== usual) byBefore.push({ role: own, before: [before], after: [] });
    const exceptions = [...row.keys()].filter(
      (after) =>
        after !== UNKNOWN && roleAt(before, after) !== (own === usual ? roleAt(UNKNOWN, after) : own),
    );
    for (const [role, after] of groupBy(exceptions, (each) => roleAt(before, each)))
      pairs.push({ role, before: [before], after: after.sort((a, b) => a - b) });
  }
  const afters = [...(table.get(UNKNOWN)?.keys() ?? [])].filter((after) => after !== UNKNOWN);
  const byAfter = Array.from(
    groupBy(afters, (after) => roleAt(UNKNOWN, after)),
    ([role, after]) => ({ role, before: [], after }),
  );
  return [...merged(pairs), ...merged(byBefore), ...byAfter.filter(({ role }) => role !== usual)];
}

/** By the token before, and then by the one after. */
function* weighSites(
  budget: Budget,
  outline: Outline,
  sites: readonly Site[],
): Task<Map<number, Map<number, Verdict>>> {
  const { spellings, lexemes } = outline.lexicon;
  const names = new Set(lexemes.flatMap(({ isBareName, terminals }) => (isBareName ? terminals : [])));
  const table = new Map<number, Map<number, Verdict>>();
  const weigh = (before: number, after: number, role: Role, weight: number) => {
    const row = remembered(table, before, () => new Map());
    const known = row.get(after);
    if (!known || known.weight < weight) row.set(after, { role, weight });
    else if (known.weight === weight && known.role !== role) known.role = undefined;
  };
  const seen = new Set<string>();
  const keyOf = (side: readonly Neighbour[]) => side.map((each) => each.terminal * 2 + Number(each.isLoose));
  for (const { role, before, after } of sites) {
    if (seen.size === seen.add([role, keyOf(before), keyOf(after)].join(' ')).size) continue;
    if (budget.isDueAfter((before.length * after.length) / 32)) yield;
    const rows = before.filter(({ terminal }) => spellings.has(terminal));
    const mayStartLine =
      before.length === 0 ||
      before.some(({ terminal, isLoose }) => isLoose || !CLINGS.test(outline.textOf(terminal)));
    const needsMark = role !== 'plain' && after.every(({ terminal }) => MARKS.test(outline.textOf(terminal)));
    for (const { terminal, isLoose } of rows)
      weigh(terminal, UNKNOWN, role, needsMark ? 0 : 1 + Number(!isLoose));
    for (const { terminal, isLoose } of after) {
      if (!names.has(terminal) && (!spellings.has(terminal) || outline.isKeyword(terminal))) continue;
      const column = names.has(terminal) ? ANY_NAME : terminal;
      const isMark = outline.textOf(terminal) === (role === 'key' ? ':' : '(');
      const weight = Number(!isLoose) + (isMark ? (WEIGHTS[role] ?? 0) : 0);
      if (mayStartLine) weigh(UNKNOWN, column, role, weight);
      for (const row of rows) weigh(row.terminal, column, role, weight + Number(!row.isLoose));
    }
  }
  return table;
}

function merged(contexts: readonly NameContext[]): NameContext[] {
  const groups = groupBy(contexts, ({ role, after }) => `${role} ${after.join()}`);
  return Array.from(groups.values(), (alike) => ({
    ...alike[0],
    before: alike.flatMap(({ before }) => before),
  }));
}
