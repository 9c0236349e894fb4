import { lowestBit, type BitMatrix } from './bit-matrix';
import { IntList } from './int-list';

/** An unknown set of small integers. */
export type Variable = number;

/** A bitset that `SetEquations` stores. */
export type StoredSet = number;

const EMPTY: StoredSet = 0;
const UNVISITED = 0;
/** Room for this many inclusions of each variable saves most of the growing. */
const EXPECTED_INCLUSIONS = 4;

/**
 * Finds the least sets that include one another as required: DeRemer and Pennello's digraph algorithm, without
 * recursion. A variable whose sources are all one stored set shares it, so most cost neither a row nor a union.
 */
export class SetEquations {
  private readonly wordCount: number;
  private readonly words = new IntList();
  /** By stored set: the last set that it was added to. */
  private readonly addedTo = new IntList();
  /** By variable: the index of its first inclusion, or 0. */
  private readonly firstInclusions: IntList;
  /** Pairs of a source, and the index of the variable's next inclusion. A source is a variable, or a stored set's complement. */
  private readonly inclusions: IntList;

  /**
   * By variable: the complement of its solution. While it is open, the least depth that it is known to reach, from 1.
   * The open variables are those that were visited, and whose strongly connected component is not complete.
   */
  private readonly marks = new IntList();
  private readonly open = new IntList();
  /** The search's stack, as pairs of a variable's depth in `open` and its inclusion in hand. */
  private readonly path = new IntList();
  private readonly demanded = new IntList();

  constructor(columns: number, variableCount: number) {
    this.wordCount = (columns + 31) >>> 5;
    this.firstInclusions = new IntList(2 * variableCount);
    this.firstInclusions.extendTo(variableCount);
    this.inclusions = new IntList(2 * EXPECTED_INCLUSIONS * variableCount);
    this.inclusions.extendTo(2);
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
    const { inclusions } = this;
    const at = inclusions.length;
    if (at + 2 > inclusions.values.length) inclusions.reserve(2);
    const firstInclusions = this.firstInclusions.values;
    inclusions.values[at] = source;
    inclusions.values[at + 1] = firstInclusions[variable];
    inclusions.length = at + 2;
    firstInclusions[variable] = at;
  }

  includeSet(variable: Variable, set: StoredSet): void {
    this.include(variable, ~set);
  }

  /** Has `solve` work out this variable, and those that it depends on. */
  demand(variable: Variable): void {
    this.demanded.push(variable);
  }

  demandAll(): void {
    for (let variable = this.firstInclusions.length - 1; variable >= 0; variable--) this.demand(variable);
  }

  /** Works for about `steps` steps, and returns whether all demands are met. No equation may be added afterwards. */
  solve(steps: number): boolean {
    this.marks.extendTo(this.firstInclusions.length);
    const { path, demanded } = this;
    const marks = this.marks.values;
    for (let left = steps; left > 0; left--) {
      if (path.length > 0) left -= this.advance();
      else if (demanded.length === 0) return true;
      else if (marks[demanded.values[--demanded.length]] === UNVISITED)
        this.visit(demanded.values[demanded.length]);
    }
    return false;
  }

  has(variable: Variable, column: number): boolean {
    return (this.words.values[this.offsetOf(variable) + (column >>> 5)] & (1 << column)) !== 0;
  }

  /** Ascending. */
  members(variable: Variable): number[] {
    const members: number[] = [];
    for (let word = 0, from = this.offsetOf(variable); word < this.wordCount; word++) {
      for (let bits = this.words.values[from + word]; bits !== 0; bits &= bits - 1)
        members.push((word << 5) + lowestBit(bits));
    }
    return members;
  }

  /** Adds a variable's solution to a row. */
  addTo({ words: into }: BitMatrix, row: number, variable: Variable): void {
    const words = this.words.values;
    for (
      let to = row * this.wordCount, from = this.offsetOf(variable), end = to + this.wordCount;
      to < end;
      to++
    )
      into[to] |= words[from++];
  }

  private offsetOf(variable: Variable): number {
    return ~this.marks.values[variable] * this.wordCount;
  }

  /** Opens a variable, unless it has no source, or only one that is solved. Returns whether it did. */
  private visit(variable: Variable): boolean {
    const marks = this.marks.values;
    const inclusions = this.inclusions.values;
    const first = this.firstInclusions.values[variable];
    const source = inclusions[first];
    const only = first === 0 ? ~EMPTY : source < 0 ? source : marks[source];
    if (only < 0 && inclusions[first + 1] === 0) {
      marks[variable] = only;
      return false;
    }
    this.open.push(variable);
    this.path.push((marks[variable] = this.open.length));
    this.path.push(first);
    return true;
  }

  /** Goes on with the top of the stack, up to a source that has to be opened. Returns the steps that it took. */
  private advance(): number {
    const { path } = this;
    const marks = this.marks.values;
    const inclusions = this.inclusions.values;
    const top = path.length - 2;
    const depth = path.values[top];
    const variable = this.open.values[depth - 1];
    let steps = 0;
    for (let at = path.values[top + 1]; at !== 0; at = inclusions[at + 1], steps++) {
      const source = inclusions[at];
      if (source < 0 || marks[source] < 0) continue;
      if (marks[source] !== UNVISITED) marks[variable] = Math.min(marks[variable], marks[source]);
      else if (this.visit(source)) {
        path.values[top + 1] = at;
        return steps;
      }
    }
    path.length = top;
    return marks[variable] === depth ? steps + this.solveComponent(depth - 1) : steps;
  }

  /** The variables of `open` from `first` on include each other. Returns the steps that it took. */
  private solveComponent(first: number): number {
    const { open } = this;
    const marks = this.marks.values;
    const inclusions = this.inclusions.values;
    const newSet = this.addedTo.length;
    let solution = EMPTY;
    let unions = 0;
    for (let member = first; member < open.length; member++) {
      for (let at = this.firstInclusions.values[open.values[member]]; at !== 0; at = inclusions[at + 1]) {
        const set = inclusions[at] < 0 ? ~inclusions[at] : ~marks[inclusions[at]];
        if (set <= EMPTY || set === solution || this.addedTo.values[set] === newSet) continue;
        if (solution === EMPTY) {
          solution = set;
          continue;
        }
        if (solution !== newSet) this.unite(this.addSet(), solution);
        this.unite((solution = newSet), set);
        unions++;
      }
    }
    for (let member = first; member < open.length; member++) marks[open.values[member]] = ~solution;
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
