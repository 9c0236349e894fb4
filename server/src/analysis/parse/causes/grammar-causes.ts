import { group } from '../../../collections/groups';
import { END_OF_INPUT, type SymbolId } from '../../../grammar/grammar';
import type { Action } from '../../../grammar/lr/decision';
import { findLostChoice } from '../../../grammar/run/lost-choice';
import { takesFromStart } from '../../../grammar/run/takes-from-start';
import { productionText } from '../../../grammar/spelling';
import { LineIndex } from '../../../text/line-index';
import { textOf } from '../../../text/span';
import type { Task } from '../../../text/task';
import { quoted } from '../quoted';
import { spanOfToken } from '../sample-tokens';
import { sampleSpelling } from '../token-spellings';
import type { ErrorCause, Rejection } from './error-cause';

/** So many tokens after the error must parse as the start of another input. */
const TOKENS_TO_RESTART = 3;

/** A conflict or a precedence lost an input that the rules derive. */
export function* blameDecision({ read, error, isGeneralized }: Rejection): Task<ErrorCause | undefined> {
  const { text, table, tokens } = read;
  const lost = yield* findLostChoice(table, tokens.terminals, isGeneralized);
  if (!lost) return undefined;
  const { grammar } = table;
  const { decision, needed, position } = lost;
  const { taken, token } = decision;
  const name =
    token === END_OF_INPUT
      ? 'the end of input'
      : (grammar.symbols[token].alias ?? grammar.symbols[token].name);
  const lines = new LineIndex(text);
  const span = spanOfToken(tokens, position);
  const line = lines.lineAt(span.start);
  const onLine =
    line === lines.lineAt(spanOfToken(tokens, error.position).start) ? '' : ` on line ${line + 1}`;
  const place = span.start < span.end ? `At ${quoted(textOf(text, span))}${onLine}` : 'There';
  const words = (action: Action, ending: string) =>
    action.kind === 'shift'
      ? `shift${ending}`
      : `reduce${ending} by “${productionText(grammar, action.production)}”`;
  const isConflict = decision.open.includes(needed) && taken !== undefined;
  const kinds = [taken?.kind, needed.kind].sort().reverse().join('/');
  const culprit = isConflict ? `a ${kinds} conflict on ${name}` : `the precedence of ${name}`;
  const done = taken ? words(taken, 's') : `stops, as ${name} is non-associative`;
  const reduction = [needed, taken, ...decision.reductions].find((action) => action?.kind === 'reduce');
  return {
    kind: isConflict ? 'conflict' : 'precedence',
    message: `The rules allow this input, but ${culprit} loses it. ${place} the parser ${done}, where it would have to ${words(needed, '')}.`,
    rule: reduction && { side: 'grammar', index: reduction.production },
  };
}

/** The start rule takes one item, and the sample has more, or a line break after it. */
export function* blameStartRule({
  language,
  read,
  error,
  isGeneralized,
}: Rejection): Task<ErrorCause | undefined> {
  const { text, table, tokens } = read;
  const { position, expected } = error;
  const { terminals, starts, ends, sent } = tokens;
  const closing = [...terminals.subarray(terminals.length - sent.last), END_OF_INPUT];
  if (position <= sent.first || position >= terminals.length - sent.last) return undefined;
  if (!(yield* error.parser.takes(closing))) return undefined;
  const isAtLineBreak = /^\r?\n/.test(text.slice(starts[position], ends[position]));
  if (!isAtLineBreak) {
    const isOnNewLine = text.slice(starts[position - 1], starts[position]).includes('\n');
    if (!isOnNewLine && expected.some((token) => token !== closing[0])) return undefined;
    const next = [...terminals.subarray(position, position + TOKENS_TO_RESTART)];
    if (!(yield* takesFromStart(table, [...terminals.subarray(0, sent.first), ...next], isGeneralized)))
      return undefined;
    // A grammar that takes another item here, at once or after a separator, leaves the fault with the input.
    const { wordOf } = sampleSpelling(language, read);
    const isSeparator = (token: SymbolId) => /^[;\n]$/.test(wordOf(token) ?? '');
    if (expected.includes(terminals[sent.first])) return undefined;
    for (const token of expected)
      if ((yield* error.parser.takes([token, ...next])) && isSeparator(token)) return undefined;
  }
  const { name } = table.grammar.symbols[table.startSymbol];
  const limit = isAtLineBreak ? 'takes no line break after it' : `takes only one ${name}`;
  return {
    kind: 'complete',
    message: `The start rule ${name} was already complete, and the grammar ${limit}.`,
    rule: { side: 'grammar', index: group(table.shape.productionsOf, table.startSymbol)[0] },
  };
}
