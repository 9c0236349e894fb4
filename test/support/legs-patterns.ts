import fc from 'fast-check';

/** The definitions that random patterns use. */
export const TEMPLATES =
  '$list($item, $gap): $item ($gap $item)*\n$either: [ab]\n$but($set): [$Any - $set]\n';

/** Whether a random pattern matches all of a text, by trying every split. */
export function matches(pattern, text) {
  if (!pattern.known.has(text)) pattern.known.set(text, pattern.test(text));
  return pattern.known.get(text);
}

export function textsUpTo(length, alphabet) {
  const texts = [''];
  for (const text of texts) if (text.length < length) texts.push(...[...alphabet].map((char) => text + char));
  return texts;
}

const node = (source, test) => ({ source, test, known: new Map(), [fc.toStringMethod]: () => source });
const cuts = (text) => [...Array(text.length + 1).keys()];
const oneOf = (source, test) => node(source, (text) => text.length === 1 && test(text));

function then(a, b) {
  return node(`(${a.source}) (${b.source})`, (text) =>
    cuts(text).some((at) => matches(a, text.slice(0, at)) && matches(b, text.slice(at))),
  );
}

function times(body, mark, min, max) {
  const from = (text, count) =>
    text === ''
      ? count >= min || matches(body, '')
      : count < max &&
        cuts(text).some(
          (at) => at > 0 && matches(body, text.slice(0, at)) && from(text.slice(at), count + 1),
        );
  return node(`(${body.source})${mark}`, (text) => from(text, 0));
}

function shortest(source, test) {
  return node(source, (text) => cuts(text).find((at) => test(text.slice(0, at))) === text.length);
}

function casesOf(text) {
  return [...text].reduce(
    (texts, char) => texts.flatMap((start) => [start + char.toLowerCase(), start + char.toUpperCase()]),
    [''],
  );
}

const ATOMS = [
  ...[...'aabbA'].map((char) => oneOf(char, (text) => text === char)),
  oneOf('\\u{62}', (char) => char === 'b'),
  oneOf('$[a-c]', (char) => 'abc'.includes(char)),
  oneOf('$either', (char) => 'ab'.includes(char)),
  oneOf('$but(a | c)', (char) => !'ac'.includes(char)),
  oneOf('$Any', () => true),
  node('$Any*', () => true),
];
const REPEATS = [
  ['*', 0, Infinity],
  ['+', 1, Infinity],
  ['?', 0, 1],
  ['${2}', 2, 2],
  ['${0}', 0, 0],
  ['${0,2}', 0, 2],
  ['${2,}', 2, Infinity],
];
const UNARY = [
  (a) => node(`$not(${a.source})`, (text) => !matches(a, text)),
  (a) => shortest(`$shortest(${a.source})`, (text) => matches(a, text)),
  (a) => shortest(`$until(${a.source})`, (text) => cuts(text).some((at) => matches(a, text.slice(at)))),
  (a) => node(`$nocase(${a.source})`, (text) => casesOf(text).some((each) => matches(a, each))),
];
const BINARY = [
  then,
  then,
  (a, b) => node(`${a.source} | ${b.source}`, (text) => matches(a, text) || matches(b, text)),
  (a, b) => node(`$and(${a.source}, ${b.source})`, (text) => matches(a, text) && matches(b, text)),
  (a, b) => node(`$minus(${a.source}, ${b.source})`, (text) => matches(a, text) && !matches(b, text)),
  (a, b) => node(`$list(${a.source}, ${b.source})`, then(a, times(then(b, a), '*', 0, Infinity)).test),
];

/** A Legs pattern as `source`, which `matches` can try without any of Legwork's code. */
export function randomPattern(depth) {
  if (depth === 0) return fc.constantFrom(...ATOMS);
  const inner = randomPattern(depth - 1);
  const binary = fc.tuple(fc.constantFrom(...BINARY), inner, inner).map(([make, a, b]) => make(a, b));
  return fc.oneof(
    inner,
    fc.tuple(inner, fc.constantFrom(...REPEATS)).map(([body, form]) => times(body, ...form)),
    fc.tuple(fc.constantFrom(...UNARY), inner).map(([make, a]) => make(a)),
    { arbitrary: binary, weight: 2 },
  );
}
