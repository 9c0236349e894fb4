import { isCompiled, type CompiledAnalysis, type LexerAnalysis, type Version } from '../../analysis/analysis';
import { grammarStats, listReport } from '../../analysis/costs/grammar-report';
import { reportLexerCosts } from '../../analysis/costs/lexer-report';
import { getParserSize, getStuckStates, listsOf } from '../../analysis/costs/measured';
import { grammarSummary, lexerSummary, shareOf } from '../../analysis/costs/wording';
import { groupBy } from '../../collections/groups';
import { FILE_START, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { counted } from '../../text/wording';

export interface CostLens {
  readonly span: Span;
  readonly title: string;
}

/** A rule stands out with this many states, if they are this share of the file's. */
const MIN_STATES = 20;
const MIN_SHARE = 0.1;
/** In a large file no rule has such a share, and this many states stand out anyway. */
const MANY_STATES = 500;
/** The summary counts the rest. */
const MAX_STUCK_RULES = 5;
const MAX_QUADRATIC_RULES = 10;

/** The file's summary, then at most one lens for each rule that stands out. */
export function* listCostLenses(version: Version): Task<CostLens[]> {
  const analysis = yield* version.analysis();
  if (isCompiled(analysis)) return yield* listGrammarLenses(analysis);
  return analysis.kind === 'lexer' ? yield* listLexerLenses(analysis) : [];
}

function standsOut(states: number, total: number): boolean {
  return states >= MANY_STATES || (states >= MIN_STATES && states >= total * MIN_SHARE);
}

function lens(span: Span, notes: readonly (string | false | undefined)[]): CostLens[] {
  const title = notes.filter(Boolean).join(' · ');
  return title ? [{ span, title }] : [];
}

function* listLexerLenses(analysis: LexerAnalysis): Task<CostLens[]> {
  const { stats, modes, tokens } = yield* reportLexerCosts(analysis);
  if (tokens.length === 0) return [];
  const backups = tokens.filter(({ backingUp }) => backingUp).length;
  const quadratic = tokens.flatMap(({ backingUp }) => backingUp?.quadratic ?? []);
  const shown = new Set(quadratic.slice(0, MAX_QUADRATIC_RULES));
  const unbuilt = modes.filter(({ states }) => states === undefined).length;
  const summary = lens(FILE_START, [
    ...(unbuilt < modes.length ? lexerSummary(stats) : []),
    backups > 0 && counted(backups, 'rule backs up', 'rules back up'),
    quadratic.length > 0 && `${quadratic.length} can take quadratic time`,
    unbuilt > 0 && `${counted(unbuilt, 'mode')} past the state limit`,
  ]);
  const own = tokens.flatMap(({ span, states = 0, backingUp }) =>
    lens(span, [
      standsOut(states, stats.states) && `costs ${shareOf(states, stats.states)}`,
      backingUp?.quadratic &&
        shown.has(backingUp.quadratic) &&
        `quadratic time on many copies of ${backingUp.quadratic.repeat}`,
    ]),
  );
  return [...summary, ...own];
}

function* listGrammarLenses(analysis: CompiledAnalysis): Task<CostLens[]> {
  const { grammar, tables } = analysis;
  const { shape, stateCount } = tables;
  const size = yield* getParserSize(tables);
  const stuck = yield* getStuckStates(analysis);
  yield;
  const lists = new Set(listsOf(analysis).map((list) => listReport(analysis, list).name));
  const stuckByRule = groupBy(stuck, ({ item }) => shape.lhs[shape.itemProduction[item]]);
  const worstStuck = new Map(
    [...stuckByRule].sort(([, a], [, b]) => b.length - a.length).slice(0, MAX_STUCK_RULES),
  );
  const unrepairable = (count = 0) => count > 0 && `no repair from ${counted(count, 'state')}`;
  const summary = lens(FILE_START, [
    ...grammarSummary(grammarStats(analysis, size)),
    unrepairable(stuck.length),
  ]);
  const own = grammar.symbols.flatMap(({ name, span }, id) =>
    span && id > grammar.terminalCount
      ? lens(span, [
          standsOut(size.kernelStates[id], stateCount) &&
            `being read in ${shareOf(size.kernelStates[id], stateCount)}`,
          lists.has(name) && 'right-recursive: the stack grows with the list',
          unrepairable(worstStuck.get(id)?.length),
        ])
      : [],
  );
  return [...summary, ...own];
}
