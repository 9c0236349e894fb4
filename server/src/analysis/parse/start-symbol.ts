import { basename } from 'node:path';
import { closureOf } from '../../collections/closure';
import { group } from '../../collections/groups';
import { compileGrammar } from '../../grammar/compile';
import type { Driver, Grammar, SymbolId } from '../../grammar/grammar';
import { conflictCauses } from '../../grammar/lr/conflict-causes';
import { rhsOf, shapeOf, type Shape } from '../../grammar/shape';
import { failure, isFailure, type Failure } from '../../text/failure';
import { LimitExceeded, limitMessage } from '../../text/limits';
import type { Task } from '../../text/task';
import { didYouMean } from '../../text/wording';
import type { GrammarAnalysis } from '../analysis';

/** These faults hold only for the start symbol that the file declares. */
const FAULTS_OF_THE_START = ['useless-nonterminal', 'useless-rule'];

/**
 * The grammar as its generator would build it with another start symbol, for running samples. Symbols and
 * productions keep their numbers, so a pair still fits. `previous` is such a result for another version.
 */
export function* startAt(
  analysis: GrammarAnalysis,
  name: string,
  previous?: GrammarAnalysis,
): Task<GrammarAnalysis | Failure> {
  const { grammar: whole, lowered, file, limits } = analysis;
  if (!whole || !lowered.isSound) return analysis;
  const start = findRule(whole, name, basename(file.path));
  if (isFailure(start)) return start;
  if (start === startSymbolOf(whole)) return analysis;
  const productions = whole.productions.map((production) =>
    production.lhs === whole.terminalCount
      ? { ...production, rhs: production.rhs.with(-2, start) }
      : production,
  );
  const shape = shapeOf({ ...whole, productions }, previous?.shape);
  const driver = whole.driver && driverFor(whole.driver, shape, start);
  // An example of an error is a text for the whole grammar, and would fail in some other state.
  const grammar = { ...whole, productions, driver, errorExamples: [] };
  if (!shape.productive[start]) return failure(`Cannot start from ${name}, since it derives no text.`);
  try {
    const tables = yield* compileGrammar(grammar, shape, limits, previous?.tables);
    const diagnostics = analysis.diagnostics.filter(({ code }) => !FAULTS_OF_THE_START.includes(code));
    const causes = yield* conflictCauses(tables);
    return { ...analysis, grammar, shape, tables, causes, diagnostics, stats: {}, results: new Map() };
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    return failure(limitMessage(`The automaton for ${name} is too large.`, error.limit, error.value));
  }
}

/** The first, if there are several. */
export function startSymbolOf({ productions: [{ rhs }] }: Grammar): SymbolId {
  return rhs[rhs.length - 2];
}

/** The tokens that frame a whole program are sent only where the rule can begin or end with them. */
function driverFor(driver: Driver, shape: Shape, start: SymbolId): Driver {
  const atEdge = (inward: (rhs: Int32Array) => Int32Array) =>
    closureOf([start], (symbol) => [
      ...(shape.members[symbol] ?? []),
      ...Array.from(group(shape.productionsOf, symbol)).flatMap((id) => {
        const parts = Array.from(inward(rhsOf(shape, id)));
        return parts.slice(0, parts.findIndex((part) => !shape.nullable[part]) + 1 || parts.length);
      }),
    ]);
  const [openers, closers] = [atEdge((rhs) => rhs), atEdge((rhs) => rhs.toReversed())];
  return {
    ...driver,
    first: openers.has(driver.first[0]) ? driver.first : [],
    last: driver.last.some(({ token }) => closers.has(token)) ? driver.last : [],
  };
}

function findRule({ symbols, terminalCount }: Grammar, name: string, fileName: string): SymbolId | Failure {
  const refuse = (reason: string) => failure(`Cannot start from ${name}. ${reason}`, { kind: 'bad-request' });
  if (name === '') return failure('The name of the start symbol is empty.', { kind: 'bad-request' });
  const id = symbols.findIndex((symbol) => symbol.name === name || symbol.alias === name);
  if (id >= 0 && id < terminalCount) return refuse('It is a token, and a start symbol must have rules.');
  if (id >= 0 && !symbols[id].role) return id;
  const rules = symbols.slice(terminalCount).flatMap((symbol) => (symbol.role ? [] : symbol.name));
  return refuse(`${fileName} has no rule with that name.${didYouMean(name, rules)}`);
}
