import fc from 'fast-check';

const TOKENS = ['A', 'B', "'+'", 'C', "'-'", 'D'];
const NONTERMINALS = ['s', 'x', 'y', 'z', 'u', 'v', 'w'];
const DIRECTIVES = ['%left', '%right', '%nonassoc', '%precedence'];

/**
 * Small Bison grammars with empty, cyclic and useless rules, each as `{ tokens, levels, rules }`.
 * A right-hand side holds symbols, and `{}` for a mid-rule action.
 */
export function randomGrammar({ precedence = true, midrules = true, longest = 4 } = {}) {
  const sizes = fc.tuple(
    fc.integer({ min: 2, max: TOKENS.length }),
    fc.integer({ min: 1, max: NONTERMINALS.length }),
  );
  return fc.noBias(sizes).chain(([tokenCount, nonterminalCount]) => {
    const tokens = TOKENS.slice(0, tokenCount);
    const nonterminals = NONTERMINALS.slice(0, nonterminalCount);
    const token = fc.constantFrom(...tokens);
    const part = fc.oneof(
      { weight: 10, arbitrary: token },
      { weight: 9, arbitrary: fc.constantFrom(...nonterminals) },
      { weight: midrules ? 1 : 0, arbitrary: fc.constant('{}') },
    );
    const alternative = fc.record({
      rhs: fc.array(part, { maxLength: longest }),
      prec: fc.oneof(
        { weight: 6, arbitrary: fc.constant(undefined) },
        { weight: precedence ? 1 : 0, arbitrary: token },
      ),
    });
    const rule = (name) =>
      fc.array(alternative, { minLength: 1, maxLength: 4 }).map((alternatives) => ({ name, alternatives }));
    return fc.noBias(
      fc.record({
        tokens: fc.constant(tokens),
        levels: precedence ? precedenceLevels(tokens) : fc.constant([]),
        rules: fc.tuple(...nonterminals.map(rule)),
      }),
    );
  });
}

function precedenceLevels(tokens) {
  const directives = fc.array(fc.constantFrom(...DIRECTIVES), { maxLength: 3 });
  const levelOfToken = fc.tuple(...tokens.map(() => fc.nat(3)));
  return fc.tuple(directives, levelOfToken).map(([chosen, levels]) =>
    chosen
      .map((directive, level) => ({
        directive,
        tokens: tokens.filter((_, index) => levels[index] === level),
      }))
      .filter((level) => level.tokens.length > 0),
  );
}

export function bisonText({ tokens, levels, rules }, declarations = '') {
  const alternativeText = ({ rhs, prec }) => [...rhs, ...(prec ? ['%prec', prec] : [])].join(' ');
  return [
    declarations,
    `%token ${tokens.join(' ')}`,
    ...levels.map((level) => `${level.directive} ${level.tokens.join(' ')}`),
    '%%',
    ...rules.map(
      ({ name, alternatives }) => `${name}\n  : ${alternatives.map(alternativeText).join('\n  | ')}\n  ;`,
    ),
    '',
  ].join('\n');
}
