import fc from 'fast-check';
import { randomGrammar } from '../support/random-grammar';

/** A random grammar, and numbers to make the other choices with. */
export const grammarsWithChoices = (options = {}) =>
  fc.tuple(
    randomGrammar(options),
    fc.noBias(fc.array(fc.noBias(fc.nat(9999)), { minLength: 60, maxLength: 60 })),
  );

function chooser(numbers) {
  let at = 0;
  return (...choices) => choices[numbers[at++ % numbers.length] % choices.length];
}

const levelsOf = ({ levels }) => levels.filter(({ directive }) => directive !== '%precedence');

/** `repeats` needs Racc 1.8. */
export function raccText([grammar, numbers], repeats = false) {
  const choose = chooser(numbers);
  const { tokens, rules } = grammar;
  const levels = levelsOf(grammar).map(
    ({ directive, tokens }) => `  ${directive.slice(1)} ${tokens.join(' ')}`,
  );
  const table = choose(['preclow', ...levels, 'prechigh'], ['prechigh', ...levels.toReversed(), 'preclow']);
  const term = (name) =>
    name === '{}' || !repeats
      ? name
      : choose(name, name, name, name, `${name}?`, `${name}*`, `${name}+`, `(${name} A)*`, `(${name} | B)`);
  const alternative = ({ rhs, prec }) => [...rhs.map(term), ...(prec ? [`=${prec}`] : [])].join(' ');
  return [
    'class Random',
    choose('', `token ${tokens.join(' ')}`),
    ...(levels.length > 0 ? table : []),
    'rule',
    ...rules.map(({ name, alternatives }) => `  ${name}: ${alternatives.map(alternative).join('\n    | ')}`),
    'end\n',
  ].join('\n');
}

export function happyText([grammar, numbers]) {
  const choose = chooser(numbers);
  const { tokens, rules } = grammar;
  const ranked = levelsOf(grammar).flatMap((level) => level.tokens);
  const plain = (name) => Array(12).fill(name);
  const term = (name) =>
    choose(...plain(name), `opt(${name})`, `sep(${name}, A)`, `opt(many(${name}))`, 'error');
  const mark = (prec) => (ranked.includes(prec) ? `%prec ${prec}` : choose(...plain(''), '%shift'));
  const alternative = ({ rhs, prec }) => [...rhs.map(term), mark(prec), '{ () }'].join(' ');
  const last = rules.at(-1).name;
  return [
    choose('', '%name one', '%name one', `%name one s\n%name two ${last}`, `%partial one\n%name two ${last}`),
    '%tokentype { Token }',
    `%token ${tokens.map((name, at) => `${name} { T${at} }`).join(' ')}`,
    ...levelsOf(grammar).map(({ directive, tokens }) => `${directive} ${tokens.join(' ')}`),
    '%%',
    'opt(p) : { () } | p { () }',
    ...rules.map(({ name, alternatives }) => `${name} : ${alternatives.map(alternative).join('\n  | ')}`),
    'many(p) : many(p) p { () } | { () }',
    'sep(p, q) : p many(pair(q, p)) { () }',
    'pair(p, q) : p q { () }\n',
  ].join('\n');
}
