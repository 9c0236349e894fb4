import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { languageOfPath } from '../../server/src/dialects/registry';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';

/** Low, so that mutants reach them and stay quick. */
export const LIMITS = {
  ...DEFAULT_LIMITS,
  lexerStates: 2000,
  searchSteps: 500,
  parseNodes: 50_000,
  inputSteps: 20_000,
};

const PIECES = [
  ...'{}()[]<>"\'\\/|;:.,*+?^$@%#=-!&~ \t\n\r\f\0é😀\ud800\ufeff\u2028',
  ...[
    '%%',
    '%{',
    '%}',
    '/*',
    '*/',
    '//',
    '::=',
    '\r\n',
    '$$',
    '$1',
    '$-1',
    '$<x>9',
    '{0}',
    '{2,}',
    '{3,1}',
    '{99999}',
  ],
  ...[
    'error',
    '__proto__',
    'constructor',
    '%empty',
    '%prec ',
    '%left ',
    '%start ',
    '0',
    '99999999999999999999',
  ],
  ...[
    '<<EOF>>',
    '<*>',
    '""',
    '[^]',
    '[^\\0-\\xff]',
    '\\u{110000}',
    '\\p{L}',
    '(?i:',
    'REJECT;',
    'yymore();',
    'yyless(0);',
  ],
  ...['\n%glr-parser\n', '\n%define lr.type ielr\n', '\n%option unicode\n', '\n%wildcard ANY.\n'],
];

export function fixtures(root) {
  const paths = readdirSync(root, { recursive: true }).filter(languageOfPath).sort();
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const stem = (path) => (path.startsWith('pairs') ? dirname(path) : path.replace(/\.\w+$/, ''));
  return paths.map((path) => ({
    name: basename(path),
    text: read(path),
    others: Object.fromEntries(
      paths.filter((other) => stem(other) === stem(path)).map((other) => [basename(other), read(other)]),
    ),
  }));
}

const pick = (list, number) => list[number % list.length];

/** Swaps a match for another match in the text, which often leaves the file valid and gets past its parser. */
const swapping = (expression) => (text, first, second) => {
  const matches = [...text.matchAll(expression)];
  if (matches.length === 0) return text;
  const { 0: old, index } = pick(matches, first);
  return text.slice(0, index) + pick(matches, second)[0] + text.slice(index + old.length);
};

const onLines = (change) => (text, first, second, donor) => {
  const lines = text.split('\n');
  return change(lines, first % lines.length, second, donor.split('\n')).join('\n');
};

const atOffset = (change) => (text, first, second) => {
  const at = first % (text.length + 1);
  return text.slice(0, at) + change(text.slice(at), second);
};

const MUTATIONS = [
  swapping(/(?<![%\w-])\w+|'.'/g),
  swapping(/(?<![%\w-])\w+|'.'/g),
  swapping(/"[^"\n]*"|\[[^\]\n]*\]|[*+?]/g),
  swapping(/%[\w-]+|\$\w+|@[\w.]+/g),
  onLines((lines, at) => lines.toSpliced(at, 1)),
  onLines((lines, at, number) => lines.toSpliced(at, 0, pick(lines, number))),
  onLines((lines, at, number, donor) => lines.toSpliced(at, 0, pick(donor, number))),
  atOffset((rest, number) => pick(PIECES, number) + rest),
  atOffset((rest, number) => pick(PIECES, number) + rest),
  atOffset((rest, number) => rest.slice(1 + (number % 8))),
  atOffset((rest, number) => rest.slice(0, 1 + (number % 12)).repeat(2 + (number % 5)) + rest),
  atOffset((rest, number) =>
    number % 3 === 0 ? '' : rest.replaceAll('\n', pick(['\r\n', '\r\n', '\r'], number >> 2)),
  ),
];

const number = fc.noBias(fc.nat(1_000_000));
const changes = fc.array(fc.tuple(number, number, number), { minLength: 1, maxLength: 3 });

const changed = (text, steps, donor, mutations = MUTATIONS) =>
  steps.reduce((before, [kind, first, second]) => pick(mutations, kind)(before, first, second, donor), text);

const NUMBERS = ['0', '-1', '1.5', '255', '65536', '16000000', '2147483648', '1e99', '99999999999999999999'];

/** For code and data, where a number, an operator or a value's type decides more than in a grammar. */
const VALUE_MUTATIONS = [
  ...MUTATIONS,
  swapping(/[-+*/%<>=!&|^~?:.]+/g),
  swapping(/\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]|"[^"\n]*"|\w+/g),
  swapping(/\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]|"[^"\n]*"|\w+/g),
  atOffset((rest, number) => rest.replace(/\b\d+\b/, pick(NUMBERS, number))),
  atOffset((rest) => rest.replace(/\w+/, '')),
];

/** The index of one of the texts, and that text after a few changes. */
export function damagedTexts(texts) {
  return fc.tuple(number, number, changes).map(([which, donor, steps]) => ({
    index: which % texts.length,
    text: changed(pick(texts, which), steps, pick(texts, donor), VALUE_MUTATIONS),
  }));
}

/** No position of the protocol lies inside a CRLF. */
export const placeIn = (text, offset) => (text[offset - 1] === '\r' ? offset - 1 : offset);

/** A fixture after a few changes, as `everyFeature` takes it. */
export function mutants(files) {
  return fc.tuple(number, number, changes, number).map(([which, donor, steps, place]) => {
    const file = pick(files, which);
    const kin = files.filter(({ name }) => languageOfPath(name) === languageOfPath(file.name));
    const text = changed(file.text, steps, pick(kin, donor).text);
    const places = [place, steps[0][1], donor].map((number) => placeIn(text, number % (text.length + 1)));
    return { ...file, text, places, limits: LIMITS };
  });
}
