import { remembered } from '../../../collections/memo';
import type { TokenDfa } from '../../../lexer/dfa/dfa';
import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';
import { plainName } from '../../parse/token-guesses';
import { winnerOf } from './texts';

const STEPS_PER_WORD = 16;

/** The words that a lexer's code may look a token up among. */
export class TrialWords {
  /** By rule, each spelling that it wins, and whether a string of the code has that word. */
  private readonly won = new Map<TokenDfa, Map<number, Map<string, boolean>>>();

  constructor(
    private readonly budget: Budget,
    private readonly strings: readonly string[],
    private readonly tokenNames: readonly string[],
  ) {}

  /** A hash or a switch on letters may hold no strings, but its tokens are named after the words. */
  *wonBy(dfa: TokenDfa, rule: number, withNames: boolean): Task<string[]> {
    const byRule = this.won.get(dfa) ?? (yield* this.sortByRule(dfa));
    this.won.set(dfa, byRule);
    return [...(byRule.get(rule) ?? [])].flatMap(([word, isString]) => (isString || withNames ? word : []));
  }

  private *sortByRule(dfa: TokenDfa): Task<Map<number, Map<string, boolean>>> {
    const byRule = new Map<number, Map<string, boolean>>();
    for (const [at, text] of [...this.strings, ...this.tokenNames].entries()) {
      if (this.budget.isDueAfter(STEPS_PER_WORD)) yield;
      const isString = at < this.strings.length;
      const word = isString ? text : plainName(text);
      if (!/^[!-~]+$/.test(word) || !/[a-z]/i.test(word)) continue;
      for (const spelling of [word, word.toLowerCase(), word.toUpperCase()]) {
        const words = remembered(byRule, winnerOf(dfa, spelling), () => new Map());
        if (!words.has(spelling)) words.set(spelling, isString);
      }
    }
    return byRule;
  }
}
