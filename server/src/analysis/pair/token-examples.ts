import { derived } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import type { Pair } from './pair';
import { textsWonBy } from './rule-texts';

const MAX_SAMPLES = 3;

/** For each terminal, a short text that the lexer plainly reads as it. Each is found when first asked for. */
export const tokenExamples = derived((pair: Pair) => {
  const known = new Map<SymbolId, string | undefined>();
  return (token: SymbolId) => {
    if (!known.has(token)) known.set(token, exampleOf(pair, token));
    return known.get(token);
  };
});

function exampleOf({ lexer: { compiled }, tokens, producers, liveRules }: Pair, token: SymbolId) {
  const { name, literal } = tokens.grammar.symbols[token];
  if (name.startsWith("'")) return literal;
  const { lexer, automata } = compiled;
  // Only the first mode: in another, the text would be just the end of a token, such as a closing quote.
  const dfa = automata[0]?.dfa;
  const rules = (producers.get(token) ?? []).filter(
    (rule) => liveRules.has(rule) && lexer.modes[0].rules.includes(rule),
  );
  const texts = rules.flatMap((rule) =>
    textsWonBy(lexer, dfa, rule, MAX_SAMPLES).filter((text) => tokens.ofMatch(rule, text) === token),
  );
  const shortest = texts
    .filter(Boolean)
    .sort((a, b) => a.length - b.length)
    .at(0);
  return texts.find((text) => text === literal) ?? shortest ?? texts.at(0);
}
