import { remembered } from '../../collections/memo';
import { difference, hasChar, intersection, type CharSet } from '../../lexer/charset/charset';
import { decodeChar, inputBytes } from '../../lexer/charset/utf8';
import { compileRules } from '../../lexer/compile';
import { DEAD, START, type TokenDfa } from '../../lexer/dfa/dfa';
import { INCOMPLETE, INVALID, NO_RULE, type Lexer } from '../../lexer/lexer';
import type { Pattern } from '../../lexer/pattern';
import { DEFAULT_LIMITS } from '../../text/limits';
import { FILE_START } from '../../text/span';
import type { Task } from '../../text/task';
import type { Match } from './effects';
import type { Effort } from './effort';
import { ALL_CHARS, charsOf, explore, merged, type Graph, type Move } from './graph';

const MOST_PATTERN_STATES = 3000;
const STEPS_TO_COMPILE = 200;

/** The match that ends in a state. */
export interface Win extends Match {
  /** One of the characters that share the scope, where the matched character is the kind. */
  readonly first?: number;
  /** The match ends this many bytes before the end of its last character. */
  readonly spill?: number;
}

interface Node {
  /** Of the DFA. `DEAD` when only `win` is left. */
  readonly state: number;
  readonly win?: Win;
  readonly isStart?: boolean;
  /** The bytes read, while a text with a case of its own starts with them. */
  readonly read?: string;
}

/** What sets tokens of one rule apart. */
export interface Distinctions {
  /** The sets of characters that get a scope each, for a rule that returns its text. */
  groupsOf(rule: number): readonly CharSet[] | undefined;
  /** For each rule, the texts that its action has a case for. */
  readonly texts: readonly (readonly string[])[];
}

/** Characters `from` to `to` lead to `state`, and their bytes passed a match of `rule`. */
interface Run {
  readonly from: number;
  to: number;
  readonly state: number;
  readonly rule: number;
  readonly spill: number;
}

/** Characters that do the same in a state. Each has `rest` bytes after its first. */
interface CharRun {
  readonly chars: CharSet;
  readonly run: Run;
  readonly rest: number;
}

/** For each length of UTF-8: its first lead byte, and the code points that it encodes. */
export const UTF8_FORMS = [
  { lead: 0, from: 0, to: 0x80 },
  { lead: 0xc0, from: 0x80, to: 0x800 },
  { lead: 0xe0, from: 0x800, to: 0x10000 },
  { lead: 0xf0, from: 0x10000, to: 0x110000 },
];

export function byteStep({ transitions, classes }: TokenDfa, state: number, byte: number): number {
  return state === DEAD ? DEAD : transitions[state * classes.count + classes.classOf(byte)];
}

/**
 * A mode's DFA as TextMate must see it: over code points, and with a match for every text. Error
 * tokens are ordinary wins here, and a character that a byte lexer splits goes whole to its token.
 */
export class TokenMachine {
  readonly start: number;
  readonly lineStart: number;
  private readonly texts: readonly string[];
  private readonly nodes: Node[] = [];
  private readonly numbers = new Map<string | number, number>();
  private readonly rows: (readonly Move[] | undefined)[] = [];
  private readonly tails = new Map<number, Run[]>();

  constructor(
    private readonly effort: Effort,
    private readonly lexer: Pick<Lexer, 'readsBytes' | 'readsLatin1' | 'defaultRule'>,
    private readonly dfa: TokenDfa,
    private readonly distinctions?: Distinctions,
  ) {
    effort.add(dfa.stateCount / 16);
    this.texts = [...new Set(dfa.winners)].flatMap((rule) => distinctions?.texts[rule] ?? []);
    const read = this.texts.length > 0 ? '' : undefined;
    this.start = this.numberOf({ state: START, isStart: true, read });
    this.lineStart = this.numberOf({ state: dfa.lineStart, isStart: true, read });
  }

  win(node: number): Win | undefined {
    return this.nodes[node].win;
  }

