import { END_OF_INPUT } from '../../grammar/grammar';
import { DELETE, type TokenEdit } from '../../grammar/recovery/repair-search';
import { runGlr } from '../../grammar/run/glr-run';
import { LrRun } from '../../grammar/run/lr-run';
import { takesFromStart } from '../../grammar/run/takes-from-start';
import { applyEdits, replacement } from '../../text/edit';
import { isFailure } from '../../text/failure';
import type { Task } from '../../text/task';
import { nearestName } from '../../text/wording';
import { describeRepair, type SampleRepair } from './sample-repair';
import type { Rejection } from './causes/error-cause';
import { insertableOf, repairRules } from './repair-rules';
import type { SampleError } from './sample-errors';
import { readSample } from './sample-reader';
import { spanOfToken } from './sample-tokens';
import { quoteRepairs, spaceAt } from './text-repairs';
import { plainName } from './token-guesses';
import { sampleSpelling } from './token-spellings';

/** The tries together lex at most this many characters. */
const MAX_CHARACTERS = 50_000;
const MAX_TRIES = 100;
/** A misspelt keyword may pass for a name, and so lie this many tokens before the error. */
const MAX_TOKENS_BACK = 2;
/** A shorter word is near too many keywords. */
const LONG_WORD = /^[a-z_]{4,}$/i;

/**
 * A lost bracket or quote changes how a lexer with start conditions reads all that follows, so a repair of its
 * tokens may not repair the text. This gives one after which the text, lexed again, is accepted.
 */
export function* findRelexedRepair(
  rejection: Rejection,
  { cause, repair }: Pick<SampleError, 'cause' | 'repair'>,
  hasLaterErrors: boolean,
): Task<SampleRepair | undefined> {
  const { language, read, error, isGeneralized } = rejection;
  const { text, table, tokens } = read;
  const tries = Math.min(MAX_TRIES, Math.floor(MAX_CHARACTERS / (text.length + 1)));
  const hasActions = tokens.source === 'lexer' && language.pair?.tokens.lexer.otherCode;
  if (!hasActions || error.loop || tries === 0 || !insertableOf(language.grammar, table)) return undefined;
  const quotes = quoteRepairs(text, spanOfToken(tokens, error.position).start);
  const pairings = [yield* repairByLiterals(rejection), ...quotes.repairs];
  // A long repair of tokens is more likely an accident than one lost quote.
  const pairsFirst = quotes.isOnErrorLine || (repair?.cost ?? 0) > 2;
  const candidates = [
    cause?.cut === undefined ? undefined : spaceAt(text, cause.cut),
    ...respellings(rejection),
    ...(pairsFirst ? [...pairings, repair] : [repair, ...pairings]),
    ...closings(rejection),
  ].flatMap((candidate) => candidate ?? []);
  if (!hasLaterErrors && candidates.every((candidate) => candidate === repair)) return undefined;
  for (const candidate of candidates.slice(0, tries)) {
    const edits = candidate.edits.map((edit) => replacement(edit, edit.text));
    const again = yield* readSample(language, applyEdits(text, edits));
    if (isFailure(again)) continue;
    if (yield* takesFromStart(table, [...again.tokens.terminals, END_OF_INPUT], isGeneralized))
      return withTokens(candidate, repair);
  }
  return undefined;
}

/** A change of characters names no tokens, so a program that reads only those gets the repair of tokens. */
function withTokens(found: SampleRepair, ofTokens: SampleRepair | undefined): SampleRepair {
  const { edits, sentence, deleted, tokens } = found;
  return ofTokens && deleted + tokens.length === 0
    ? { ...ofTokens, edits, sentence, isSearched: false }
    : found;
}

function described(
  { language, read, error }: Rejection,
  edits: readonly TokenEdit[],
  cost = edits.length,
): SampleRepair {
  return { ...describeRepair(language, read, error.position, { edits, cost }), isSearched: false };
}

/** Each word near the error that is nearly a keyword, replaced by that keyword. */
function respellings(rejection: Rejection): SampleRepair[] {
  const { language, read, error } = rejection;
  const { text, table, tokens } = read;
  const { symbols } = table.grammar;
  const keywords = new Map(
    table.inputTokens.map((token) => [symbols[token].literal ?? plainName(symbols[token].name), token]),
  );
  const repairs: SampleRepair[] = [];
  for (let position = error.position; position >= Math.max(0, error.position - MAX_TOKENS_BACK); position--) {
    const { start, end } = spanOfToken(tokens, position);
    const word = text.slice(start, end).toLowerCase();
    const nearest =
      LONG_WORD.test(word) && !keywords.has(word) ? nearestName(word, keywords.keys()) : undefined;
    const token = nearest === undefined ? undefined : keywords.get(nearest);
    if (
      token === undefined ||
      sampleSpelling(language, read).wordOf(token)?.toLowerCase() !== nearest?.toLowerCase()
    )
      continue;
    repairs.push(
      described(rejection, [
        { position, token: DELETE },
        { position: position + 1, token },
      ]),
    );
  }
  return repairs;
}

/** Each expected bracket, inserted at the error. It may end a mode, such as code inside a string. */
function closings(rejection: Rejection): SampleRepair[] {
  const { language, read, error } = rejection;
  const { pair } = language;
  if (!pair || pair.tokens.lexer.modes.length === 1) return [];
  const { wordOf } = sampleSpelling(language, read);
  // Spelling a token runs the lexer, so the rule's pattern is looked at first.
  const holdsBracket = (rule: number) => /[)\]}]/.test(pair.tokens.lexer.rules[rule].name);
  return error.expected
    .filter((token) => pair.producers.get(token)?.some(holdsBracket) && /^[)\]}]+$/.test(wordOf(token) ?? ''))
    .map((token) => described(rejection, [{ position: error.position, token }]));
}

/** Takes each token that no rule uses, such as a bracket that the lexer did not expect, for the literal with its text. */
function* repairByLiterals(rejection: Rejection): Task<SampleRepair | undefined> {
  const { language, read, isGeneralized } = rejection;
  const { text, table, tokens } = read;
  const { symbols } = table.grammar;
  const terminals = tokens.terminals.map((terminal, at) => {
    if (table.shape.reachable[terminal]) return terminal;
    const word = text.slice(tokens.starts[at], tokens.ends[at]);
    return table.inputTokens.find((token) => symbols[token].literal === word) ?? terminal;
  });
  if (terminals.every((terminal, at) => terminal === tokens.terminals[at])) return undefined;
  const options = { repairRules: () => repairRules(language, read) };
  const run = yield* isGeneralized
    ? runGlr(table, terminals, options)
    : LrRun.parse(table, terminals, options);
  const repair = run.failures.at(0)?.repair;
  const relabelled = { ...rejection, read: { ...read, tokens: { ...tokens, terminals } } };
  return repair && described(relabelled, repair.edits, repair.cost);
}
