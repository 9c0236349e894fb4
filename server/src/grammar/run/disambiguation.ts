import type { Task } from '../../text/task';
import type { Grammar, ProductionId } from '../grammar';
import { NONE, type Forest, type ForestNode, type Option, type OptionsOf } from './forest';
import { isTimeToPause } from './pace';

/** A symbol whose text has readings that nothing chooses between. */
export interface Ambiguity {
  readonly node: ForestNode;
  readonly productions: readonly ProductionId[];
}

export interface Disambiguation {
  /** Without the readings that lost. */
  readonly optionsOf: OptionsOf;
  readonly ambiguity?: Ambiguity;
}

/**
 * Bison's choice between readings: the highest `%dprec` wins if all have one, and equals are all kept if
 * they name one `%merge`. What lies only inside a reading that lost is never looked at.
 */
export function* disambiguate(
  { productions }: Grammar,
  forest: Forest,
  root: ForestNode,
): Task<Disambiguation> {
  const rank = ({ production }: Option) => productions[production].dynamicPrecedence ?? 0;
  const optionsOf: OptionsOf = (node) => {
    const options = forest.optionsOf(node);
    if (options.length < 2 || forest.symbols.values[node] === NONE || !options.every(rank)) return options;
    const highest = options.reduce((most, option) => Math.max(most, rank(option)), -Infinity);
    return options.filter((option) => rank(option) === highest);
  };
  const forks = ({ tail }: Option): boolean => {
    let options = forest.optionsOf(tail);
    while (options.length === 1) options = forest.optionsOf(options[0].tail);
    return options.length > 1;
  };
  const isSettled = (options: readonly Option[]): boolean => {
    if (options.length === 0 || (options.length === 1 && !forks(options[0]))) return true;
    const { merger } = productions[options[0].production];
    return options.every(
      (option) =>
        merger && productions[option.production].merger === merger && rank(option) === rank(options[0]),
    );
  };

  const [OPEN, DONE] = [1, 2];
  const marks = new Uint8Array(forest.symbols.length);
  const pending = [root];
  for (let node, steps = 0; (node = pending.pop()) !== undefined; steps++) {
    if (isTimeToPause(steps)) yield;
    if (node < 0) marks[~node] = DONE;
    if (node < 0 || marks[node] === DONE) continue;
    const options = optionsOf(node);
    const isSymbol = forest.symbols.values[node] !== NONE;
    // Endless readings cannot be merged. A cycle passes through a symbol, so it is caught there.
    if (isSymbol && (marks[node] === OPEN || !isSettled(options)))
      return { optionsOf, ambiguity: { node, productions: options.map(({ production }) => production) } };
    marks[node] = OPEN;
    pending.push(~node);
    for (const { head, tail } of options) {
      pending.push(tail);
      if (head !== NONE) pending.push(head);
    }
  }
  return { optionsOf };
}
