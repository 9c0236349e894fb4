import { isCompiled } from '../../analysis/analysis';
import { asWritten } from '../../analysis/as-written';
import { explanationsOf } from '../../analysis/explanation/explanations';
import type { Conflict } from '../../grammar/lr/decision';
import { LrRun } from '../../grammar/run/lr-run';
import { ParseTable } from '../../grammar/run/parse-table';
import { symbolNames } from '../../grammar/spelling';
import type { TextEdit } from '../../text/edit';
import { runUnlessTooLarge } from '../../text/limits';
import type { Task } from '../../text/task';
import { analyzeEdited } from './edited';
import type { FixContext } from './fix-context';

/** Longer inputs do not fit in a menu, and are cut. */
const MAX_SHOWN = 12;
/** An example is written out to this many tokens, and one that long may be incomplete. */
const MAX_TOKENS = 120;
/** A parser that has lost a reading can reduce without end. */
const MAX_NODES = 10_000;

/**
 * Where a conflict is no ambiguity, precedence hides it but cannot keep both readings. This gives an input
 * of the grammar that needs the losing action, once the edited parser is seen to reject it.
 */
export function* findLostInput(
  { analysis, grammar }: FixContext,
  conflict: Conflict,
  loser: 'first' | 'second',
  edits: readonly TextEdit[],
): Task<string | undefined> {
  const explanations = explanationsOf(analysis);
  const explanation = yield* explanations.explainAlone(conflict);
  if (typeof explanation === 'string' || explanation.verdict === 'ambiguous') return undefined;
  const tokens = explanations.texts().tokensOf(explanation.sentences[loser === 'first' ? 0 : 1]);
  // Lemon keeps rules that derive no text, and an example leaves their nonterminals as they are.
  const isInput = (symbol: number) => symbol < grammar.terminalCount && !grammar.symbols[symbol].role;
  if (tokens.length > MAX_TOKENS || !tokens.every(isInput)) return undefined;
  const edited = yield* analyzeEdited(analysis, edits);
  if (!isCompiled(edited)) return undefined;
  const ids = new Map(edited.grammar.symbols.map(({ name }, id) => [name, id]));
  const input = Int32Array.from(tokens, (token) => ids.get(grammar.symbols[token].name) ?? -1);
  const table = new ParseTable(edited.grammar, edited.tables, MAX_NODES);
  const run = yield* runUnlessTooLarge(LrRun.parse(table, input));
  if (!run || run.failures.length === 0) return undefined;
  const names = symbolNames(asWritten(analysis), tokens);
  return (
    (names.length > MAX_SHOWN ? [...names.slice(0, MAX_SHOWN), '…'] : names).join(' ') || 'an empty input'
  );
}
