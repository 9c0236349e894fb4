import { matchesInCode } from '../../code/bare-code';
import { append } from '../../collections/append';
import { derivedTask } from '../../text/shared-task';
import type { Task } from '../../text/task';
import { isCompiled, isRunnable, type Analysis, type RunnableLexer } from '../analysis';
import { isComparable, type Pair } from '../pair/pair';
import { deadAlternatives } from './dead-alternatives';
import { missingDestructors } from './destructors';
import { endlessInputLoops } from './input-loops';
import { mergedTokens } from './merged-tokens';
import type { Mistake } from './mistake';
import { unclosedModes } from './open-modes';
import { operatorMistakes } from './operators';
import { overrunClosers } from './overruns';
import { quotedPatterns } from './quoted-patterns';
import { rawNumbers } from './raw-numbers';
import { valueMistakes } from './token-values';

/** By the keyword, or by a macro that is named after it or after tokens. */
const MAY_RETURN = /\breturn\b|(?:RET|TOK)\w*\s*\(/;

const lexerMistakes = derivedTask((lexer: RunnableLexer) =>
  runEach([overrunClosers, quotedPatterns, deadAlternatives, endlessInputLoops], lexer),
);

function* runEach<Subjects extends unknown[]>(
  checks: readonly ((...subjects: Subjects) => Mistake[])[],
  ...subjects: Subjects
): Task<Mistake[]> {
  const found: Mistake[] = [];
  for (const check of checks) {
    yield;
    append(found, check(...subjects));
  }
  return found;
}

/**
 * The faults of a file that its generator lets through. `pairs` are those that the file is part of. A lexer that
 * serves several grammars may set values for any of them, so it is compared with none.
 */
export function* findMistakes(analysis: Analysis, pairs: readonly Pair[]): Task<Mistake[]> {
  const pair =
    pairs.length === 1 && isComparable(pairs[0]) && isRunnable(pairs[0].lexer) ? pairs[0] : undefined;
  if (isCompiled(analysis))
    return yield* runEach([operatorMistakes, missingDestructors, mergedTokens], analysis, pair);
  if (!isRunnable(analysis)) return [];
  // A filter or a highlighter has no parser to mislead, and is often meant to take any text.
  const feedsParser = pairs.length > 0 || (yield* returnsNames(analysis));
  const own = [
    ...(yield* lexerMistakes(analysis)),
    ...(yield* runEach(feedsParser ? [unclosedModes] : [], analysis, pairs)),
  ];
  return pair?.grammar.lowered.isSound
    ? [...own, ...(yield* valueMistakes(pair)), ...(yield* runEach([rawNumbers], pair))]
    : own;
}

function* returnsNames({ compiled, file, lowered }: RunnableLexer): Task<boolean> {
  const actions = lowered.written?.().actions;
  // Working out every action of a large lexer would double the time of its check.
  const mayReturn = (rule: number) => !actions?.[rule] || matchesInCode(MAY_RETURN, file.text, actions[rule]);
  for (const [at, rule] of compiled.lexer.rules.entries()) {
    if (!mayReturn(at)) continue;
    if (rule.action?.outcomes.some(({ token }) => token.kind === 'name')) return true;
    yield;
  }
  return false;
}
