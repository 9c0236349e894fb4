import { lowestBit, type BitMatrix } from './bit-matrix';
import { IntList } from './int-list';

/** An unknown set of small integers. */
export type Variable = number;

/** A bitset that `SetEquations` stores. */
export type StoredSet = number;

const EMPTY: StoredSet = 0;
const UNSOLVED = -1;

/**
 * Finds the least sets that include one another as required: DeRemer and Pennello's digraph algorithm, without
 * recursion. A variable whose sources are all one stored set shares it, so most cost neither a row nor a union.
 */
export class SetEquations {
  private readonly wordCount: number;
  private readonly words = new IntList();
  /** By stored set: the last set that it was added to. */
  private readonly addedTo = new IntList();
  /** By variable, its first inclusion; by inclusion, the next. 0 ends the list. */
  private readonly firstInclusions = new IntList();
  private readonly nextInclusions = new IntList();
  /** By inclusion: a variable, or the complement of a stored set. */
  private readonly sources = new IntList();

  /** By variable. */
  private solutions = new Int32Array(0);
  /** By variable: the least depth in `open` that it is known to reach, from 1. 0 until it is visited. */
  private lowest = new Int32Array(0);
  /** The visited variables whose component is not complete. */
  private readonly open = new IntList();
  /** The search's stack. Each frame is a variable's depth in `open`, and its inclusion in hand. */
  private readonly path = new IntList();
  private nextStart: Variable = 0;

  constructor(columns: number, variableCount: number) {
    this.wordCount = (columns + 31) >>> 5;
    this.firstInclusions.extendTo(variableCount);
    this.nextInclusions.push(0);
    this.sources.push(0);
    this.addSet();
  }

  addVariable(): Variable {
    this.firstInclusions.push(0);
    return this.firstInclusions.length - 1;
  }

  /** An empty one. */
  addSet(): StoredSet {
    this.words.extendTo(this.words.length + this.wordCount);
    this.addedTo.push(EMPTY);
    return this.addedTo.length - 1;
  }

  addMember(set: StoredSet, column: number): void {
    this.words.values[set * this.wordCount + (column >>> 5)] |= 1 << column;
  }

  include(variable: Variable, source: Variable): void {
    this.nextInclusions.push(this.firstInclusions.values[variable]);
    this.firstInclusions.values[variable] = this.sources.length;
    this.sources.push(source);
  }

  includeSet(variable: Variable, set: StoredSet): void {
    this.include(variable, ~set);
  }

  /** Works for about `steps` steps, and returns whether all is solved. No equation may be added afterwards. */
  solve(steps: number): boolean {
    const count = this.firstInclusions.length;
    if (this.solutions.length < count) {
      this.solutions = new Int32Array(count).fill(UNSOLVED);
      this.lowest = new Int32Array(count);
    }
    for (let left = steps; left > 0;) {
      if (this.path.length > 0) left -= this.advance();
      else if (this.nextStart === count) return true;
      else if (this.lowest[this.nextStart++] === 0) this.visit(this.nextStart - 1);
    }
    return false;
  }

  has(variable: Variable, column: number): boolean {
    return (
      ((this.words.values[this.solutions[variable] * this.wordCount + (column >>> 5)] >>> column) & 1) === 1
    );
  }

  /** Ascending. */
  members(variable: Variable): number[] {
    const members: number[] = [];
    for (let word = 0, from = this.solutions[variable] * this.wordCount; word < this.wordCount; word++) {
      for (let bits = this.words.values[from + word]; bits !== 0; bits &= bits - 1)
        members.push((word << 5) + lowestBit(bits));
    }
    return members;
  }

  /** Adds a variable's solution to a row. */
  addTo({ words: into }: BitMatrix, row: number, variable: Variable): void {
    const { wordCount } = this;
    const words = this.words.values;
    const from = this.solutions[variable] * wordCount;
    for (let word = 0; word < wordCount; word++) into[row * wordCount + word] |= words[from + word];
  }

  private visit(variable: Variable): void {
    this.open.push(variable);
    this.path.push((this.lowest[variable] = this.open.length));
    this.path.push(this.firstInclusions.values[variable]);
  }

  /** Goes on with the top frame, up to a source that is not yet visited. Returns the steps that it took. */
  private advance(): number {
    const { path, solutions, lowest } = this;
    const sources = this.sources.values;
    const next = this.nextInclusions.values;
    const depth = path.values[path.length - 2];
    const variable = this.open.values[depth - 1];
    let steps = 1;
    for (let inclusion = path.values[path.length - 1]; inclusion !== 0; inclusion = next[inclusion]) {
      const source = sources[inclusion];
      steps++;
      if (source < 0 || solutions[source] !== UNSOLVED) continue;
      if (lowest[source] === 0) {
        path.values[path.length - 1] = inclusion;
        this.visit(source);
        return steps;
      }
      if (lowest[source] < lowest[variable]) lowest[variable] = lowest[source];
    }
    path.length -= 2;
    return lowest[variable] === depth ? steps + this.solveComponent(depth - 1) : steps;
  }

  /** The variables of `open` from `first` on include each other. Returns the steps that it took. */
  private solveComponent(first: number): number {
    const { open, solutions } = this;
    const sources = this.sources.values;
    const next = this.nextInclusions.values;
    const firstNew = this.addedTo.length;
    let solution = EMPTY;
    let unions = 0;
    for (let at = first; at < open.length; at++) {
      for (let each = this.firstInclusions.values[open.values[at]]; each !== 0; each = next[each]) {
        const set = sources[each] < 0 ? ~sources[each] : solutions[sources[each]];
        if (set <= EMPTY || set === solution || this.addedTo.values[set] === firstNew) continue;
        if (solution === EMPTY) {
          solution = set;
          continue;
        }
        if (solution !== firstNew) this.unite(this.addSet(), solution);
        this.unite((solution = firstNew), set);
        unions++;
      }
    }
    for (let at = first; at < open.length; at++) solutions[open.values[at]] = solution;
    open.length = first;
    return (unions * this.wordCount) >> 3;
  }

  private unite(set: StoredSet, source: StoredSet): void {
    const { wordCount } = this;
    const words = this.words.values;
    for (let to = set * wordCount, from = source * wordCount, end = to + wordCount; to < end; to++)
      words[to] |= words[from++];
    this.addedTo.values[source] = set;
  }
}
