import type { CompiledLexer } from './compile';
import { holdsRule, NO_RULE, type Rule } from './lexer';

function isExact({ broken, approximation }: Rule): boolean {
  return !broken && approximation === undefined;
}

/** Whether a mode can yield a token of the rule. Where that is unknown, it can. */
export function canYield({ lexer, automata }: CompiledLexer, mode: number, rule: number): boolean {
  if (rule < 0) return true;
  const built = automata[mode];
  return built && isExact(lexer.rules[rule])
    ? built.liveRules.has(rule)
    : holdsRule(lexer.modes[mode].rules, rule);
}

/** The rules that some mode holds and no mode can yield. */
export function deadRules({ lexer, automata }: CompiledLexer): number[] {
  const live = new Uint8Array(lexer.rules.length);
  automata.forEach((built, mode) =>
    (built?.liveRules ?? lexer.modes[mode].rules).forEach((rule) => (live[rule] = 1)),
  );
  const isDead = (rule: number) => !live[rule] && isExact(lexer.rules[rule]);
  return [...new Set(lexer.modes.flatMap(({ rules }) => rules.filter(isDead)))];
}

/** Searches frames, not modes: a frame's `popOn` hides that rule's own operation. */
export function reachableModes(compiled: CompiledLexer): Set<number> {
  const { modes, startMode } = compiled.lexer;
  const frames = new Map([[`${startMode} ${NO_RULE}`, { mode: startMode, popOn: NO_RULE }]]);
  const untried = modes.map(({ operations }) => new Map(operations));
  for (const frame of frames.values()) {
    for (const [rule, operation] of untried[frame.mode]) {
      if (rule === frame.popOn) continue;
      // Only a jump leads to another frame each time.
      if (operation.kind !== 'jump') untried[frame.mode].delete(rule);
      if (operation.kind === 'pop' || !canYield(compiled, frame.mode, rule)) continue;
      const popOn = operation.kind === 'push' ? operation.popOn : frame.popOn;
      frames.set(`${operation.mode} ${popOn}`, { mode: operation.mode, popOn });
    }
  }
  return new Set(Array.from(frames.values(), ({ mode }) => mode));
}
