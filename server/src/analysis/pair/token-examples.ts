import { derived } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import { inputText } from '../../lexer/charset/utf8';
import { sampleTexts } from '../../lexer/dfa/sample-texts';
import type { TokenExample } from '../explanation/example-text';
import type { Pair } from './pair';

const MAX_SAMPLES = 3;

/** For each terminal, a short text that the lexer plainly reads as it. Each is found when first asked for. */
export const tokenExamples = derived((pair: Pair): TokenExample => {
  const known = new Map<SymbolId, string | undefined>();
  return (token) => {
    if (!known.has(token)) known.set(token, exampleOf(pair, token));
    return known.get(token);
  };
});

function exampleOf(
  { lexer: { compiled }, tokens, producers, liveRules }: Pair,
  token: SymbolId,
): string | undefined {
  const { name, literal } = tokens.grammar.symbols[token];
  if (name.startsWith("'")) return literal;
  const { lexer, automata } = compiled;
  // Only the first mode: in another, the text would be just the end of a token, such as a closing quote.
  const dfa = automata[0]?.dfa;
  const rules = (producers.get(token) ?? []).filter(
    (rule) => liveRules.has(rule) && lexer.modes[0].rules.includes(rule),
  );
  const texts = rules.flatMap((rule) =>
    (dfa ? sampleTexts(dfa, rule, MAX_SAMPLES) : [])
      .map((chars) => inputText(lexer, chars))
      .filter((text) => tokens.ofMatch(rule, text) === token),
  );
  return (
    texts.find((text) => text === literal) ??
    texts.reduce<string | undefined>(
      (best, text) => (best && best.length <= text.length ? best : text),
      undefined,
    )
  );
}