  moves(node: number): readonly Move[] {
    let row = this.rows[node];
    if (!row) {
      const from = this.nodes[node];
      const moves = this.lexer.readsBytes ? this.byteMoves(from) : this.charMoves(from);
      this.effort.add(2 + moves.length + this.dfa.classes.count / 64);
      row = this.rows[node] = merged(this.alongTexts(from, moves));
    }
    return row;
  }

  /** The node of a DFA state that whole characters led to. */
  nodeAt(state: number): number {
    const rule = this.dfa.winners[state];
    return this.numberOf({ state, win: rule === NO_RULE ? undefined : { rule } });
  }

  private numberOf(node: Node): number {
    const { state, isStart, win, read } = node;
    const isPlain = !isStart && read === undefined && win?.first === undefined && !win?.spill;
    const key =
      isPlain && (win?.rule ?? NO_RULE) === this.dfa.winners[state]
        ? state
        : [state, isStart, win?.rule, win?.first, win?.spill, read].join();
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.nodes.push(node) - 1));
    return number;
  }

  /** Gives a move of its own to each character that goes on with a text that has a case. */
  private alongTexts({ read }: Node, moves: Move[]): Move[] {
    if (read === undefined) return moves;
    this.effort.add(this.texts.length / 16);
    const rests = this.texts.filter((text) => text.startsWith(read)).map((text) => text.slice(read.length));
    for (const char of new Set(rests.flatMap((rest) => firstCharOf(rest) ?? []))) {
      const longer = read + inputBytes(this.lexer, String.fromCodePoint(char));
      moves = moves.flatMap((move) => {
        if (!hasChar(move.chars, char)) return move;
        const { state, win } = this.nodes[move.to];
        const hasCase = win && !win.spill && this.distinctions?.texts[win.rule]?.includes(longer);
        const to = this.numberOf({ state, win: hasCase ? { ...win, text: longer } : win, read: longer });
        return [
          { chars: difference(move.chars, [char, char + 1]), to: move.to },
          { chars: [char, char + 1], to },
        ];
      });
    }
    return moves;
  }

  private charMoves({ state, win, isStart }: Node): Move[] {
    const { classes, transitions, winners } = this.dfa;
    const moves: Move[] = [];
    for (let charClass = 0; state !== DEAD && charClass < classes.count; charClass++) {
      const next = transitions[state * classes.count + charClass];
      if (next === DEAD) continue;
      const isIncomplete = winners[next] === NO_RULE && (isStart || win?.rule === INCOMPLETE);
      const to = isIncomplete ? this.numberOf({ state: next, win: { rule: INCOMPLETE } }) : this.nodeAt(next);
      moves.push({ chars: classes.charsOf(charClass), to });
    }
    const invalid = this.numberOf({ state: DEAD, win: { rule: INVALID } });
    if (isStart) moves.push({ chars: difference(ALL_CHARS, charsOf(moves)), to: invalid });
    return win?.rule === INVALID ? this.moves(this.start).filter(({ to }) => to === invalid) : moves;
  }

  private byteMoves({ state, isStart }: Node): Move[] {
    if (state === DEAD) return [];
    const moves: Move[] = [];
    for (const { chars, run, rest } of this.lexer.readsLatin1
      ? this.latin1Runs(state)
      : this.utf8Runs(state)) {
      const isUnwanted = isStart && run.rule === NO_RULE;
      const rule = isUnwanted ? (this.lexer.defaultRule ?? NO_RULE) : run.rule;
      if (run.state === DEAD && rule === NO_RULE) continue;
      const win =
        rule === NO_RULE ? undefined : { rule, spill: (isUnwanted ? rest : run.spill) || undefined };
      for (const group of this.distinctions?.groupsOf(rule) ?? [undefined]) {
        const to = this.numberOf({ state: run.state, win: win && { ...win, first: group?.[0] } });
        moves.push({ chars: group ? intersection(chars, group) : chars, to });
      }
    }
    return moves;
  }

  private utf8Runs(state: number): Iterable<CharRun> {
    const alike = new Map<number, CharRun & { chars: number[] }>();
    for (const [rest, form] of UTF8_FORMS.entries()) {
      const size = 64 ** rest;
      const after = (high: number) => byteStep(this.dfa, state, form.lead + high);
      for (let high = Math.floor(form.from / size); high * size < form.to; high++) {
        const next = after(high);
        const runs = this.runsAfter(next, rest);
        const base = high * size;
        // Neighbouring lead bytes mostly do the same.
        while (runs.length === 1 && (high + 1) * size < form.to && after(high + 1) === next) high++;
        this.effort.add(runs.length / 16);
        for (const run of runs) {
          const [from, to] = [Math.max(base + run.from, form.from), Math.min(high * size + run.to, form.to)];
          if (from >= to) continue;
          const key =
            (((run.rule - NO_RULE) * (this.dfa.stateCount + 1) + run.state - DEAD) * 4 + run.spill) * 4 +
            rest;
          const { chars } = remembered(alike, key, () => ({ chars: [], run, rest }));
          if (chars.at(-1) === from) chars[chars.length - 1] = to;
          else chars.push(from, to);
        }
      }
    }
    return alike.values();
  }

  /** All that lies beyond Latin-1 is read as one substitute byte. */
  private *latin1Runs(state: number): Iterable<CharRun> {
    for (let char = 0; char <= 0x100; char++) {
      const byte = inputBytes(this.lexer, String.fromCharCode(char)).charCodeAt(0);
      const [run] = this.runsAfter(byteStep(this.dfa, state, byte), 0);
      yield { chars: [char, char < 0x100 ? char + 1 : 0x110000], run, rest: 0 };
    }
  }

  /** What `count` continuation bytes do in a state, by the number that they encode. */
  private runsAfter(state: number, count: number): Run[] {
    const key = state * UTF8_FORMS.length + count;
    const known = this.tails.get(key);
    if (known) return known;
    const own = state === DEAD ? NO_RULE : this.dfa.winners[state];
    const runs: Run[] = [];
    if (count === 0 || state === DEAD) runs.push({ from: 0, to: 64 ** count, state, rule: own, spill: 0 });
    else {
      this.effort.add(4);
      for (let bits = 0; bits < 64; bits++) {
        const base = bits * 64 ** (count - 1);
        for (const run of this.runsAfter(byteStep(this.dfa, state, 0x80 + bits), count - 1)) {
          const { rule, spill } = run.rule === NO_RULE && own !== NO_RULE ? { rule: own, spill: count } : run;
          const last = runs.at(-1);
          if (last?.state === run.state && last.rule === rule && last.spill === spill)
            last.to = base + run.to;
          else runs.push({ from: base + run.from, to: base + run.to, state: run.state, rule, spill });
        }
      }
    }
    this.tails.set(key, runs);
    return runs;
  }
}

