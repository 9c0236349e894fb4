import { intersection, sizeOf, unionOf, type CharSet } from '../../lexer/charset/charset';
import type { Lexer } from '../../lexer/lexer';
import { setText, textPattern } from './regex-text';
import { shapeOf } from './rule-shape';
import type { Keyword } from './scopes';

const PRINTABLE: CharSet = [0x21, 0x7f];
const DIGITS: CharSet = [0x30, 0x3a];
/** Without the flag `u`, which older versions of VS Code cannot pass. */
const BEYOND_ASCII = '[^\\x00-\\x7f\\s]';

/** For each word that closes a block, those that may open it. `endif` and the like are found by their names. */
const BLOCKS: Readonly<Record<string, readonly string[]>> = {
  end: ['begin', 'do', 'then'],
  fi: ['then'],
  done: ['do'],
  od: ['do'],
};

/** What a double click selects: a name or a number. As all patterns here, it is JavaScript's and not Oniguruma's. */
export function wordPattern(lexer: Lexer, rules: readonly number[]): string | undefined {
  const shapes = rules.map((rule) => shapeOf(lexer.rules[rule]));
  const names = shapes.filter(
    ({ firstChars }) => intersection(firstChars, [0x41, 0x5b, 0x61, 0x7b]).length > 0,
  );
  if (names.length === 0) return undefined;
  const classOf = (sets: CharSet[]) => {
    const chars = unionOf(sets);
    const ascii = setText(intersection(chars, PRINTABLE));
    return (chars.at(-1) ?? 0) > 0x80 ? `(?:${ascii}|${BEYOND_ASCII})` : ascii;
  };
  // Of several kinds of name, the narrowest is the usual one. Others hold paths or labels with their colon.
  const [name] = names.sort((a, b) => signCount(a.chars) - signCount(b.chars));
  const hasFractions = shapes.some(
    ({ firstChars, chars }) =>
      intersection(firstChars, DIGITS).length > 0 && intersection(chars, [0x2e, 0x2f]).length > 0,
  );
  const number = hasFractions ? '\\d\\w*(?:\\.\\d\\w*)?' : '\\d\\w*';
  return `${classOf([name.firstChars])}${classOf([name.chars])}*|${number}`;
}

function signCount(chars: CharSet): number {
  return sizeOf(intersection(chars, [0x21, 0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x7b, 0x7f]));
}

/** A line is indented after an open bracket or a word that opens a block, and outdented if it starts with their ends. */
export function indentationRules(
  brackets: readonly (readonly [string, string])[],
  keywords: readonly Pick<Keyword, 'word' | 'isAnyCase'>[],
  lineComment: string | undefined,
  isOffside: boolean,
): object | undefined {
  const byWord = new Map(keywords.map((keyword) => [keyword.word.toLowerCase(), keyword]));
  const anyOf = (words: readonly string[]) =>
    [...new Set(words)]
      .flatMap((word) => byWord.get(word) ?? [])
      .map(({ word, isAnyCase }) =>
        word.replace(/[a-z]/gi, (letter) =>
          isAnyCase ? `[${letter.toUpperCase()}${letter.toLowerCase()}]` : letter,
        ),
      )
      .join('|');
  const paired = Object.entries(BLOCKS).flatMap(([closer, openers]) => {
    // Where `begin` opens the blocks, `then` and `do` are followed by it.
    const own = openers.filter((opener) => byWord.has(opener));
    return byWord.has(closer) && own.length > 0
      ? { closer, openers: own.includes('begin') ? ['begin'] : own }
      : [];
  });
  const named = [...byWord.keys()].flatMap((closer) => {
    const opener = /^end_?(\w+)$/.exec(closer)?.[1];
    return opener !== undefined && byWord.has(opener) ? { closer, opener } : [];
  });

  const rest = lineComment === undefined ? '\\s*$' : `\\s*(?:${textPattern(lineComment)}.*)?$`;
  const opening = [...brackets.map(([open]) => textPattern(open)), ...(isOffside ? [':'] : [])];
  const openers = paired.flatMap((block) => block.openers);
  const middles = openers.includes('then') ? ['else', 'elif', 'elsif', 'elseif'] : [];
  if (openers.length > 0) opening.push(`\\b(?:${anyOf([...openers, ...middles.slice(0, 1)])})`);
  const code = lineComment === undefined ? '^.*' : `^(?:(?!${textPattern(lineComment)}).)*`;
  const increase = opening.length > 0 ? [`${code}(?:${opening.join('|')})${rest}`] : [];
  const closers = anyOf([...[...paired, ...named].map(({ closer }) => closer), ...middles]);
  if (named.length > 0)
    increase.push(`^\\s*(?:${anyOf(named.map(({ opener }) => opener))})\\b(?!.*\\b(?:${closers})\\b)`);
  if (increase.length === 0) return undefined;
  const closing = [
    ...brackets.map(([, close]) => textPattern(close)),
    ...(closers ? [`(?:${closers})\\b`] : []),
  ];
  return {
    increaseIndentPattern: increase.join('|'),
    decreaseIndentPattern: `^\\s*(?:${closing.join('|') || '(?!)'})`,
  };
}
