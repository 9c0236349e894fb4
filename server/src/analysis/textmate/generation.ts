import { basename } from 'node:path';
import { emitGrammar, type Emitted } from '../../emit/textmate/generate';
import { writeGrammarJson } from '../../emit/textmate/grammar-format';
import { Budget } from '../../text/budget';
import { diagnostic, inFileOrder, reportInto, type Diagnostic } from '../../text/diagnostic';
import { failure, type Failure } from '../../text/failure';
import { limitMessage, runUnlessTooLarge } from '../../text/limits';
import { FILE_START } from '../../text/span';
import type { Task } from '../../text/task';
import { counted, listed, withCommas } from '../../text/wording';
import type { RunnableLexer } from '../analysis';
import type { Pair } from '../pair/pair';
import { codeContextOf } from '../pair/code-context';
import { ExpectedTokens } from './compare';
import type { Colourer } from './engine';
import { followLexer } from './follow/follow';
import { keywordKinds } from './keyword-kinds';
import { addRoles } from './roles/roles';
import { chosenScopes } from './scope-comments';
import { defaultScopeName } from './scope-name';
import { reportMissingKeywords, reportUsefulness } from './usefulness';
import { verify, type Difference } from './verify';
import { reportDifferences } from './warnings';

/** A lexer's TextMate grammar, before the engine has seen it. */
export interface Generation {
  readonly lexer: RunnableLexer;
  readonly emitted: Emitted;
  readonly json: string;
  readonly expected: ExpectedTokens;
  /** Faults in `@legwork.scope` comments, and what makes the grammar of little use. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface CheckedGeneration {
  readonly diagnostics: readonly Diagnostic[];
  /** Also those that no colour shows, of which there is no warning. */
  readonly differences: readonly Difference[];
  /** How many texts agreed, and how many rules rest on a guess. */
  readonly summary: string;
}

/** With a `pair`, it colours the keywords that the grammar suggests. `start` names the mode to start in. */
export function* generateTextMate(
  lexer: RunnableLexer,
  scopeName = defaultScopeName(lexer.file.path),
  pair?: Pair,
  start?: string,
): Task<Generation | Failure> {
  const modes = lexer.compiled.lexer.modes.map(({ name }) => name);
  if (start !== undefined && !modes.includes(start))
    return failure(`The lexer has no start condition ${start}. It has ${listed(modes, 12)}.`);
  const startMode = start === undefined ? undefined : modes.lastIndexOf(start);
  const generation = yield* runUnlessTooLarge(generate(lexer, scopeName, pair, startMode));
  if (generation) return generation;
  const tooLarge = pastLimit(lexer, 'The TextMate grammar of this lexer takes too many steps to write.');
  return failure(tooLarge.message, { diagnostic: tooLarge });
}

function* generate(lexer: RunnableLexer, scopeName: string, pair?: Pair, start?: number): Task<Generation> {
  const diagnostics: Diagnostic[] = [];
  const report = reportInto(diagnostics);
  const chosen = chosenScopes(lexer, report);
  // Each kind of work is weighed so that a step takes about a tenth of a microsecond.
  const budget = Budget.of('textMateSteps', lexer.compiled.limits);
  const codeContext = pair ? codeContextOf(pair) : lexer.version.options.codeContext;
  const driverCode = pair?.grammar.file.text ?? '';
  const followed = yield* followLexer(budget, lexer, { codeContext, driverCode, chosen, start });
  const names = { scopeName, fileName: basename(lexer.file.path) };
  const keywords = keywordKinds(followed.keywords, pair);
  const emitted = yield* emitGrammar(budget, followed.model, names, chosen, keywords);
  diagnostics.push(...(yield* addRoles(lexer, emitted, chosen, pair)));
  yield* reportUsefulness(lexer.compiled.lexer, emitted, followed.otherStarts, start !== undefined, report);
  const listsWords = [lexer.file.text, driverCode].some((text) => text.includes('@legwork.words'));
  if (!listsWords) reportMissingKeywords(emitted, pair, report);
  const expected = new ExpectedTokens(lexer, emitted.scopes, codeContext);
  // The repository has paid for the text already, so this budget only paces.
  const json = yield* writeGrammarJson(new Budget(), emitted.grammar);
  return { lexer, emitted, expected, json, diagnostics };
}

function pastLimit({ compiled }: RunnableLexer, sentence: string): Diagnostic {
  const message = limitMessage(sentence, 'textMateSteps', compiled.limits.textMateSteps);
  return diagnostic('limit-exceeded', FILE_START, message);
}

/** `colourer` holds the generation's grammar. */
export function* checkGeneration(generation: Generation, colourer: Colourer): Task<CheckedGeneration> {
  const { lexer, emitted } = generation;
  const verification = yield* verify(generation, colourer);
  const diagnostics = [...generation.diagnostics];
  reportDifferences(emitted, verification, reportInto(diagnostics));
  const { agreed, texts, differences, obstacle } = verification;
  if (obstacle === 'limit')
    diagnostics.push(pastLimit(lexer, 'The TextMate grammar takes too many steps to check in full.'));
  const { size } = emitted.scopes.model.guessed;
  const guesses = size > 0 ? ` ${counted(size, 'rule rests', 'rules rest')} on a guess.` : '';
  return {
    diagnostics: inFileOrder(diagnostics),
    differences,
    summary: `VS Code's engine and the lexer agreed on ${withCommas(agreed)} of ${counted(texts, 'text')}.${guesses}`,
  };
}
