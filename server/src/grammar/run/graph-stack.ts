import { IntList } from '../../collections/int-list';
import type { Task } from '../../text/task';
import type { SymbolId } from '../grammar';
import type { StateId } from '../lr/automaton';
import { completeItem, dotOf, type Item } from '../shape';
import { Forest, NONE, truncation, type ForestNode } from './forest';
import { productionOf } from './moves';
import { isTimeToPause } from './pace';
import type { ParseTable } from './parse-table';
import { LEAF } from './tree';

/** A state at a position, shared by every stack that has it there. */
type Vertex = number;

/** The top of some stacks: `state`, entered from the vertex `below` over `node`. The empty stack has `NONE` for both. */
export interface Head {
  readonly state: StateId;
  readonly below: Vertex;
  readonly node: ForestNode;
}

/** A reduction under way: it has popped down to `vertex`, and `tail` holds what it popped. */
interface Walk {
  readonly vertex: Vertex;
  readonly item: Item;
  readonly tail: ForestNode;
}

/**
 * Tomita's graph of stacks. Reductions pop one symbol at a time and are shared when they meet, and one
 * that passes a vertex of the current position also takes the edges that the vertex gets later. So each
 * path is taken exactly once, whatever empty rules and cycles there are. A forest node belongs to one
 * edge, since precedence can allow a derivation in one state and not in another.
 */
export class GraphStack {
  readonly forest: Forest;
  private readonly states = new IntList();
  private readonly lastEdges = new IntList();
  /** Three numbers each: the vertex below, the forest node, and the vertex's edge before it. */
  private readonly edges = new IntList();

  // The fields below hold for the current position only.
  private readonly vertices = new Map<StateId, Vertex>();
  private readonly gotos = new Map<number, ForestNode>();
  private readonly tails = new Map<number, ForestNode>();
  private readonly waiting = new Map<Vertex, Walk[]>();
  private readonly walks: Walk[] = [];
  private shifts: { state: StateId; below: Vertex }[] = [];
  private token: SymbolId = 0;
  private position = 0;
  private reducesByDefault = false;

  /** The pops of all reductions so far. */
  walked = 0;

  constructor(private readonly table: ParseTable) {
    this.forest = new Forest(table.maxNodes);
  }

  /** Makes every reduction on the token, then shifts it. It covers the input from `position` up to `end`. */
  *advance(heads: readonly Head[], token: SymbolId, position: number, end: number): Task<Head[]> {
    for (const map of [this.vertices, this.gotos, this.tails, this.waiting]) map.clear();
    [this.token, this.position, this.shifts] = [token, position, []];
    for (const { state, below, node } of heads) this.link(state, below, node);
    for (let walk; (walk = this.walks.pop());) {
      this.continueWalk(walk);
      if (isTimeToPause(this.walked++)) yield;
    }
    const node = this.forest.addNode(token, position, end);
    return this.shifts.map(({ state, below }) => ({ state, below, node }));
  }

  /** Whether some stack shifts all the tokens, or accepts before their end. It leaves no trace. */
  *takes(heads: readonly Head[], tokens: readonly SymbolId[]): Task<boolean> {
    const undo = this.mark();
    for (const token of tokens) {
      heads = yield* this.advance(heads, token, 0, 0);
      if (heads.length === 0 || heads.some(({ state }) => this.table.row(state).isFinal)) break;
    }
    undo();
    return heads.length > 0;
  }

  /** Gives a function that takes back all that has been added since. */
  mark(): () => void {
    const undos = [this.forest.mark(), truncation([this.states, this.lastEdges, this.edges])];
    return () => undos.forEach((undo) => undo());
  }

  /** What is left of one of the head's stacks without its top. Oldest edges never form a cycle. */
  popped({ below }: Head): Head | undefined {
    if (below === NONE) return undefined;
    const { values } = this.edges;
    const state = this.states.values[below];
    let edge = this.lastEdges.values[below];
    if (edge === NONE) return { state, below: NONE, node: NONE };
    while (values[edge + 2] !== NONE) edge = values[edge + 2];
    return { state, below: values[edge], node: values[edge + 1] };
  }

  /** The last stack that the reductions on a token reach, which is where a parser finds its error. */
  *reduceByDefault(head: Head, token: SymbolId, position: number): Task<Head> {
    this.reducesByDefault = true;
    yield* this.advance([head], token, position, position);
    this.reducesByDefault = false;
    return this.popped({ ...head, below: this.states.length - 1 }) ?? head;
  }

  /** Pushes a leaf without any reduction. */
  pushed(head: Head, state: StateId, node: ForestNode): Head {
    const below = this.addVertex(head.state);
    if (head.below !== NONE) this.addEdge(below, head.below, head.node);
    return { state, below, node };
  }

  private link(state: StateId, below: Vertex, node: ForestNode): void {
    const vertex = this.vertices.get(state) ?? this.enter(state);
    if (below === NONE) return;
    this.addEdge(vertex, below, node);
    for (const walk of this.waiting.get(vertex) ?? []) this.popEdge(walk, below, node);
  }

  private enter(state: StateId): Vertex {
    const { table, token, position } = this;
    const vertex = this.addVertex(state);
    this.vertices.set(state, vertex);
    this.waiting.set(vertex, []);
    const row = table.row(state);
    if (!this.reducesByDefault && row.isHopeless(token)) return vertex;
    for (const move of row.conflicts?.get(token) ?? [row.move(token)]) {
      if (move > 0) this.shifts.push({ state: move, below: vertex });
      if (move >= 0) continue;
      const tail = this.forest.addNode(NONE, position, position);
      this.walks.push({ vertex, item: completeItem(table.shape, productionOf(move)), tail });
    }
    return vertex;
  }

  private continueWalk(walk: Walk): void {
    const { vertex, item } = walk;
    if (dotOf(this.table.shape, item) === 0) return this.finishWalk(walk);
    this.waiting.get(vertex)?.push(walk);
    const { values } = this.edges;
    for (let edge = this.lastEdges.values[vertex]; edge !== NONE; edge = values[edge + 2])
      this.popEdge(walk, values[edge], values[edge + 1]);
  }

  private popEdge({ item, tail: rest }: Walk, below: Vertex, head: ForestNode): void {
    const { forest } = this;
    const key = below * this.table.shape.itemSymbol.length + item;
    let tail = this.tails.get(key);
    if (tail === undefined) {
      tail = forest.addNode(NONE, forest.froms.values[head], this.position);
      this.tails.set(key, tail);
      this.walks.push({ vertex: below, item: item - 1, tail });
    }
    forest.addPackedNode(tail, LEAF, head, rest);
  }

  private finishWalk({ vertex, item, tail }: Walk): void {
    const { forest, table } = this;
    const production = table.shape.itemProduction[item];
    const symbol = table.shape.lhs[production];
    const key = vertex * table.shape.symbolCount + symbol;
    const known = this.gotos.get(key);
    const node = known ?? forest.addNode(symbol, forest.froms.values[tail], this.position);
    forest.addPackedNode(node, production, NONE, tail);
    if (known !== undefined) return;
    this.gotos.set(key, node);
    this.link(table.goto(this.states.values[vertex], symbol), vertex, node);
  }

  private addVertex(state: StateId): Vertex {
    this.states.push(state);
    this.lastEdges.push(NONE);
    return this.states.length - 1;
  }

  private addEdge(vertex: Vertex, below: Vertex, node: ForestNode): void {
    const { edges, lastEdges } = this;
    edges.push(below);
    edges.push(node);
    edges.push(lastEdges.values[vertex]);
    lastEdges.values[vertex] = edges.length - 3;
  }
}
