import { isCompiled, type Analysis, type CompiledAnalysis } from '../../analysis/analysis';
import { asWritten } from '../../analysis/as-written';
import { isConflictDiagnostic, narrowed } from '../../analysis/diagnostics/conflicts';
import { derived, once } from '../../collections/memo';
import type { Grammar, SymbolId } from '../../grammar/grammar';
import { actionItems, type ConflictCause } from '../../grammar/lr/conflict-causes';
import type { Action, Conflict } from '../../grammar/lr/decision';
import { keptDecisions } from '../../grammar/lr/tables';
import { symbolNames } from '../../grammar/spelling';
import { inFileOrder, type Diagnostic } from '../../text/diagnostic';
import { visitEach, type Task } from '../../text/task';
import { listed } from '../../text/wording';
import { shownOnEdit } from './blame-edit';

/** The conflicts of an earlier version, by rules and token. It holds no tables. */
export interface Baseline {
  readonly conflicts: ReadonlySet<string>;
  /** Each side of an inadequacy with too many pairs to list. Any two of these on one token count as a pair. */
  readonly crowded: ReadonlySet<string>;
  /** The messages of the other errors that those conflicts caused. */
  readonly consequences: ReadonlySet<string>;
  /** The codes of the conflicts that the file expected. */
  readonly expected: ReadonlySet<string>;
  /** These tell what an edit has changed. The rules are listed only once there is a new conflict. */
  readonly text: string;
  readonly outline: () => GrammarOutline;
}

interface GrammarOutline {
  readonly rules: ReadonlySet<string>;
  /** The tokens that have a precedence. */
  readonly ranked: ReadonlySet<string>;
}

/** Past this many actions in one inadequacy, its pairs are too many to list. */
const MAX_RIVALS = 32;

/** A file's conflicts as a baseline. Nothing when it has no tables, so that they are not known. */
export function* baselineOf(
  analysis: Analysis,
  diagnostics = analysis.diagnostics,
): Task<Baseline | undefined> {
  if (!isCompiled(analysis)) return undefined;
  const sidesOf = sideFinder(analysis);
  const pairs = new Set<string>();
  const crowded = new Set<string>();
  const undecided = keptDecisions(analysis.tables).filter(
    ({ open, conflicts }) => open.length > 1 || conflicts.length > 0,
  );
  yield* visitEach(undecided, ({ token, open, conflicts }) => {
    if (open.length > MAX_RIVALS) {
      for (const action of open) for (const side of sidesOf(token, action)) crowded.add(side);
      return;
    }
    // Which of the open pairs a generator counts depends on the order of the rules, so all are kept.
    const rivals = open.flatMap((first, index) => open.slice(index + 1).map((second) => ({ first, second })));
    for (const { first, second } of [...conflicts, ...rivals])
      for (const one of sidesOf(token, first))
        for (const other of sidesOf(token, second)) pairs.add(pairKey(one, other));
  });
  const consequences = diagnostics.filter(isConsequence).map(({ message }) => message);
  const conflicts = analysis.diagnostics.filter(isConflictDiagnostic);
  const warned = new Set(conflicts.flatMap(({ code, severity }) => (severity === 'hint' ? [] : code)));
  return {
    conflicts: pairs,
    crowded,
    consequences: new Set(consequences),
    expected: new Set(conflicts.flatMap(({ code }) => (warned.has(code) ? [] : code))),
    text: analysis.file.text,
    outline: lazyOutline(analysis.grammar),
  };
}

/** Made here, so that the closure keeps no tables alive. */
function lazyOutline(grammar: Grammar): () => GrammarOutline {
  return once(() => ({
    rules: new Set(withMarks(grammar, ruleKeys(grammar))),
    ranked: new Set(grammar.symbols.flatMap(({ name, precedence }) => (precedence ? name : []))),
  }));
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
  const added = new Set(newConflicts(old, current));
  return withNewOnEdit(old, current, all, added).map((found): Diagnostic => {
    const message = messageIfNew(current, found, added, 'since the baseline');
    if (message) return { ...found, message, severity: 'error' };
    const isOld =
      isConflictDiagnostic(found) || (isConsequence(found) && old.consequences.has(found.message));
    return isOld ? { ...found, severity: 'hint' } : found;
  });
}