function firstCharOf(bytes: string): number | undefined {
  const length = UTF8_FORMS.findLastIndex(({ lead }) => lead <= bytes.charCodeAt(0)) + 1;
  return decodeChar(Array.from(bytes.slice(0, length), (byte) => byte.charCodeAt(0)));
}

/** The automaton of one pattern alone, unless it is large. */
export function* patternGraph(effort: Effort, lexer: Lexer, pattern: Pattern): Task<Graph<Win> | undefined> {
  const rules = [{ name: '', span: FILE_START, pattern }];
  const dfa = compileRules({ ...lexer, rules }, [0], {
    ...DEFAULT_LIMITS,
    lexerStates: MOST_PATTERN_STATES,
  })?.dfa;
  if (effort.isDueAfter(STEPS_TO_COMPILE + 4 * (dfa?.stateCount ?? MOST_PATTERN_STATES))) yield;
  if (!dfa) return undefined;
  const machine = new TokenMachine(
    effort,
    { readsBytes: lexer.readsBytes, readsLatin1: lexer.readsLatin1 },
    dfa,
  );
  const { states, moves } = yield* explore(effort, [machine.start], (node) =>
    machine
      .moves(node)
      .flatMap(({ chars, to }) => (machine.win(to)?.rule === INVALID ? [] : [[chars, to] as const])),
  );
  return {
    moves,
    labels: states.map((node) => (machine.win(node)?.rule === 0 ? machine.win(node) : undefined)),
  };
}
