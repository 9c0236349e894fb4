import { inAnyCase } from '../../lexer/charset/case-folding';
import {
  mapSets,
  matchedByAll,
  matchedOnlyByFirst,
  shortestMatches,
  type OperatorContext,
} from '../../lexer/dfa/pattern-operators';
import { anyOf, repeat, sequence, type Pattern } from '../../lexer/pattern';
import { ANY_CHAR } from './named-sets';

/** A built-in template. */
export interface Operator {
  readonly usage: string;
  readonly summary: string;
  /** The operator takes two arguments or more. Others take one. */
  readonly takesSeveral?: boolean;
  apply(args: readonly Pattern[], context: OperatorContext): Pattern;
}

const anyText = () => repeat(anyOf(ANY_CHAR), 0, Infinity);

const BY_NAME: Readonly<Record<string, Operator>> = {
  and: {
    usage: '$and(a, b)',
    summary: 'Text that every argument matches.',
    takesSeveral: true,
    apply: matchedByAll,
  },
  minus: {
    usage: '$minus(a, b)',
    summary: 'Text that the first argument matches and no other does.',
    takesSeveral: true,
    apply: matchedOnlyByFirst,
  },
  not: {
    usage: '$not(a)',
    summary: 'Text of any length that the argument does not match.',
    apply: ([body], context) => matchedOnlyByFirst([anyText(), body], context),
  },
  until: {
    usage: '$until(a)',
    summary: 'Any text, up to and including the first match of the argument.',
    apply: ([end], context) => shortestMatches(sequence([anyText(), end]), context),
  },
  shortest: {
    usage: '$shortest(a)',
    summary: 'The argument, which stops as soon as it has matched.',
    apply: ([body], context) => shortestMatches(body, context),
  },
  nocase: {
    usage: '$nocase(a)',
    summary: 'What the argument matches, in any letter case.',
    apply: ([body], context) => mapSets(body, inAnyCase, context),
  },
};

export const OPERATORS: ReadonlyMap<string, Operator> = new Map(Object.entries(BY_NAME));