/**
 * For the editor: a new conflict says so, and is at least a warning even if `%expect` still adds up.
 * `origin` is the version before the edits that conflicts are shown on, which may have been saved since.
 */
export function markNewSinceSave(
  old: Baseline | undefined,
  current: Analysis,
  all: readonly Diagnostic[],
  origin = old,
): Diagnostic[] {
  if (!origin) return [...all];
  const added = new Set(old && newConflicts(old, current));
  const older = new Set(
    origin === old ? [] : newConflicts(origin, current).filter((each) => !added.has(each)),
  );
  const placed = withNewOnEdit(origin, current, all, older);
  return (old ? withNewOnEdit(old, current, placed, added) : placed).map((found): Diagnostic => {
    const message = messageIfNew(current, found, added, 'since the last save');
    return message
      ? { ...found, message, severity: found.severity === 'error' ? 'error' : 'warning' }
      : found;
  });
}

function isConsequence({ code, severity }: Diagnostic): boolean {
  return severity === 'error' && (code === 'expect-mismatch' || code === 'useless-rule');
}

/** Parts the new conflicts from the old ones, which stay expected if they were, and shows them on the edit. */
function withNewOnEdit(
  old: Baseline,
  current: Analysis,
  all: readonly Diagnostic[],
  added: ReadonlySet<Conflict>,
): readonly Diagnostic[] {
  if (added.size === 0 || !isCompiled(current)) return all;
  const isNew = ({ conflicts }: ConflictCause) => conflicts.some((conflict) => added.has(conflict));
  const conflicts = all.filter(isConflictDiagnostic);
  const { rules, ranked } = old.outline();
  const edit = {
    earlierText: old.text,
    changed: withMarks(current.grammar, keysOf(current)).flatMap((key, id) => (rules.has(key) ? [] : id)),
    hadPrecedence: (token: SymbolId) => ranked.has(current.grammar.symbols[token].name),
  };
  return inFileOrder([
    ...all.filter((found) => !isConflictDiagnostic(found)),
    ...conflicts
      .flatMap((found) => narrowed(current, found, (cause) => !isNew(cause)))
      .map((found): Diagnostic => (old.expected.has(found.code) ? { ...found, severity: 'hint' } : found)),
    ...shownOnEdit(
      current,
      edit,
      conflicts.flatMap((found) => narrowed(current, found, isNew)),
    ),
  ]);
}

function messageIfNew(
  current: Analysis,
  found: Diagnostic,
  added: ReadonlySet<Conflict>,
  since: string,
): string | undefined {
  if (added.size === 0 || !isConflictDiagnostic(found) || !isCompiled(current)) return undefined;
  const conflicts = found.root.causes.flatMap((cause) => cause.conflicts);
  const tokensOf = (some: readonly Conflict[]) => new Set(some.map(({ token }) => token));
  const tokens = tokensOf(conflicts.filter((conflict) => added.has(conflict)));
  if (tokens.size === 0) return undefined;
  const part =
    tokens.size < tokensOf(conflicts).size ? ` on ${listed(symbolNames(asWritten(current), tokens))}` : '';
  return `New${part} ${since}: ${found.message}`;
}

/** Gives the keys of an action on a token: one for each of its rules, since a shift can serve several. */
function sideFinder(analysis: CompiledAnalysis): (token: SymbolId, action: Action) => string[] {
  const { grammar, tables } = analysis;
  return (token, action) =>
    actionItems(tables, action).map(
      (item) =>
        `${grammar.symbols[token].name}\n${action.kind} ${keysOf(analysis)[tables.shape.itemProduction[item]]}`,
    );
}

const keysOf = derived(({ grammar }: CompiledAnalysis) => ruleKeys(grammar));

/** A rule has changed if its precedence mark has. */
function withMarks({ symbols, productions }: Grammar, keys: readonly string[]): string[] {
  return keys.map((key, id) => {
    const { precedenceIsExplicit, precedenceSymbol = 0 } = productions[id];
    return precedenceIsExplicit ? `${key}\n${symbols[precedenceSymbol].name}` : key;
  });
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
