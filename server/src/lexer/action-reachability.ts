import type { ModeChange } from './action';
import type { CompiledLexer } from './compile';
import { canYield } from './reachability';

/**
 * The modes that a lexer with actions may enter. It errs towards "may": code can keep a mode in a
 * variable or hand it to a function, so a name that is not plainly a target counts as entered.
 */
export function enterableModes(compiled: CompiledLexer): Set<number> {
  const { modes, rules, startMode, otherCode } = compiled.lexer;
  const changesOf = rules.map(
    ({ action }) => action?.outcomes.flatMap(({ modeChanges }) => modeChanges) ?? [],
  );
  const targetsOf = rules.map(({ action }) => action?.modeUses.map(({ name }) => name) ?? []);
  const byName = new Map(modes.map(({ name }, mode) => [name, mode]));
  const isComputed = (change: ModeChange) =>
    change.kind !== 'pop' &&
    (change.target.kind === 'unknown' || (change.target.kind === 'name' && !byName.has(change.target.name)));
  const computesTargets = [...changesOf.flat(), ...(otherCode?.modeChanges ?? [])].some(isComputed);
  const plainTargets = new Set(targetsOf.flat());
  const outsideTargets = new Set(otherCode?.modeUses.map(({ name }) => name));

  const entered = new Set([startMode]);
  modes.forEach(({ name }, mode) => {
    const mayBeComputed = otherCode?.names.has(name) && (computesTargets || !plainTargets.has(name));
    if (mayBeComputed || outsideTargets.has(name)) entered.add(mode);
  });
  for (const mode of entered) {
    const { endRule } = modes[mode];
    const running = modes[mode].rules.filter((rule) => canYield(compiled, mode, rule));
    for (const rule of endRule === undefined ? running : [...running, endRule]) {
      for (const name of targetsOf[rule]) entered.add(byName.get(name) ?? startMode);
    }
  }
  return entered;
}
