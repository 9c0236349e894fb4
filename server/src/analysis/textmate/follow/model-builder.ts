import { closureOf } from '../../../collections/closure';
import { remembered } from '../../../collections/memo';
import type { Label, LexerModel, Reader } from '../../../emit/textmate/model';
import { charsIn } from '../../../emit/textmate/rule-shape';
import { EMPTY_ACTION, NO_TOKEN, type ModeChange, type Outcome } from '../../../lexer/action';
import { difference } from '../../../lexer/charset/charset';
import { compileRules, type CompiledLexer } from '../../../lexer/compile';
import { DEAD, type TokenDfa } from '../../../lexer/dfa/dfa';
import { dfaBudget } from '../../../lexer/dfa/dfa-budget';
import { minimize } from '../../../lexer/dfa/minimal-dfa';
import { buildMatchDfa } from '../../../lexer/dfa/subset-construction';
import { breakTies } from '../../../lexer/dfa/tie-break';
import { NO_RULE, type Lexer, type Mode, type Rule } from '../../../lexer/lexer';
import { anyOf, choice, literal, repeat, sequence, type Pattern } from '../../../lexer/pattern';
import type { Budget } from '../../../text/budget';
import { LimitExceeded } from '../../../text/limits';
import type { Task } from '../../../text/task';
import type { Reading } from './reading';
import type { StackChange } from './trials';

const ANY_BYTE = [0, 0x100];

/** Collects the rules and modes of a lexer's model, and gives it automata. */
export class ModelBuilder {
  readonly rules: Rule[];
  readonly modes: Mode[];
  readonly labels = new Map<number, Label>();
  readonly folded = new Map<number, number>();
  readonly guessed = new Set<number>();
  readonly readingOn = new Set<number>();
  readonly ruleOrigins: number[];
  private readonly modeOrigins: number[];
  private readonly modesByName: Map<string, number>;
  private readonly readers = new Map<number, Reader>();
  /** By written rule: the rules that take some of its texts, the first that fits. */
  private readonly variants = new Map<number, number[]>();

  constructor(
    readonly compiled: CompiledLexer,
    readonly startMode: number,
  ) {
    const { rules, modes, modesByName } = compiled.lexer;
    [this.rules, this.modes, this.modesByName] = [[...rules], [...modes], new Map(modesByName)];
    [this.ruleOrigins, this.modeOrigins] = [[...rules.keys()], [...modes.keys()]];
  }

  get lexer(): Lexer {
    const { rules, modes, modesByName, startMode } = this;
    return { ...this.compiled.lexer, rules, modes, modesByName, startMode };
  }

  /** Adds a rule that gets those texts of a written one which `changes.pattern` matches too. */
  addVariant(origin: number, changes: Partial<Rule>): number {
    const variant = this.addRule(origin, changes);
    remembered(this.variants, origin, () => []).push(variant);
    return variant;
  }

  copyMode(origin: number): number {
    const name = `${this.modes[origin].name}-${this.modes.length}`;
    this.modeOrigins.push(origin);
    this.modesByName.set(name, this.modes.length);
    return this.modes.push({ ...this.modes[origin], name }) - 1;
  }

  changeOf(change: StackChange): ModeChange {
    if (change.kind === 'pop') return change;
    return { kind: change.kind, target: { kind: 'name', name: this.modes[change.mode].name } };
  }

  /** Adds the mode for the text that an action reads. `leave` is what its closers do. */
  addReader(opener: Reader['opener'], reading: Reading, leave: StackChange): number {
    const { closers, givenBack, isDoubled, nests } = reading;
    const mode = this.copyMode(opener.mode);
    const rules: number[] = [];
    const add = (pattern: Pattern, change?: StackChange, keep?: number) => {
      const outcome: Outcome = { token: NO_TOKEN, modeChanges: change ? [this.changeOf(change)] : [], keep };
      const action = { ...EMPTY_ACTION, outcomes: [outcome] };
      rules.push(this.addRule(opener.rule, { pattern, action, needsLineStart: false }));
      return rules.at(-1);
    };
    if (closers.length > 0) add(choice(closers.map(literal)), leave);
    if (givenBack.length > 0) add(anyOf(charsIn(givenBack.join(''))), leave, 0);
    if (nests && leave.kind === 'pop') add(literal(opener.text), { kind: 'push', mode });
    if (isDoubled) add(literal((closers[0] ?? givenBack[0]).repeat(2)));
    const escape =
      reading.escape === undefined ? undefined : add(sequence([literal(reading.escape), anyOf(ANY_BYTE)]));
    const starts = [...closers, ...givenBack, nests ? opener.text : '', reading.escape ?? '', '\n'];
    add(
      repeat(
        anyOf(difference(ANY_BYTE, charsIn(starts.map((text) => text.charAt(0)).join('')))),
        1,
        Infinity,
      ),
    );
    add(anyOf(ANY_BYTE));
    this.modes[mode] = { ...this.modes[mode], rules, endRule: undefined };
    this.modeOrigins[mode] = mode;
    this.readers.set(mode, { opener, escape });
    return mode;
  }

