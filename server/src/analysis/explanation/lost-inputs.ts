import { derived, remembered } from '../../collections/memo';
import { END_OF_INPUT, type SymbolId } from '../../grammar/grammar';
import type { ConflictCause } from '../../grammar/lr/conflict-causes';
import type { Conflict } from '../../grammar/lr/decision';
import { decisionAt, type Tables } from '../../grammar/lr/tables';
import { ParseTable } from '../../grammar/run/parse-table';
import { shortestLostInput, type Forks } from '../../grammar/search/lost-input';
import { Budget } from '../../text/budget';
import { code, paragraph, strong, type Block } from '../../text/rich-text';
import { SharedTask } from '../../text/shared-task';
import type { Task } from '../../text/task';
import type { CompiledAnalysis } from '../analysis';
import type { ExampleTexts } from './example-text';
import { explanationsOf } from './explanations';

/** Of `searchSteps`, for each of the two searches. A menu runs them for every fix. */
const SHARE = 1 / 5;
/** Of `explanationSteps`, for all the searches of one report. */
const REPORT_SHARE = 1 / 10;
const MAX_CAUSES = 4;
/** A parser that has lost a reading can reduce without end. */
const MAX_NODES = 10_000;

interface Search {
  /** The grammar that has the conflict, if `parser` is an edited version of it. */
  readonly original?: CompiledAnalysis;
  /** Scales the budget. */
  readonly effort?: number;
  /** Counts the steps. */
  readonly parent?: Budget;
}

/**
 * The shortest input that the parser rejects only for its choices at the forks. A grammar that is too large for
 * that is searched again, with no other tokens than those of the conflict's examples.
 */
export function* findLostInput(
  parser: CompiledAnalysis,
  forks: Forks,
  conflict: Conflict,
  { original = parser, effort = 1, parent }: Search = {},
): Task<SymbolId[] | undefined> {
  if (forks.size === 0) return undefined;
  const { grammar, tables, limits } = parser;
  const table = new ParseTable(grammar, tables, MAX_NODES);
  function* search(tokens: readonly SymbolId[]) {
    const budget = Budget.of('searchSteps', limits, limits.searchSteps * SHARE * effort, { parent });
    return yield* shortestLostInput(table, forks, tokens, budget);
  }
  const found = yield* search(table.inputTokens);
  if (found !== 'unknown') return found;
  const shown = yield* explanationsOf(original).tokensAround(conflict);
  const names = new Set(shown.map((token) => original.grammar.symbols[token].name));
  const few = table.inputTokens.filter(
    (token) => token === END_OF_INPUT || names.has(grammar.symbols[token].name),
  );
  const near = few.length < table.inputTokens.length ? yield* search(few) : undefined;
  return near === 'unknown' ? undefined : near;
}

const lossesOf = derived<Tables, [], Map<ConflictCause, SharedTask<SymbolId[] | undefined>>>(() => new Map());

/**
 * The shortest input that the parser's default choice at these causes' conflicts makes it reject. Only the first
 * few are searched, and no new one once `report` has had its share of steps. A GLR parser makes no choice.
 */
export function* lostByDefault(
  analysis: CompiledAnalysis,
  causes: readonly ConflictCause[],
  report?: Budget,
): Task<SymbolId[] | undefined> {
  const { grammar, tables, limits } = analysis;
  const known = lossesOf(tables);
  let shortest: SymbolId[] | undefined;
  for (const cause of grammar.policy.generalized ? [] : causes.slice(0, MAX_CAUSES)) {
    if (!known.has(cause) && report && report.steps > limits.explanationSteps * REPORT_SHARE) continue;
    const start = () => {
      const decisions = cause.conflicts.flatMap(({ state, token }) => decisionAt(tables, state, token) ?? []);
      // Where `%nonassoc` makes the token an error, the default has no say.
      const forks = new Map(
        decisions.filter(({ taken }) => taken).map((decision) => [decision, decision.open]),
      );
      return findLostInput(analysis, forks, cause.conflicts[0], { parent: report });
    };
    const lost = yield* remembered(known, cause, () => new SharedTask(start)).run();
    if (lost && lost.length < (shortest?.length ?? Infinity)) shortest = lost;
  }
  return shortest;
}

export function describeLoss(texts: ExampleTexts, tokens: readonly SymbolId[] | undefined): Block[] {
  if (!tokens) return [];
  const input =
    tokens.length === 0 ? 'the empty input' : code(texts.textOfTokens(tokens).replaceAll('\n', '\\n'));
  return [
    paragraph(
      strong('The default choice loses input.'),
      ' The parser rejects ',
      input,
      ', which the grammar allows.',
    ),
  ];
}
