import { basename } from 'node:path';
import { emitGrammar, type Emitted } from '../../emit/textmate/generate';
import { grammarJson } from '../../emit/textmate/grammar-format';
import { diagnostic, inFileOrder, reportInto, type Diagnostic } from '../../text/diagnostic';
import { failure, type Failure } from '../../text/failure';
import { limitMessage, runUnlessTooLarge } from '../../text/limits';
import { FILE_START } from '../../text/span';
import type { Task } from '../../text/task';
import { counted, withCommas } from '../../text/wording';
import type { RunnableLexer } from '../analysis';
import type { Pair } from '../pair/pair';
import type { Colourer } from './engine';
import { keywordKinds } from './keyword-kinds';
import { addRoles } from './roles/roles';
import { chosenScopes } from './scope-comments';
import { verify } from './verify';
import { reportDifferences } from './warnings';

/** A lexer's TextMate grammar, before the engine has seen it. */
export interface Generation {
  readonly lexer: RunnableLexer;
  readonly emitted: Emitted;
  readonly json: string;
  /** Faults in `@legwork.scope` comments. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface CheckedGeneration {
  readonly diagnostics: readonly Diagnostic[];
  /** The rules that `diagnostics` warn of. */
  readonly warnedRules: ReadonlySet<number>;
  /** A sentence on how many texts agreed. */
  readonly summary: string;
}

/** `source.calc` for `calc.legs`. */
function defaultScopeName(path: string): string {
  const name = basename(path)
    .replace(/\.[^.]*$/, '')
    .toLowerCase();
  return `source.${name.replace(/[^a-z0-9_]+/g, '-').replace(/^-|-$/g, '') || 'lexer'}`;
}

/** With a `pair`, it colours the keywords that the grammar suggests. */
export function* generateTextMate(
  lexer: RunnableLexer,
  scopeName = defaultScopeName(lexer.file.path),
  pair?: Pair,
): Task<Generation | Failure> {
  const diagnostics: Diagnostic[] = [];
  const chosen = chosenScopes(lexer, reportInto(diagnostics));
  const names = { scopeName, fileName: basename(lexer.file.path) };
  const { compiled, dfas } = lexer;
  const emitted = yield* runUnlessTooLarge(
    emitGrammar(compiled.lexer, dfas, names, chosen, compiled.limits, pair && keywordKinds(pair)),
  );
  const roles = emitted && (yield* runUnlessTooLarge(addRoles(lexer, emitted, chosen, pair)));
  diagnostics.push(...(roles ?? []));
  if (emitted && roles) return { lexer, emitted, json: grammarJson(emitted.grammar), diagnostics };
  const tooLarge = pastLimit(lexer, 'The TextMate grammar of this lexer takes too many steps to write.');
  return failure(tooLarge.message, { diagnostic: tooLarge });
}

function pastLimit({ compiled }: RunnableLexer, sentence: string): Diagnostic {
  const message = limitMessage(sentence, 'textMateSteps', compiled.limits.textMateSteps);
  return diagnostic('limit-exceeded', FILE_START, message);
}

/** `colourer` holds the generation's grammar. */
export function* checkGeneration(generation: Generation, colourer: Colourer): Task<CheckedGeneration> {
  const { lexer, emitted } = generation;
  const verification = yield* verify(lexer, emitted, colourer);
  const diagnostics = [...generation.diagnostics];
  reportDifferences(lexer.compiled.lexer, verification, emitted.chainedRules, reportInto(diagnostics));
  const { agreed, texts, differences, obstacle } = verification;
  if (obstacle === 'limit')
    diagnostics.push(pastLimit(lexer, 'The TextMate grammar takes too many steps to check in full.'));
  return {
    diagnostics: inFileOrder(diagnostics),
    warnedRules: new Set(differences.map(({ rule }) => rule)),
    summary: `VS Code's engine and the lexer agreed on ${withCommas(agreed)} of ${counted(texts, 'text')}.`,
  };
}
