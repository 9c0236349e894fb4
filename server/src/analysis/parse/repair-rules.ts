import { derived } from '../../collections/memo';
import { END_OF_INPUT } from '../../grammar/grammar';
import { NO_ANNOTATIONS, wholeCost } from '../../grammar/recovery/prices';
import type { RepairRules } from '../../grammar/recovery/repair-search';
import type { ParseTable } from '../../grammar/run/parse-table';
import type { GrammarAnalysis } from '../analysis';
import type { Language, ReadSample } from './sample-reader';
import { guessTokens } from './token-guesses';
import { sampleSpelling } from './token-spellings';

/** Of equally good tokens a repair inserts one that ends something, then a value, and last one that opens. */
const [CLOSERS, VALUES, OPENERS] = [
  [')', ']', '}', ';', '\n'],
  ['integer', 'identifier'] as const,
  ['(', '[', '{'],
];

/** Undefined if the costs are more than a price for each token, which only the grammar's rules can follow. */
export const insertableOf = derived(
  (
    { recovery = NO_ANNOTATIONS, costModel }: GrammarAnalysis,
    { grammar, shape, inputTokens }: ParseTable,
  ) => {
    const pricesRules =
      recovery.occurrences.size + recovery.productions.size > 0 ||
      [...recovery.symbols.keys()].some((symbol) => symbol >= grammar.terminalCount);
    if (pricesRules || costModel !== 'length') return undefined;
    const tokens = inputTokens.filter((token) => token !== END_OF_INPUT);
    const { punctuation, classes } = guessTokens(grammar, shape, tokens);
    const written = (mark: string) =>
      punctuation.get(mark) ?? tokens.find((token) => grammar.symbols[token].literal === mark);
    const last = OPENERS.map(written);
    const order = new Set([
      ...CLOSERS.map(written),
      ...VALUES.map((name) => classes.get(name)),
      written(','),
      ...tokens.filter((token) => !last.includes(token)),
      ...last,
    ]);
    return [...order]
      .flatMap((token) => (token ? { token, cost: wholeCost(grammar, recovery, costModel, token) } : []))
      .filter(({ cost }) => cost < Infinity);
  },
);

/** A repair changes only what a user can type or delete. */
export function repairRules(language: Language, read: ReadSample): RepairRules | undefined {
  const insertable = insertableOf(language.grammar, read.table);
  const { wordOf } = sampleSpelling(language, read);
  const { origins, ends } = read.tokens;
  return (
    insertable && {
      insertable,
      canType: (token) => wordOf(token) !== undefined,
      canDelete: (position) => origins[position] < ends[position],
    }
  );
}
