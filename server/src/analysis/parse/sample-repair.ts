import { derived } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import { Repairer } from '../../grammar/recovery/repair';
import { DELETE, type TokenRepair } from '../../grammar/recovery/repair-search';
import { adviceOf, changesOf, textEditOf, type TextEdit } from '../../grammar/recovery/repair-text';
import type { ParseError } from '../../grammar/run/parse-error';
import { symbolNames } from '../../grammar/spelling';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { isCompiled, type CompiledAnalysis } from '../analysis';
import { recoveryCostsOf } from '../costs/measured';
import { quoted } from './quoted';
import type { Language, ReadSample } from './sample-reader';
import { spanOfTokens } from './sample-tokens';
import { sampleSpelling } from './token-spellings';

export interface SampleRepair {
  readonly cost: number;
  /** In the order of the sample. A debug trace has none. */
  readonly edits: readonly TextEdit[];
  /** The repair as one replacement: how many tokens go, and their text in the sample. */
  readonly deleted: number;
  readonly span: Span;
  /** What takes their place: tokens as declared, and nonterminals that are invented whole. */
  readonly insert: readonly string[];
  /** The same with a shortest text for each nonterminal. */
  readonly tokens: readonly string[];
  /** "To repair it, insert “)”." */
  readonly sentence: string;
  /** `findRepair` found it, as a generated parser would. */
  readonly isSearched: boolean;
}

const repairerOf = derived(
  (analysis: CompiledAnalysis) => new Repairer(recoveryCostsOf(analysis), analysis.tables.automaton),
);

/** The repair that the run found, or else the cheapest that the grammar's rules give. */
export function* repairSample(
  language: Language,
  read: ReadSample,
  error: ParseError,
): Task<SampleRepair | undefined> {
  if (error.repair) return describeRepair(language, read, error.position, error.repair);
  if (error.loop || !isCompiled(language.grammar)) return undefined;
  const { position } = error;
  const { terminals, origins, ends } = read.tokens;
  const { wordOf } = sampleSpelling(language, read);
  const repair = yield* repairerOf(language.grammar).repair(error, terminals, {
    canType: (token) => wordOf(token) !== undefined,
    canDelete: (at) => origins[at] < ends[at],
  });
  if (!repair) return undefined;
  const { cost, deleted, symbols, tokens } = repair;
  const edits = [
    ...Array.from({ length: deleted }, (_, at) => ({ position: position + at, token: DELETE })),
    ...tokens.map((token) => ({ position: position + deleted, token })),
  ];
  return {
    ...describeRepair(language, read, position, { cost, edits }),
    insert: symbolNames(read.table.grammar, symbols),
    isSearched: false,
  };
}

export function describeRepair(
  language: Language,
  read: ReadSample,
  errorPosition: number,
  { cost, edits }: TokenRepair,
): SampleRepair {
  const { text, table, tokens } = read;
  const { wordOf, gap } = sampleSpelling(language, read);
  const input = { text, starts: tokens.origins, ends: tokens.ends, gap: gap() };
  const changes = changesOf(edits, (token) => wordOf(token) ?? '');
  const from = edits[0].position;
  const replacement: SymbolId[] = [];
  let to = from;
  for (const { position, token } of edits) {
    while (to < position) replacement.push(tokens.terminals[to++]);
    if (token === DELETE) to++;
    else replacement.push(token);
  }
  const names = symbolNames(table.grammar, replacement);
  return {
    cost,
    edits: tokens.source === 'trace' ? [] : changes.map((change) => textEditOf(input, change)),
    deleted: to - from,
    span: spanOfTokens(tokens, from, to),
    insert: names,
    tokens: names,
    sentence: adviceOf(input, changes, errorPosition, quoted),
    isSearched: true,
  };
}
