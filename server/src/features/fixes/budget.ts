import type { CompiledAnalysis } from '../../analysis/analysis';
import { derived } from '../../collections/memo';
import { failure, type Failure } from '../../text/failure';
import { limitMessage } from '../../text/limits';

const STEPS_FOR_A_PAIR = 50;
/** A request seldom needs all of the limit, and an editor makes one at each move of the cursor. */
const USUAL_SHARE = 1 / 5;
const MIN_CANDIDATES = 3;
const MAX_CANDIDATES = 48;

/** The steps to compile and compare a change: by its characters, transitions and pairs of competing actions. */
const stepsOfTrial = derived(({ file, tables }: CompiledAnalysis) => {
  let pairs = 0;
  for (const decisions of tables.decisions.values())
    for (const { open, resolutions } of decisions)
      pairs += resolutions.length + (open.length * (open.length - 1)) / 2;
  return file.text.length + tables.automaton.graph.transitionCount + pairs * STEPS_FOR_A_PAIR;
});

/** How many candidates one request may try. */
export function candidateBudget(analysis: CompiledAnalysis): number {
  const affordable = analysis.limits.fixSteps / stepsOfTrial(analysis);
  return Math.floor(Math.min(MAX_CANDIDATES, affordable, Math.max(MIN_CANDIDATES, affordable * USUAL_SHARE)));
}

/** How many places for a new operator one request may try on the tables alone, with no text to read. */
export function placeBudget(analysis: CompiledAnalysis): number {
  // In Lemon a new level can change which token a rule takes its own from, and only lowering finds that out.
  if (analysis.grammar.policy.resolution !== 'yacc') return 0;
  const affordable = analysis.limits.fixSteps / (stepsOfTrial(analysis) - analysis.file.text.length);
  return Math.floor(Math.min(MAX_CANDIDATES, affordable));
}

/** The failure to show if not even one change can be tried. */
export function pastFixLimit(analysis: CompiledAnalysis): Failure | undefined {
  if (candidateBudget(analysis) > 0) return undefined;
  const sentence = 'Trying a change to this grammar takes too many steps.';
  return failure(limitMessage(sentence, 'fixSteps', analysis.limits.fixSteps));
}
