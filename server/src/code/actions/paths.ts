import { uniqueBy } from '../../collections/groups';
import type { ModeChange, Outcome } from '../../lexer/action';

/** What one way through some code has done so far. */
export interface Path extends Omit<Outcome, 'token'> {
  /** The path went through a macro from another file, which may have returned. */
  readonly mayHaveReturned?: boolean;
  /** The path called something like `yyerror`. */
  readonly reportsError?: boolean;
}

export type Paths = readonly Path[];

export const START: Paths = [{ modeChanges: [] }];
export const UNKNOWN_JUMP: ModeChange = { kind: 'jump', target: { kind: 'unknown' } };

/** Each `if` can double the paths. Past this many paths, their mode changes count as unknown. */
const MAX_PATHS = 64;

export function union(first: Paths, second: Paths): Paths {
  if (first === second || second.length === 0) return first;
  if (first.length === 0) return second;
  const paths = distinct([...first, ...second]);
  if (paths.length === first.length) return first;
  if (paths.length <= MAX_PATHS) return paths;
  return distinct(paths.map((path) => ({ ...path, modeChanges: [UNKNOWN_JUMP] })));
}

export function distinct<T extends Path & Partial<Outcome>>(paths: readonly T[]): T[] {
  return uniqueBy(paths, keyOf);
}

export function keyOf(path: Path & Partial<Outcome>): string {
  const { token, modeChanges, more, keep, rejects, movesInput, aborts, mayHaveReturned, reportsError } = path;
  const flags = [more, rejects, movesInput, aborts, mayHaveReturned, reportsError];
  const bits = flags.reduce((sum, flag) => 2 * sum + (flag ? 1 : 0), 0);
  // Most paths have neither a token nor a mode change, and JSON would take most of an action's time.
  return `${bits} ${keep} ${token && JSON.stringify(token)} ${modeChanges.length && JSON.stringify(modeChanges)}`;
}

export function withEffects(paths: Paths, effects: Partial<Path>): Paths {
  return paths.map((path) => ({ ...path, ...effects }));
}

export function withModeChange(paths: Paths, change: ModeChange): Paths {
  return paths.map((path) => {
    // `YY_START` may have been read before the earlier change, or after it.
    const isStale = change.kind !== 'pop' && change.target.kind === 'current' && path.modeChanges.length > 0;
    const added: ModeChange = isStale ? { kind: change.kind, target: { kind: 'unknown' } } : change;
    return { ...path, modeChanges: [...path.modeChanges, added] };
  });
}
