import type { Action, ModeChange, NameUse } from './action';
import type { CompiledLexer } from './compile';
import type { Lexer } from './lexer';
import { canYield } from './reachability';

/**
 * The modes that a lexer with actions may enter. It errs towards "may": code can keep a mode in a
 * variable or hand it to a function, so a name that is not plainly a target counts as entered.
 * `fromOutside` are those that another file enters.
 */
export function enterableModes(compiled: CompiledLexer, fromOutside: readonly number[] = []): Set<number> {
  const { modes, rules, startMode, otherCode, modesByName } = compiled.lexer;
  const targetsOf = rules.map(({ action }) => (action ? targetsOfAction(action) : []));
  const computesTargets =
    rules.some(({ action }) => action && actionComputesMode(action, compiled.lexer)) ||
    computesMode(otherCode?.modeChanges ?? [], modesByName);
  const plainTargets = new Set(targetsOf.flat());
  const outsideTargets = new Set(otherCode && namedTargets(otherCode.modeUses, otherCode.modeChanges));

  const entered = new Set([startMode, ...fromOutside]);
  modes.forEach(({ name }, mode) => {
    const mayBeComputed = otherCode?.names.has(name) && (computesTargets || !plainTargets.has(name));
    if (mayBeComputed || outsideTargets.has(name)) entered.add(mode);
  });
  for (const mode of entered) {
    const { endRule } = modes[mode];
    const running = modes[mode].rules.filter((rule) => canYield(compiled, mode, rule));
    for (const rule of endRule === undefined ? running : [...running, endRule]) {
      for (const name of targetsOf[rule]) entered.add(modesByName?.get(name) ?? startMode);
    }
  }
  return entered;
}

/** The names of the modes that an action may switch to. */
export function targetsOfAction({ modeUses, outcomes }: Action): string[] {
  const changes = outcomes.flatMap(({ modeChanges }) => modeChanges);
  return namedTargets(modeUses, changes);
}

/** A mode that code gives by its number is in `changes` alone. */
function namedTargets(uses: readonly NameUse[], changes: readonly ModeChange[]): string[] {
  const names = uses.map(({ name }) => name);
  for (const change of changes)
    if (change.kind !== 'pop' && change.target.kind === 'name') names.push(change.target.name);
  return names;
}

/** Where an action computes a mode, every mode that code names may be entered. */
export function actionComputesMode({ outcomes }: Action, { modesByName }: Lexer): boolean {
  return outcomes.some(({ modeChanges }) => computesMode(modeChanges, modesByName));
}

function computesMode(changes: readonly ModeChange[], modes: Lexer['modesByName']): boolean {
  return changes.some(
    (change) =>
      change.kind !== 'pop' &&
      (change.target.kind === 'unknown' ||
        (change.target.kind === 'name' && !modes?.has(change.target.name))),
  );
}
