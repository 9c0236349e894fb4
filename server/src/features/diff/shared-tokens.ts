import type { Speller } from '../../analysis/parse/speller';
import { both, matchTokens, NEW, OLD, type Both, type SharedToken } from '../../grammar/compare/alphabet';
import { TOKEN_COST } from '../../grammar/compare/compare-parsers';
import { UNKNOWN_TOKEN } from '../../grammar/run/moves';
import { withoutSent } from '../../grammar/run/token-rewriter';
import type { Task } from '../../text/task';

/** Of two inputs with as many tokens, the example has shorter words, owes nothing to the lexers, and can be typed. */
const [LONG_WORD, REREAD_COST, UNSPELLED_COST] = [3, TOKEN_COST + 4, TOKEN_COST + 32];

export interface Alphabet {
  readonly tokens: readonly SharedToken[];
  /** The texts whose change of token is left for the parsers to judge. */
  readonly rereadTexts: ReadonlySet<string>;
}

/**
 * The tokens that both parsers are run on. With `texts`, which need a lexer for each version, a text that is one
 * token to the old lexer and another to the new is a token of its own, as is a name that has become a keyword.
 */
export function* sharedTokens(spellers: Both<Speller>, texts?: readonly string[]): Task<Alphabet> {
  const matched = matchTokens(both((side) => spellers[side].table));
  const loneWords = (texts ? matched : []).flatMap(({ terminals }) => {
    const lacking = terminals.indexOf(UNKNOWN_TOKEN);
    return lacking < 0 ? [] : (spellers[1 - lacking].wordOf(terminals[1 - lacking]) ?? []);
  });
  const pairs = new Set(matched.map(({ terminals }) => terminals.join()));
  const [reread, rereadTexts] = [new Array<SharedToken>(), new Set<string>()];
  for (const text of [...loneWords, ...(texts ?? [])]) {
    const terminals = [yield* soleToken(spellers[OLD], text), yield* soleToken(spellers[NEW], text)] as const;
    if (terminals.includes(UNKNOWN_TOKEN)) continue;
    rereadTexts.add(text);
    if (pairs.has(terminals.join())) continue;
    pairs.add(terminals.join());
    const isRenamed =
      pairs.has([terminals[OLD], UNKNOWN_TOKEN].join()) &&
      pairs.has([UNKNOWN_TOKEN, terminals[NEW]].join()) &&
      !reread.some((other) => other.terminals.some((terminal, side) => terminal === terminals[side]));
    reread.push(isRenamed ? { terminals } : { terminals, cost: REREAD_COST, rereadText: text });
  }
  const isReplaced = ({ terminals }: SharedToken) => {
    const lacking = terminals.indexOf(UNKNOWN_TOKEN);
    return lacking >= 0 && reread.some((other) => other.terminals[1 - lacking] === terminals[1 - lacking]);
  };
  const priced = ({ terminals }: SharedToken): SharedToken => {
    const [old, next] = both((side) =>
      terminals[side] < 0 ? undefined : spellers[side].likelyLength(terminals[side]),
    );
    const length = old ?? next;
    return {
      terminals,
      cost: length === undefined ? UNSPELLED_COST : TOKEN_COST + Math.min(length, LONG_WORD),
    };
  };
  return { tokens: [...matched.filter((token) => !isReplaced(token)).map(priced), ...reread], rereadTexts };
}

function* soleToken(speller: Speller, text: string): Task<number> {
  const typed = withoutSent(speller.table.grammar.driver, (yield* speller.read(text)) ?? []);
  return typed.length === 1 ? typed[0] : UNKNOWN_TOKEN;
}
