import { isCompiled, type Analysis } from '../../analysis/analysis';
import { asWritten } from '../../analysis/as-written';
import { isConflictDiagnostic, narrowed } from '../../analysis/diagnostics/conflicts';
import { once } from '../../collections/memo';
import type { Grammar, SymbolId } from '../../grammar/grammar';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import type { Conflict } from '../../grammar/lr/decision';
import { symbolNames } from '../../grammar/spelling';
import { inFileOrder, type Diagnostic } from '../../text/diagnostic';
import { mapEach, type Task } from '../../text/task';
import { listed } from '../../text/wording';
import { shownOnEdit } from './blame-edit';
import { findNewConflicts, findRivalries, type Rivalries } from './rivalries';
import { ruleKeys, ruleKeysOf } from './rule-keys';

/** The conflicts of an earlier version, by rules and token. It holds no tables. */
export interface Baseline {
  readonly rivalries: Rivalries;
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

/** A file's conflicts as a baseline. Nothing when it has no tables, so that they are not known. */
export function* baselineOf(
  analysis: Analysis,
  diagnostics = analysis.diagnostics,
): Task<Baseline | undefined> {
  if (!isCompiled(analysis)) return undefined;
  const rivalries = yield* findRivalries(analysis);
  const consequences = diagnostics.filter(isConsequence).map(({ message }) => message);
  const conflicts = analysis.diagnostics.filter(isConflictDiagnostic);
  const warned = new Set(conflicts.flatMap(({ code, severity }) => (severity === 'hint' ? [] : code)));
  return {
    rivalries,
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

export function* newConflicts(old: Baseline, current: Analysis): Task<Conflict[]> {
  return isCompiled(current) ? yield* findNewConflicts(old.rivalries, current) : [];
}

/** For `check --baseline`: new conflicts are errors, and old ones fail nothing. Other errors stay. */
export function* judgeByBaseline(
  old: Baseline,
  current: Analysis,
  all: readonly Diagnostic[],
): Task<Diagnostic[]> {
  const added = new Set(yield* newConflicts(old, current));
  return yield* mapEach(yield* withNewOnEdit(old, current, all, added), (found): Diagnostic => {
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
export function* markNewSinceSave(
  old: Baseline | undefined,
  current: Analysis,
  all: readonly Diagnostic[],
  origin = old,
): Task<Diagnostic[]> {
  if (!origin) return [...all];
  const added = new Set(old && (yield* newConflicts(old, current)));
  const older = new Set(
    origin === old ? [] : (yield* newConflicts(origin, current)).filter((each) => !added.has(each)),
  );
  const placed = yield* withNewOnEdit(origin, current, all, older);
  const shown = old ? yield* withNewOnEdit(old, current, placed, added) : placed;
  return yield* mapEach(shown, (found): Diagnostic => {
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
function* withNewOnEdit(
  old: Baseline,
  current: Analysis,
  all: readonly Diagnostic[],
  added: ReadonlySet<Conflict>,
): Task<readonly Diagnostic[]> {
  if (added.size === 0 || !isCompiled(current)) return all;
  const isNew = ({ conflicts }: ConflictCause) => conflicts.some((conflict) => added.has(conflict));
  const conflicts = all.filter(isConflictDiagnostic);
  yield;
  const { rules, ranked } = old.outline();
  yield;
  const edit = {
    earlierText: old.text,
    changed: withMarks(current.grammar, ruleKeysOf(current)).flatMap((key, id) => (rules.has(key) ? [] : id)),
    hadPrecedence: (token: SymbolId) => ranked.has(current.grammar.symbols[token].name),
  };
  const oldOnes = yield* mapEach(conflicts, (found) => narrowed(current, found, (cause) => !isNew(cause)));
  const newOnes = yield* mapEach(conflicts, (found) => narrowed(current, found, isNew));
  return inFileOrder([
    ...all.filter((found) => !isConflictDiagnostic(found)),
    ...oldOnes
      .flat()
      .map((found): Diagnostic => (old.expected.has(found.code) ? { ...found, severity: 'hint' } : found)),
    ...(yield* shownOnEdit(current, edit, newOnes.flat())),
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

/** A rule has changed if its precedence mark has. */
function withMarks({ symbols, productions }: Grammar, keys: readonly string[]): string[] {
  return keys.map((key, id) => {
    const { precedenceIsExplicit, precedenceSymbol = 0 } = productions[id];
    return precedenceIsExplicit ? `${key}\n${symbols[precedenceSymbol].name}` : key;
  });
}
