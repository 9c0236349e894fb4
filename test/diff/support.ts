import fc from 'fast-check';
import { runBisonParser } from '../support/built-parsers';
import { bisonText, randomGrammar } from '../support/random-grammar';

/** A random grammar with few enough tokens to try all short inputs, and whose every nonterminal has a text. */
export function smallGrammar() {
  return fc.oneof(anyRules(), operatorRules());
}

/** Ambiguous expressions, where precedence decides the trees. */
function operatorRules() {
  const operator = fc.constantFrom('B', "'+'");
  const forms = ['s o s', 'o s', 's o', 's s', 's o x', 'x o s', 'o s o s'];
  const alternative = fc
    .tuple(fc.constantFrom(...forms), operator)
    .map(([form, token]) => ({ rhs: form.replaceAll('o', token).split(' ') }));
  const level = (token) =>
    fc.constantFrom('%left', '%right', '%nonassoc').map((directive) => ({ directive, tokens: [token] }));
  return fc.noBias(
    fc
      .tuple(fc.array(alternative, { minLength: 2, maxLength: 4 }), level('B'), level("'+'"))
      .map(([alternatives, ...levels]) => ({
        tokens: ['A', 'B', "'+'"],
        levels,
        rules: [
          { name: 's', alternatives: [...alternatives, { rhs: ['x'] }] },
          { name: 'x', alternatives: [{ rhs: ['A'] }] },
        ],
      })),
  );
}

function anyRules() {
  return randomGrammar({ longest: 3 })
    .filter(({ tokens }) => tokens.length <= 3)
    .chain((grammar) =>
      fc.tuple(...grammar.rules.map(() => fc.subarray(grammar.tokens, { maxLength: 1 }))).map((ends) => ({
        ...grammar,
        rules: grammar.rules.map(({ name, alternatives }, at) => ({
          name,
          alternatives: [...alternatives, { rhs: ends[at] }],
        })),
      })),
    );
}

export function allInputs(tokens, maxLength) {
  const inputs = [[]];
  for (const input of inputs)
    if (input.length < maxLength) for (const token of tokens) inputs.push([...input, token]);
  return inputs;
}

/**
 * What the parser that Bison builds does with each input: nothing if it rejects it, or else the alternatives that
 * it reduces by, as `RULE ALTERNATIVE`, and the spans of its nodes.
 */
export function bisonTrees(folder, grammar, inputs) {
  const written = [];
  const rules = grammar.rules.map(({ name, alternatives }) => ({
    name,
    alternatives: alternatives.map(({ rhs, prec }, at) => {
      const number = written.push({ id: `${name} ${at}`, rhs }) - 1;
      return { rhs: [...rhs, ...(prec ? ['%prec', prec] : []), `{ reduced(${number}); }`] };
    }),
  }));
  const { lines } = runBisonParser(folder, bisonText({ ...grammar, rules }), grammar.tokens, inputs);
  const names = new Set(rules.map(({ name }) => name));
  return lines.map((line) => {
    if (!/^(r\d+ )*done$/.test(line)) return undefined;
    const used = Array.from(line.matchAll(/\d+/g), ([number]) => written[number]);
    // Reductions in reverse are a rightmost derivation.
    const [pending, spans] = [[...used], []];
    let position = 0;
    const visit = () => {
      const end = position;
      for (const symbol of pending.pop().rhs.toReversed()) {
        if (names.has(symbol)) visit();
        else if (symbol !== '{}') position--;
      }
      spans.push([position, end]);
    };
    visit();
    return { used: used.map(({ id }) => id), spans };
  });
}
