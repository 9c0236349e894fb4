import { derived } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import { Repairer } from '../../grammar/recovery/repair';
import type { ParseError } from '../../grammar/run/parse-error';
import { symbolNames } from '../../grammar/spelling';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { counted } from '../../text/wording';
import { isCompiled, type CompiledAnalysis, type GrammarAnalysis } from '../analysis';
import { spanOfTokens, type SampleTokens } from '../parse/sample-tokens';
import { recoveryCostsOf } from './measured';

export interface SampleRepair {
  readonly cost: number;
  /** How many tokens go, from the faulty one on, and their text in the sample. */
  readonly deleted: number;
  readonly span: Span;
  /** What takes their place: tokens as declared, and nonterminals that are invented whole. */
  readonly insert: readonly string[];
  /** The same with a shortest text for each nonterminal. */
  readonly tokens: readonly string[];
  /** "To repair it, insert ')'." */
  readonly sentence: string;
}

const MAX_SPOKEN = 12;

const repairerOf = derived(
  (analysis: CompiledAnalysis) => new Repairer(recoveryCostsOf(analysis), analysis.tables.automaton),
);

/** The cheapest repair of an error, if one of finite cost is found. */
export function* repairSample(
  analysis: GrammarAnalysis,
  sample: SampleTokens,
  { parser, position, expected, loop }: ParseError,
): Task<SampleRepair | undefined> {
  if (loop || !isCompiled(analysis)) return undefined;
  const { grammar } = analysis;
  const repair = yield* repairerOf(analysis).repair(parser, sample.terminals, position, expected);
  if (!repair) return undefined;

  const { cost, deleted, symbols, tokens } = repair;
  const spoken = (symbol: SymbolId) => grammar.symbols[symbol].alias ?? grammar.symbols[symbol].name;
  const rest = symbols.length > MAX_SPOKEN ? ` and ${symbols.length - MAX_SPOKEN} more` : '';
  const inserted = symbols.slice(0, MAX_SPOKEN).map(spoken).join(' ') + rest;
  const gone =
    deleted === 1
      ? 'this token'
      : `this and the next ${deleted === 2 ? 'token' : counted(deleted - 1, 'token')}`;
  const change =
    deleted === 0 ? `insert ${inserted}` : inserted ? `replace ${gone} with ${inserted}` : `delete ${gone}`;
  return {
    cost,
    deleted,
    span: spanOfTokens(sample, position, position + deleted),
    insert: symbolNames(grammar, symbols),
    tokens: symbolNames(grammar, tokens),
    sentence: `${position === sample.terminals.length ? 'To finish the input' : 'To repair it'}, ${change}.`,
  };
}
