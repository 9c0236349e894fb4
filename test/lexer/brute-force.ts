// A lexer that shares no algorithm with the real one, and random patterns for both to work on.
import fc from 'fast-check';
import { unionOf } from '../../server/src/lexer/charset/charset';
import { compileLexer } from '../../server/src/lexer/compile';
import { INCOMPLETE, INVALID } from '../../server/src/lexer/lexer';
import { anyOf, choice, repeat, sequence } from '../../server/src/lexer/pattern';
import { DEFAULT_LIMITS } from '../../server/src/text/limits';
import { FILE_START } from '../../server/src/text/span';
import { runToEnd } from '../../server/src/text/task';

export const ALPHABET = [0x61, 0x62, 0x1f600];

const chars = fc
  .subarray(ALPHABET, { minLength: 1 })
  .map((members) => anyOf(unionOf(members.map((char) => [char, char + 1]))));

function patternOf(depth, counts) {
  if (depth === 0) return chars;
  const inner = patternOf(depth - 1, counts);
  const parts = fc.array(inner, { minLength: 2, maxLength: depth === 1 ? 2 : 3 });
  const repeated = fc
    .tuple(inner, fc.constantFrom(...counts))
    .map(([body, [min, max]]) => repeat(body, min, max));
  return fc.oneof(chars, parts.map(sequence), parts.map(choice), repeated);
}

export const anyPattern = patternOf(3, [
  [0, 1],
  [0, Infinity],
  [1, Infinity],
  [2, 3],
  [2, Infinity],
]);
/** Matches no text longer than 6 characters, so its language can be listed. */
export const finitePattern = patternOf(2, [
  [0, 1],
  [1, 2],
]);

export function lexerOf(patterns, tieBreak) {
  const rules = patterns.map((pattern, rule) => ({ name: `r${rule}`, span: FILE_START, pattern }));
  const modes = [{ name: 'main', span: FILE_START, rules: [...rules.keys()], operations: new Map() }];
  return { rules, modes, startMode: 0, tieBreak };
}

export function compile(patterns, tieBreak, limits = DEFAULT_LIMITS) {
  return runToEnd(compileLexer(lexerOf(patterns, tieBreak), limits));
}

/** Where matches that begin at `starts` end. `seen.furthest` is raised to the last offset read. */
function matchEnds(pattern, text, starts, seen = { furthest: 0 }) {
  switch (pattern.kind) {
    case 'chars': {
      const holds = (char) => pattern.chars.filter((bound) => bound <= char).length % 2 === 1;
      const ends = starts.filter((at) => at < text.length && holds(text[at])).map((at) => at + 1);
      seen.furthest = Math.max(seen.furthest, ...ends);
      return ends;
    }
    case 'sequence':
      return pattern.parts.reduce((ends, part) => matchEnds(part, text, ends, seen), starts);
    case 'choice':
      return [...new Set(pattern.parts.flatMap((part) => matchEnds(part, text, starts, seen)))];
    default: {
      const ends = new Set();
      for (let count = 0, now = starts; now.length > 0; count++) {
        if (count >= pattern.min) now = now.filter((at) => !ends.has(at) && ends.add(at));
        now = count < pattern.max ? matchEnds(pattern.body, text, now, seen) : [];
      }
      return [...ends];
    }
  }
}

export function matches(pattern, text) {
  return matchEnds(pattern, text, [0]).includes(text.length);
}

/** `[rule, length in characters]` for each token, with ties going to the first rule. */
export function bruteTokens(patterns, text) {
  const tokens = [];
  for (let start = 0; start < text.length; start += tokens.at(-1)[1]) {
    const seen = { furthest: start };
    const ends = patterns.map((pattern) => Math.max(start, ...matchEnds(pattern, text, [start], seen)));
    const end = Math.max(...ends);
    if (end > start) tokens.push([ends.indexOf(end), end - start]);
    else tokens.push(seen.furthest > start ? [INCOMPLETE, seen.furthest - start] : [INVALID, 1]);
  }
  return tokens.reduce((merged, token) => {
    if (token[0] === INVALID && merged.at(-1)?.[0] === INVALID) merged.at(-1)[1]++;
    else merged.push(token);
    return merged;
  }, []);
}

/** Every text of 1 to `longest` characters, shortest first. */
export function allTexts(longest) {
  const texts = [[]];
  for (const text of texts) if (text.length < longest) texts.push(...ALPHABET.map((char) => [...text, char]));
  return texts.slice(1);
}
