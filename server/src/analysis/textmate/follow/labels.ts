import type { Label } from '../../../emit/textmate/model';
import { textPattern } from '../../../emit/textmate/regex-text';
import type { TokenDfa } from '../../../lexer/dfa/dfa';
import { winnerOf } from './texts';

/** Two labels in each style that a rule may demand. */
const LABELS = [
  ['EOT', 'END'],
  ['eot', 'end'],
];

/** A rule, with short texts that it wins. */
export interface Candidate {
  readonly dfa: TokenDfa;
  readonly rule: number;
  readonly texts: readonly string[];
}

/** A label, with an opening token that has one. */
export interface FoundLabel extends Label {
  readonly opening: string;
}

/** Finds out by trials whether a closer ends a mode only if it repeats a word of the opener, as in a heredoc. */
export function findLabel(
  opener: Candidate,
  closer: Candidate,
  closes: (opening: string, closing: string) => boolean,
): FoundLabel | undefined {
  for (const [label, other] of LABELS) {
    for (const [head, tail] of placesFor(label, opener)) {
      const opening = head + label + tail;
      for (const [before, after] of placesFor(label, closer)) {
        const [right, wrong] = [label, other].map((each) => before + each + after);
        if (!closes(opening, right) || closes(opening, wrong) || !closes(head + other + tail, wrong))
          continue;
        if (opening === right) return { closer: closer.rule, opening };
        const endsWith = (closing: string) =>
          winnerOf(closer.dfa, closing) === closer.rule ? closes(opening, closing) : undefined;
        const mayBeEmpty = winnerOf(opener.dfa, head + tail) === opener.rule && /\W$/.test(head);
        const last = textPattern(head.slice(-1));
        const around = {
          opening: mayBeEmpty ? `(?:(?!${last}).)*${last}(\\w*)` : head === '' ? '(\\w+)' : '\\w*\\W+(\\w+)',
          before: (endsWith(` ${right}`) ? '[ \\t]*' : '') + textPattern(before),
          after: endsWith(`${before + label} x${after}`) === false ? textPattern(after) || '$' : '(?!\\w)',
        };
        return { closer: closer.rule, opening, around };
      }
    }
  }
  return undefined;
}

/** The texts before and after a label in tokens of the rule. */
function placesFor(label: string, { dfa, rule, texts }: Candidate): (readonly [string, string])[] {
  const places = new Map<string, readonly [string, string]>();
  for (const text of texts.toSorted((a, b) => a.length - b.length).slice(0, 2)) {
    for (let at = 0; at <= text.length; at++) {
      for (const end of [at, at + 1]) {
        const [head, tail] = [text.slice(0, at), text.slice(end)];
        const isWholeWord = !/\w$/.test(head) && !/^\w/.test(tail);
        if (isWholeWord && winnerOf(dfa, head + label + tail) === rule)
          places.set(head + label + tail, [head, tail]);
      }
    }
  }
  return [...places.values()];
}
