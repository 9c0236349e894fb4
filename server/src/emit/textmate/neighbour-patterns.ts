import { unionOf, type CharSet } from '../../lexer/charset/charset';
import { setText } from './regex-text';
import { charsIn } from './rule-shape';

/** A fixed text of a token. */
export interface Spelling {
  readonly text: string;
  readonly isAnyCase: boolean;
}

/** What tells a token's text from a part of another token. */
export interface Boundaries {
  /** The characters of names, and the signs that start one, such as `$`. */
  readonly nameChars: CharSet;
  /** Every sign of the language. */
  readonly signs: readonly string[];
}

/** The engine tries each length of a lookbehind in turn, so an open one would make long lines quadratic. */
const MAX_BLANKS = 8;
const ENDS_AS_WORD = /\w$/;
const STARTS_AS_WORD = /^\w/;

/** Holds after one of the tokens and some blanks. VS Code's engine takes no negative lookbehind inside another. */
export function afterPattern(spellings: readonly Spelling[], { nameChars, signs }: Boundaries): string {
  const notAfter = (chars: CharSet) => (chars.length > 0 ? `(?:^|[^${classBody(chars)}])` : '');
  const words = spellings.filter(({ text }) => STARTS_AS_WORD.test(text));
  const alternatives = spellings
    .filter(({ text }) => !STARTS_AS_WORD.test(text))
    .map((sign) => {
      const longer = signs.filter((other) => other !== sign.text && other.endsWith(sign.text));
      return (
        notAfter(charsIn(longer.map((other) => other.at(-sign.text.length - 1)).join(''))) + textOf(sign)
      );
    });
  if (words.length > 0) alternatives.unshift(notAfter(nameChars) + anyOf(words));
  return `(?<=${grouped(alternatives)}[ \\t]{0,${MAX_BLANKS}})`;
}

/** Holds before blanks and one of the tokens. With `namesUnlike`, also before any word but those. */
export function beforePattern(
  spellings: readonly Spelling[],
  namesUnlike: readonly Spelling[] | undefined,
  boundaries: Boundaries,
): string {
  const alternatives = wholeTokens(spellings, boundaries);
  if (namesUnlike) {
    const others = wholeTokens(namesUnlike, boundaries);
    alternatives.push(`${others.length > 0 ? `(?!${others.join('|')})` : ''}[A-Z_a-z]`);
  }
  return `(?=[ \\t]*+${grouped(alternatives)})`;
}

/** What holds at the start and at the end of a token that is one of the words. */
export function wordPatterns(words: readonly Spelling[]): [start: string, end: string] {
  return [`(?=${anyOf(words)}(?![0-9A-Z_a-z]))`, `(?<=${anyOf(words)})`];
}

function wholeTokens(spellings: readonly Spelling[], { signs }: Boundaries): string[] {
  const words = spellings.filter(({ text }) => ENDS_AS_WORD.test(text));
  const alternatives = spellings
    .filter(({ text }) => !ENDS_AS_WORD.test(text))
    .map((sign) => {
      const longer = signs.filter((other) => other !== sign.text && other.startsWith(sign.text));
      const rests = longer.map((other) => ({ text: other.slice(sign.text.length), isAnyCase: false }));
      return textOf(sign) + (rests.length > 0 ? `(?!${anyOf(rests)})` : '');
    });
  return words.length > 0 ? [`${anyOf(words)}(?![0-9A-Z_a-z])`, ...alternatives] : alternatives;
}

function anyOf(spellings: readonly Spelling[]): string {
  return grouped(spellings.map(textOf));
}

function grouped(alternatives: readonly string[]): string {
  const distinct = [...new Set(alternatives)];
  return distinct.length === 1 ? distinct[0] : `(?:${distinct.join('|')})`;
}

/** Spells out both cases, since `(?i)` lets `ss` match `ß`, which a lookbehind cannot measure. */
function textOf({ text, isAnyCase }: Spelling): string {
  return Array.from(text, (char) => {
    const cases = isAnyCase && /[a-z]/i.test(char) ? [char.toLowerCase(), char.toUpperCase()] : [char];
    return setText(unionOf(cases.map((each) => each.codePointAt(0) ?? 0).map((code) => [code, code + 1])));
  }).join('');
}

function classBody(chars: CharSet): string {
  const text = setText(chars);
  return text.startsWith('[') ? text.slice(1, -1) : text;
}
