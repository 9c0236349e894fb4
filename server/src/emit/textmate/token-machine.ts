import { remembered } from '../../collections/memo';
import {
  ALL_CHARS,
  difference,
  hasChar,
  intersection,
  unionOf,
  type CharSet,
} from '../../lexer/charset/charset';
import { decodeChar, inputBytes, UTF8_FORMS } from '../../lexer/charset/utf8';
import { DEAD, START, type TokenDfa } from '../../lexer/dfa/dfa';
import { charsOf, merged, type Move } from '../../lexer/graph/graph';
import { INCOMPLETE, INVALID, NO_RULE, type Lexer } from '../../lexer/lexer';
import type { Budget } from '../../text/budget';
import { CharRuns } from './char-runs';
import type { Match } from './effects';
import type { Scopes } from './scopes';

/** The match that ends in a state. */
export interface Win extends Match {
  /** One of the characters that share the scope, where the matched character is the kind. */
  readonly first?: number;
  /** The match ends this many bytes before the end of its last character. */
  readonly spill?: number;
}

interface Node {
  /** The DFA's state, or `DEAD` when only `win` is left. */
  readonly state: number;
  readonly win?: Win;
  readonly isStart?: boolean;
  /** The bytes read, while a text with a case of its own starts with them. */
  readonly read?: string;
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
  private readonly unions = new Map<string, CharSet>();
  private readonly runs: CharRuns;

  constructor(
    private readonly budget: Budget,
    private readonly lexer: Pick<Lexer, 'readsBytes' | 'readsLatin1' | 'defaultRule'>,
    private readonly dfa: TokenDfa,
    private readonly scopes?: Scopes,
  ) {
    this.runs = new CharRuns(budget, lexer, dfa);
    budget.spend(dfa.stateCount / 16);
    this.texts = [...new Set(dfa.winners)].flatMap((rule) => scopes?.caseTexts[rule] ?? []);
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
      this.budget.spend(2 + moves.length + this.dfa.classes.count / 64);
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
    return remembered(this.numbers, key, () => this.nodes.push(node) - 1);
  }

  /** Gives a move of its own to each character that goes on with a text that has a case. */
  private alongTexts({ read }: Node, moves: Move[]): Move[] {
    if (read === undefined) return moves;
    this.budget.spend(this.texts.length / 8);
    const rests = this.texts.filter((text) => text.startsWith(read)).map((text) => text.slice(read.length));
    for (const char of new Set(rests.flatMap((rest) => firstCharOf(rest) ?? []))) {
      this.budget.spend(8 + moves.length);
      const longer = read + inputBytes(this.lexer, String.fromCodePoint(char));
      moves = moves.flatMap((move) => {
        if (!hasChar(move.chars, char)) return move;
        const { state, win } = this.nodes[move.to];
        const hasCase = win && !win.spill && this.scopes?.caseTexts[win.rule]?.includes(longer);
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
    const classesByTarget = new Map<number, number[]>();
    for (let charClass = 0; state !== DEAD && charClass < classes.count; charClass++) {
      const next = transitions[state * classes.count + charClass];
      if (next === DEAD) continue;
      const isIncomplete = winners[next] === NO_RULE && (isStart || win?.rule === INCOMPLETE);
      const to = isIncomplete ? this.numberOf({ state: next, win: { rule: INCOMPLETE } }) : this.nodeAt(next);
      remembered(classesByTarget, to, () => []).push(charClass);
    }
    const moves = Array.from(classesByTarget, ([to, own]) => ({ chars: this.charsOf(own), to }));
    const invalid = this.numberOf({ state: DEAD, win: { rule: INVALID } });
    if (isStart) moves.push({ chars: difference(ALL_CHARS, charsOf(moves)), to: invalid });
    return win?.rule === INVALID ? this.moves(this.start).filter(({ to }) => to === invalid) : moves;
  }

  /** Many states move on the same classes, which for a set such as all letters have a thousand ranges. */
  private charsOf(charClasses: readonly number[]): CharSet {
    this.budget.spend(charClasses.length / 2);
    return remembered(this.unions, charClasses.join(), () => {
      const sets = charClasses.map((charClass) => this.dfa.classes.charsOf(charClass));
      this.budget.spend(sets.reduce((sum, chars) => sum + chars.length / 2, 0));
      return unionOf(sets);
    });
  }

  private byteMoves({ state, isStart }: Node): Move[] {
    if (state === DEAD) return [];
    const moves: Move[] = [];
    for (const { chars, run, rest } of this.runs.from(state, isStart === true)) {
      const isUnwanted = isStart && run.rule === NO_RULE;
      const rule = isUnwanted ? (this.lexer.defaultRule ?? NO_RULE) : run.rule;
      if (run.state === DEAD && rule === NO_RULE) continue;
      const spill = (isUnwanted ? rest : run.spill) || undefined;
      const groups = this.scopes?.groupsOf(rule);
      const nodeFor = (first?: number) =>
        this.numberOf({ state: run.state, win: rule === NO_RULE ? undefined : { rule, spill, first } });
      if (!groups) moves.push({ chars, to: nodeFor() });
      else
        for (const group of groups) moves.push({ chars: intersection(chars, group), to: nodeFor(group[0]) });
    }
    return moves;
  }
}

function firstCharOf(bytes: string): number | undefined {
  const length = UTF8_FORMS.findLastIndex(({ lead }) => lead <= bytes.charCodeAt(0)) + 1;
  return decodeChar(Array.from(bytes.slice(0, length), (byte) => byte.charCodeAt(0)));
}