  private addRule(origin: number, changes: Partial<Rule>): number {
    this.ruleOrigins.push(this.ruleOrigins[origin]);
    return this.rules.push({ ...this.rules[origin], trailingContext: undefined, ...changes }) - 1;
  }

  /** Throws `LimitExceeded`. */
  *finish(budget: Budget): Task<LexerModel> {
    const { modes, modeOrigins, ruleOrigins, readers, labels, folded, guessed, readingOn } = this;
    const byRules = new Map<string, TokenDfa>();
    const dfas: TokenDfa[] = [];
    for (const [index, mode] of modes.entries()) {
      if (budget.isDueAfter(16 + mode.rules.length)) yield;
      const key = mode.rules.join();
      const dfa = byRules.get(key) ?? (yield* this.dfaOf(index));
      byRules.set(key, dfa);
      dfas.push(dfa);
      const variants = this.variantsIn(mode);
      const operations = new Map(mode.operations);
      for (const variant of variants) {
        const operation = operations.get(ruleOrigins[variant]);
        if (operation) operations.set(variant, operation);
      }
      if (variants.length > 0) modes[index] = { ...mode, rules: [...mode.rules, ...variants], operations };
    }
    return { lexer: this.lexer, dfas, ruleOrigins, modeOrigins, readers, labels, folded, guessed, readingOn };
  }

  private variantsIn({ rules }: Mode): number[] {
    return rules.flatMap((rule) => this.variants.get(rule) ?? []).sort((a, b) => a - b);
  }

  /** The lexer in which a rule that is split by shapes still competes as it was written. */
  private competing(): Lexer {
    const written = this.compiled.lexer.rules;
    return { ...this.lexer, rules: this.rules.map((rule, at) => written[at] ?? rule) };
  }

  /** The mode's own automaton, with the variants and the folded keywords relabelled. */
  private *dfaOf(mode: number): Task<TokenDfa> {
    const { compiled, folded } = this;
    const { limits } = compiled;
    const { rules } = this.modes[mode];
    const own = this.readers.has(mode)
      ? yield* compileRules(this.competing(), rules, limits)
      : compiled.automata[this.modeOrigins[mode]];
    if (!own) throw new LimitExceeded('lexerStates', limits.lexerStates);
    const variants = this.variantsIn(this.modes[mode]);
    if (variants.length === 0 && !rules.some((rule) => folded.has(rule))) return own.dfa;

    const budget = dfaBudget(limits);
    const matches =
      variants.length > 0
        ? yield* buildMatchDfa(this.competing(), [...rules, ...variants], limits, budget)
        : own.matches;
    const written = new Set(rules);
    const sets = matches.matchSets.map((set) => set.filter((rule) => written.has(rule)));
    const winnerOfSet = (yield* breakTies(sets, compiled.lexer, budget)).map(([first = NO_RULE], set) => {
      const host = folded.get(first);
      const winner = host !== undefined && written.has(host) ? host : first;
      return this.variants.get(winner)?.find((each) => matches.matchSets[set].includes(each)) ?? winner;
    });
    const { classes, stateCount, lineStart } = matches;
    const winners = matches.matchSetOf.map((set) => winnerOfSet[set]);
    const transitions =
      variants.length > 0 ? withoutDeadEnds(matches.transitions, winners) : matches.transitions;
    return yield* minimize({ classes, stateCount, lineStart, transitions, winners });
  }
}

/** A variant's pattern may match more than its rule, which leaves states that lead to no winner. */
function withoutDeadEnds(transitions: Int32Array, winners: Int32Array): Int32Array {
  const width = transitions.length / winners.length;
  const sources = Array.from(winners, () => new Set<number>());
  transitions.forEach((to, cell) => to !== DEAD && sources[to].add(Math.floor(cell / width)));
  const live = closureOf(
    [...winners.keys()].filter((state) => winners[state] !== NO_RULE),
    (state) => [...sources[state]],
  );
  return transitions.map((to) => (live.has(to) ? to : DEAD));
}
