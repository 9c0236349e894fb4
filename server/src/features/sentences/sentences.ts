import type { Language } from '../../analysis/parse/sample-reader';
import { Speller } from '../../analysis/parse/speller';
import { END_OF_INPUT, type SymbolId } from '../../grammar/grammar';
import { coveringSentences, type Uncovered } from '../../grammar/sentences/covering';
import { RandomSentences } from '../../grammar/sentences/random';
import { productionText, symbolNames } from '../../grammar/spelling';
import { isFailure, type Failure } from '../../text/failure';
import { limitMessage, runUnlessTooLarge } from '../../text/limits';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { counted } from '../../text/wording';

export interface Sentence {
  readonly tokens: readonly string[];
  readonly text: string;
  /** Present when no text was found that the lexer reads as these tokens. */
  readonly misread?: true;
}

export interface SentenceList {
  readonly sentences: readonly Sentence[];
  readonly ruleCount: number;
  /** Empty for random sentences. */
  readonly uncovered: readonly { readonly text: string; readonly reason: Uncovered; readonly span: Span }[];
  /** Says why the list is cut short. */
  readonly caveat?: string;
}

/** A token whose word is read as it only in some context, or that has none, is used only for the rules that need it. */
const [CONTEXTUAL_COST, UNSPELLED_COST] = [3, 100];

/** Inputs that the parser accepts: a few that use every rule between them, or else random ones. */
export function* listSentences(
  language: Language,
  random?: { readonly count: number; readonly seed: number },
): Task<SentenceList | Failure> {
  const speller = yield* Speller.of(language);
  if (isFailure(speller)) return speller;
  const { table } = speller;
  const [{ grammar }, { limits }] = [table, language.grammar];
  const spelled = new Map<SymbolId, number>();
  for (const token of table.inputTokens) {
    if (speller.canSpell(token)) spelled.set(token, (yield* speller.readsAlone(token)) ? 1 : CONTEXTUAL_COST);
    yield;
  }
  const tokenCost = (token: SymbolId) =>
    token === END_OF_INPUT ? 1 : (spelled.get(token) ?? UNSPELLED_COST);
  const ruleCount = grammar.productions.filter(({ lhs }) => !grammar.symbols[lhs].role).length;
  const sentences: Sentence[] = [];
  const add = function* (tokens: readonly SymbolId[]): Task<void> {
    const { text, readsBack } = yield* speller.spell(tokens);
    sentences.push({ tokens: symbolNames(grammar, tokens), text, ...(!readsBack && { misread: true }) });
  };

  if (random) {
    const source = new RandomSentences(table, random.seed, limits, tokenCost);
    for (let tokens; sentences.length < random.count && (tokens = yield* runUnlessTooLarge(source.next()));)
      yield* add(tokens);
    const caveat = `Only ${counted(sentences.length, 'sentence')} could be drawn: the parser rejects too many.`;
    return { sentences, ruleCount, uncovered: [], ...(sentences.length < random.count && { caveat }) };
  }
  const readsBack = function* (tokens: readonly SymbolId[]): Task<boolean> {
    return tokens.every((token) => spelled.has(token)) && (yield* speller.spell(tokens)).readsBack;
  };
  const covering = yield* coveringSentences(table, limits, tokenCost, readsBack);
  for (const tokens of covering.sentences) yield* add(tokens);
  const uncovered = Array.from(covering.uncovered, ([id, reason]) => ({
    text: productionText(grammar, id),
    reason,
    span: grammar.productions[id].span,
  }));
  const { stopped } = covering;
  const caveat =
    stopped && limitMessage('The search for inputs stopped early.', stopped.limit, stopped.value);
  return { sentences, ruleCount, uncovered, caveat };
}
