import type { Task } from '../../text/task';
import type { CompiledLexer, ModeAutomata } from '../compile';
import type { Lexer } from '../lexer';
import { findBackingUp, type BackingUp } from './backing-up';
import { measureStates } from './state-costs';
import { successorsOf } from './state-graph';
import { tableSize, type TableSize } from './table-size';

export interface RuleCost {
  /** What deleting it would save, over all modes. Missing if one of its modes could not be measured. */
  readonly states: number | undefined;
  /** The worst of its modes. */
  readonly backingUp: (BackingUp & { readonly mode: number }) | undefined;
}

export interface LexerCosts {
  /** By mode. Undefined where it passed the state limit. */
  readonly modes: readonly (TableSize | undefined)[];
  /** Over the modes that were built. `classes` is the largest mode's. */
  readonly total: TableSize;
  /** By rule, for those that are in some mode. */
  readonly rules: ReadonlyMap<number, RuleCost>;
}

interface ModeCosts {
  readonly size: TableSize;
  readonly states: ReadonlyMap<number, number>;
  readonly backups: ReadonlyMap<number, BackingUp>;
}

export function* measureLexer({ lexer, automata }: CompiledLexer): Task<LexerCosts> {
  const measured = new Map<ModeAutomata, ModeCosts>();
  const modes: (TableSize | undefined)[] = [];
  const rules = new Map<number, RuleCost>();
  const total = { states: 0, classes: 0, tableBytes: 0 };
  for (const [mode, built] of automata.entries()) {
    const own = lexer.modes[mode].rules;
    const costs = built && (measured.get(built) ?? (yield* measureMode(lexer, own, built)));
    modes.push(costs?.size);
    if (built && costs) {
      measured.set(built, costs);
      total.states += costs.size.states;
      total.classes = Math.max(total.classes, costs.size.classes);
      total.tableBytes += costs.size.tableBytes;
    }
    for (const rule of own) {
      if (rule === lexer.defaultRule) continue;
      const before = rules.get(rule) ?? { states: 0, backingUp: undefined };
      const [states, backup] = [costs?.states.get(rule), costs?.backups.get(rule)];
      rules.set(rule, {
        states: states === undefined || before.states === undefined ? undefined : before.states + states,
        backingUp: backup && isWorse(backup, before.backingUp) ? { ...backup, mode } : before.backingUp,
      });
    }
  }
  return { modes, total, rules };
}

function* measureMode(lexer: Lexer, rules: readonly number[], automata: ModeAutomata): Task<ModeCosts> {
  yield;
  const successors = successorsOf(automata.matches);
  return {
    size: tableSize(automata.dfa, lexer),
    states: yield* measureStates(lexer, rules, automata, successors),
    backups: yield* findBackingUp(lexer, automata, successors),
  };
}

function isWorse(backup: BackingUp, known: BackingUp | undefined): boolean {
  return !known || backup.distance > known.distance || (!!backup.quadraticOn && !known.quadraticOn);
}
