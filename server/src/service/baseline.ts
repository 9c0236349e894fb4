import type { Grammar, SymbolId } from '../grammar/grammar';
import { actionItems } from '../grammar/lr/conflict-causes';
import type { Action, Conflict } from '../grammar/lr/decision';
import { keptDecisions, type Tables } from '../grammar/lr/tables';
import { symbolNames } from '../grammar/spelling';
import type { Diagnostic } from '../text/diagnostic';
import { listed } from '../text/wording';
import type { Analysis } from './analysis';
import { diagnosticsOfCauses, isConflictDiagnostic } from './diagnostics/of-causes';

/** The conflicts of an earlier version, by rules and token. It is small, and holds no tables. */
export interface Baseline {
  readonly conflicts: ReadonlySet<string>;
  /** The messages of the other errors that those conflicts caused. */
  readonly consequences: ReadonlySet<string>;
}

/** Nothing when the file has no tables, so that its conflicts are not known. */
export function baselineOf(analysis: Analysis): Baseline | undefined {
  if (analysis.kind !== 'grammar' || !analysis.grammar || !analysis.tables) return undefined;
  const identify = identifier(analysis.grammar, analysis.tables);
  // Which of the open pairs a generator counts depends on the order of the rules, so all are kept.
  const conflicts = keptDecisions(analysis.tables).flatMap(({ token, open, conflicts }) => [
    ...conflicts.flatMap(({ first, second }) => identify(token, first, second)),
    ...open.flatMap((first, index) =>
      open.slice(index + 1).flatMap((second) => identify(token, first, second)),
    ),
  ]);
  const consequences = analysis.diagnostics.filter(isConsequence).map(({ message }) => message);
  return { conflicts: new Set(conflicts), consequences: new Set(consequences) };
}

/** A conflict is old if the same two rules competed for the same token, in whatever state. */
export function newConflicts(old: Baseline, current: Analysis): Conflict[] {
  if (current.kind !== 'grammar' || !current.grammar || !current.tables) return [];
  const identify = identifier(current.grammar, current.tables);
  return current.tables.conflicts.filter(
    ({ token, first, second }) => !identify(token, first, second).some((key) => old.conflicts.has(key)),
  );
}

/** For `check --baseline`: new conflicts are errors, and old ones fail nothing. Other errors stay. */
export function diagnosticsAgainstBaseline(old: Baseline, current: Analysis): Diagnostic[] {
  const marked = markedAsNew(old, current, 'since the baseline');
  return current.diagnostics.map((found): Diagnostic => {
    const message = marked.get(found);
    if (message) return { ...found, message, severity: 'error' };
    const isOld =
      isConflictDiagnostic(found) || (isConsequence(found) && old.consequences.has(found.message));
    return isOld ? { ...found, severity: 'hint' } : found;
  });
}

/** For the editor: a new conflict says so, and is at least a warning even if `%expect` still adds up. */
export function diagnosticsSinceSave(old: Baseline, current: Analysis): Diagnostic[] {
  const marked = markedAsNew(old, current, 'since the last save');
  return current.diagnostics.map((found): Diagnostic => {
    const message = marked.get(found);
    return message
      ? { ...found, message, severity: found.severity === 'error' ? 'error' : 'warning' }
      : found;
  });
}

function isConsequence({ code, severity }: Diagnostic): boolean {
  return severity === 'error' && (code === 'expect-mismatch' || code === 'useless-rule');
}

/** The new message of each diagnostic that has a new conflict. */
function markedAsNew(old: Baseline, current: Analysis, since: string): Map<Diagnostic, string> {
  const messages = new Map<Diagnostic, string>();
  const added = new Set(newConflicts(old, current));
  if (added.size === 0 || current.kind !== 'grammar' || !current.grammar) return messages;
  for (const [cause, found] of diagnosticsOfCauses(current)) {
    const tokens = new Set(
      cause.conflicts.filter((conflict) => added.has(conflict)).map(({ token }) => token),
    );
    if (!found || tokens.size === 0) continue;
    const part =
      tokens.size < cause.tokens.length ? ` on ${listed(symbolNames(current.grammar, tokens))}` : '';
    messages.set(found, `New${part} ${since}: ${found.message}`);
  }
  return messages;
}

/** Gives the keys of two competing actions: one for each pair of their rules, since a shift can serve several. */
function identifier(
  grammar: Grammar,
  tables: Tables,
): (token: SymbolId, first: Action, second: Action) => string[] {
  let rules: string[] | undefined;
  const sidesOf = (action: Action) => {
    const keys = (rules ??= ruleKeys(grammar));
    return actionItems(tables, action).map(
      (item) => `${action.kind} ${keys[tables.shape.itemProduction[item]]}`,
    );
  };
  return (token, first, second) =>
    sidesOf(first).flatMap((one) =>
      sidesOf(second).map((other) => [grammar.symbols[token].name, ...[one, other].sort()].join('\n')),
    );
}

/** Mid-rule actions are numbered through the file, so one goes by its rule and its place there. */
function ruleKeys({ symbols, productions }: Grammar): string[] {
  const isMidrule = (symbol: SymbolId) => symbols[symbol].role === 'midrule';
  const written = (part: readonly SymbolId[]) =>
    part.filter((symbol) => !isMidrule(symbol)).map((symbol) => symbols[symbol].name);
  const midrules = new Map<SymbolId, string>();
  const keys = productions.map(({ lhs, rhs }) => {
    const key = written([lhs, ...rhs]).join(' ');
    rhs.forEach((symbol, index) => {
      if (isMidrule(symbol)) midrules.set(symbol, `${key} {${written(rhs.slice(0, index)).length}}`);
    });
    return key;
  });
  return productions.map(({ lhs }, id) => midrules.get(lhs) ?? keys[id]);
}
