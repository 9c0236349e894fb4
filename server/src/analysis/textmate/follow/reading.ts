import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';
import type { Trial } from './trials';

const MIRRORS = '()[]{}<>';
const ASCII = Array.from({ length: 127 }, (_, code) => String.fromCharCode(code + 1));

/** How an action reads on with `input()`. */
export interface Reading {
  /** The texts that end it. The first is the usual one. */
  readonly closers: readonly string[];
  /** The characters that end it and are read again. */
  readonly givenBack: readonly string[];
  /** A character that takes the next one with it. */
  readonly escape?: string;
  /** The usual closer ends nothing when it comes twice. */
  readonly isDoubled: boolean;
  /** Each further opener needs a closer of its own. */
  readonly nests: boolean;
  /** A text to follow the opener, with the usual closer in it. */
  readonly example: string;
}

/**
 * Finds out by trials where an action stops reading. `read` runs it with a text after its match, and
 * `signs` are the characters that its code names.
 */
export function* findReading(
  budget: Budget,
  opener: string,
  signs: readonly string[],
  read: (rest: string) => Trial | undefined,
): Task<Reading | undefined> {
  const filler = ['x', ' ', '0'].find((char) => read(char.repeat(8))?.end === Infinity);
  if (filler === undefined) return undefined;
  const around = (body: string) => filler + body + filler.repeat(4);
  const after = (body: string) => read(around(body));
  /** How much of the body is read. */
  const taken = (body: string) => (after(body)?.end ?? Infinity) - opener.length - 1;
  const closes = (body: string) => taken(body) === body.length;
  function* select(bodies: readonly string[], test: (body: string) => boolean): Task<string[]> {
    const found: string[] = [];
    for (const body of bodies) {
      if (test(body)) found.push(body);
      if (budget.isDueAfter()) yield;
    }
    return found;
  }

  const singles = yield* select(ASCII, closes);
  const givenBack = yield* select(ASCII, (char) => taken(char) === 0);
  const mirrored = [...opener].map((char) => MIRRORS[MIRRORS.indexOf(char) ^ 1] ?? char);
  const others = [...new Set([...mirrored, ...opener, ...signs])].filter(
    (char) => !singles.includes(char) && !givenBack.includes(char),
  );
  const pairs = others.flatMap((first) => others.map((second) => first + second));
  const proper = singles.filter((char) => char !== '\n' && !after(char)?.aborts);
  let longer = proper.length > 0 ? [] : yield* select(pairs, closes);
  if (proper.length + longer.length === 0)
    longer = yield* select(
      pairs.map((pair) => pair[0] + pair),
      closes,
    );
  // An error after an escape is no closer.
  longer = longer.filter((text) => closes(text[0] + text) || text[0] === text[1]);

  const closers = [...new Set([...proper, ...longer, ...singles])];
  const usual = [...closers, ...givenBack].at(0);
  if (usual === undefined) return undefined;
  const goesOn = (body: string) => taken(body) > body.length;
  const nests = opener !== usual && goesOn(opener + usual) && closes(opener + usual + filler + usual);
  const escape = others.find(
    (char) => !(nests && opener.includes(char)) && !usual.includes(char) && goesOn(char + usual),
  );
  return { closers, givenBack, escape, isDoubled: goesOn(usual + usual), nests, example: around(usual) };
}

const USUAL_CLOSERS = new Map(
  Object.entries({ '/*': '*/', '(*': '*)', '{-': '-}', '<!--': '-->', '//': '\n', '"': '"', "'": "'" }),
);

/** How such an opener is usually read, for an action that leaves it to code which cannot be seen. */
export function usualReading(opener: string): Reading | undefined {
  const closer = USUAL_CLOSERS.get(opener);
  if (closer === undefined) return undefined;
  const isQuote = closer === opener;
  const closers = isQuote ? [closer, '\n'] : [closer];
  return {
    closers,
    givenBack: [],
    escape: isQuote ? '\\' : undefined,
    isDoubled: false,
    nests: false,
    example: closer,
  };
}
