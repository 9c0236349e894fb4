import { isCompiled, type Analysis, type CompiledAnalysis } from '../../analysis/analysis';
import { diagnosticsOfCauses, isConflictDiagnostic } from '../../analysis/diagnostics/conflicts';
import { once } from '../../collections/memo';
import type { Grammar, SymbolId } from '../../grammar/grammar';
import { actionItems } from '../../grammar/lr/conflict-causes';
import type { Action, Conflict } from '../../grammar/lr/decision';
import { keptDecisions } from '../../grammar/lr/tables';
import { symbolNames } from '../../grammar/spelling';
import type { Diagnostic } from '../../text/diagnostic';
import { listed } from '../../text/wording';

/** The conflicts of an earlier version, by rules and token. It is small, and holds no tables. */
export interface Baseline {
  readonly conflicts: ReadonlySet<string>;
  /** Each side of an inadequacy with too many pairs to list. Any two of these on one token count as a pair. */
  readonly crowded: ReadonlySet<string>;
  /** The messages of the other errors that those conflicts caused. */
  readonly consequences: ReadonlySet<string>;
}

/** Past this many actions in one inadequacy, its pairs are too many to list. */
const MAX_RIVALS = 32;

/** A file's conflicts as a baseline. Nothing when it has no tables, so that they are not known. */
export function baselineOf(analysis: Analysis, diagnostics = analysis.diagnostics): Baseline | undefined {
  if (!isCompiled(analysis)) return undefined;
  const sidesOf = sideFinder(analysis);
  const pairs = new Set<string>();
  const crowded = new Set<string>();
  for (const { token, open, conflicts } of keptDecisions(analysis.tables)) {
    if (open.length > MAX_RIVALS) {
      for (const action of open) for (const side of sidesOf(token, action)) crowded.add(side);
      continue;
    }
    // Which of the open pairs a generator counts depends on the order of the rules, so all are kept.
    const rivals = open.flatMap((first, index) => open.slice(index + 1).map((second) => ({ first, second })));
    for (const { first, second } of [...conflicts, ...rivals])
      for (const one of sidesOf(token, first))
        for (const other of sidesOf(token, second)) pairs.add(pairKey(one, other));
  }
  const consequences = diagnostics.filter(isConsequence).map(({ message }) => message);
  return { conflicts: pairs, crowded, consequences: new Set(consequences) };
}

/** A conflict is old if the same two rules competed for the same token, in whatever state. */
export function newConflicts(old: Baseline, current: Analysis): Conflict[] {
  if (!isCompiled(current)) return [];
  const sidesOf = sideFinder(current);
  const wereRivals = (one: string, other: string) =>
    old.conflicts.has(pairKey(one, other)) || (old.crowded.has(one) && old.crowded.has(other));
  return current.tables.conflicts.filter(({ token, first, second }) => {
    const others = sidesOf(token, second);
    return !sidesOf(token, first).some((one) => others.some((other) => wereRivals(one, other)));
  });
}

/** For `check --baseline`: new conflicts are errors, and old ones fail nothing. Other errors stay. */
export function judgeByBaseline(old: Baseline, current: Analysis, all: readonly Diagnostic[]): Diagnostic[] {
  const marked = markedAsNew(old, current, all, 'since the baseline');
  return all.map((found): Diagnostic => {
    const message = marked.get(found);
    if (message) return { ...found, message, severity: 'error' };
    const isOld =
      isConflictDiagnostic(found) || (isConsequence(found) && old.consequences.has(found.message));
    return isOld ? { ...found, severity: 'hint' } : found;
  });
}

/** For the editor: a new conflict says so, and is at least a warning even if `%expect` still adds up. */
export function markNewSinceSave(old: Baseline, current: Analysis, all: readonly Diagnostic[]): Diagnostic[] {
  const marked = markedAsNew(old, current, all, 'since the last save');
  return all.map((found): Diagnostic => {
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
function markedAsNew(
  old: Baseline,
  current: Analysis,
  diagnostics: readonly Diagnostic[],
  since: string,
): Map<Diagnostic, string> {
  const messages = new Map<Diagnostic, string>();
  const added = new Set(newConflicts(old, current));
  if (added.size === 0 || !isCompiled(current)) return messages;
  for (const [cause, found] of diagnosticsOfCauses(current, diagnostics)) {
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

/** Gives the keys of an action on a token: one for each of its rules, since a shift can serve several. */
function sideFinder({ grammar, tables }: CompiledAnalysis): (token: SymbolId, action: Action) => string[] {
  const rules = once(() => ruleKeys(grammar));
  return (token, action) =>
    actionItems(tables, action).map(
      (item) =>
        `${grammar.symbols[token].name}\n${action.kind} ${rules()[tables.shape.itemProduction[item]]}`,
    );
}

function pairKey(one: string, other: string): string {
  return one < other ? `${one}\n${other}` : `${other}\n${one}`;
}

/** Mid-rule actions are numbered through the file, so one goes by its rule and its place there. */
export function ruleKeys({ symbols, productions }: Grammar): string[] {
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
