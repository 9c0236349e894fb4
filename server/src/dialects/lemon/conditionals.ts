import type { Report } from '../../text/diagnostic';
import type { Span } from '../../text/span';

export interface Preprocessed {
  /** The text with spaces for all that Lemon does not read, so that offsets stay. */
  readonly active: string;
  readonly conditionals: readonly Span[];
  readonly inactive: readonly Span[];
}

const CONDITIONAL = /(?<![^\n])%(?:(if|ifdef|ifndef) |(else|endif)(?=[ \t-\r]))([^\r\n]*)/g;

/** Lemon does this before it scans, so a conditional counts inside code and comments too. */
export function preprocess(text: string, defines: ReadonlySet<string>, report: Report): Preprocessed {
  const conditionals: Span[] = [];
  const inactive: Span[] = [];
  let active = '';
  /** How many conditionals are open, from the one that began leaving text out. */
  let depth = 0;
  let opener: Span | undefined;
  const advanceTo = (end: number) => {
    const passed = text.slice(active.length, end);
    if (depth > 0) inactive.push({ start: active.length, end });
    active += depth > 0 ? passed.replace(/[^\n]/g, ' ') : passed;
  };
  for (const { 0: whole, 1: opening, 2: closing, 3: condition, index } of text.matchAll(CONDITIONAL)) {
    const line = { start: index, end: index + whole.length };
    conditionals.push(line);
    advanceTo(index);
    active += ' '.repeat(whole.length);
    if (depth === 0) opener = line;
    if (closing === 'endif') depth = Math.max(0, depth - 1);
    else if (closing) depth = depth > 1 ? depth : 1 - depth;
    else if (depth > 0) depth++;
    else {
      const holds = evaluate(condition, defines);
      if (holds === undefined)
        report('syntax-error', line, 'A condition is made of names, !, &&, || and parentheses.');
      else if (holds === (opening === 'ifndef')) depth = 1;
    }
  }
  if (depth > 0 && opener) report('syntax-error', opener, 'This needs an %endif, with a line end after it.');
  depth = 0;
  advanceTo(text.length);
  return { active, conditionals, inactive };
}

/**
 * A malformed condition gives undefined. The operators have no precedence: the first `||` after a true term, or `&&`
 * after a false one, decides its whole group, and the rest of the group goes unread.
 */
function evaluate(condition: string, defines: ReadonlySet<string>): boolean | undefined {
  const words = condition.match(/[A-Za-z]\w*|&&|\|\||[^ \t-\r]/g) ?? [];
  const closers = closingParentheses(words);
  const groups: { end: number; isNegated: boolean }[] = [];
  let value = false;
  let isNegated = false;
  let wantsTerm = true;
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const group = groups.at(-1);
    if (at === group?.end) {
      groups.pop();
      [value, isNegated, wantsTerm] = [value !== group.isNegated, false, false];
    } else if (word === '&&' || word === '||') {
      if (wantsTerm) return undefined;
      if (value === (word === '||')) at = (group?.end ?? words.length) - 1;
      wantsTerm = true;
    } else if (!wantsTerm) return undefined;
    else if (word === '!') isNegated = !isNegated;
    else if (word === '(') {
      const end = closers.get(at);
      if (end === undefined) return undefined;
      groups.push({ end, isNegated });
      [value, isNegated] = [false, false];
    } else if (/^[A-Za-z]/.test(word)) {
      [value, isNegated, wantsTerm] = [defines.has(word) !== isNegated, false, false];
    } else return undefined;
  }
  return value;
}

/** The index of each `)`, by that of its `(`. */
function closingParentheses(words: readonly string[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const [at, word] of words.entries()) {
    if (word === '(') open.push(at);
    const opening = word === ')' ? open.pop() : undefined;
    if (opening !== undefined) closers.set(opening, at);
  }
  return closers;
}
