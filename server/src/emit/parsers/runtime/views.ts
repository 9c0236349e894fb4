import { BOTTOM, type Cells } from './cells';
import type { NodeJson, SyntaxNode, Tree, Visitor } from './node-types';
import { fieldAt, ruleOf } from './table';
import type { TokenList } from './token-list';
import { TABLES } from './written';

/** What a parse leaves behind. */
export interface Store {
  readonly text: string;
  readonly tokens: TokenList;
  readonly cells: Cells;
  readonly top: number;
}

/** A node, made when it is first asked for. The bottom cell stands for an incomplete root. */
export class View {
  readonly symbol: string;
  readonly start: number;
  readonly end: number;
  readonly parent: View | undefined;
  readonly cell: number;
  private readonly store: Store;
  private madeChildren: View[] | undefined = undefined;

  constructor(store: Store, cell: number, parent?: View) {
    const { cells, tokens, text } = store;
    const from = cells.from(cell);
    const to = cells.to(cell);
    // An empty node at the end of its parent stays inside it.
    const limit = parent && !parent.incomplete ? parent.end : Infinity;
    this.symbol = TABLES.symbols[cell === BOTTOM ? TABLES.startSymbol : cells.symbol(cell)];
    this.start = cell === BOTTOM ? 0 : Math.min(tokens.starts[from], limit);
    this.end = cell === BOTTOM ? text.length : to > from ? Math.min(tokens.ends[to - 1], limit) : this.start;
    this.parent = parent;
    this.cell = cell;
    this.store = store;
  }

  get incomplete(): boolean {
    return this.cell === BOTTOM;
  }

  get inserted(): boolean {
    const { cells } = this.store;
    const token = ~cells.maker(this.cell);
    return cells.from(this.cell) === cells.to(this.cell) && TABLES.inputTokens.indexOf(token) > 0;
  }

  get rule(): string | undefined {
    const maker = this.store.cells.maker(this.cell);
    return maker < 0 || this.incomplete ? undefined : ruleOf(maker);
  }

  get text(): string {
    return this.store.text.slice(this.start, this.end);
  }

  get children(): readonly View[] {
    if (this.madeChildren) return this.madeChildren;
    const { cells, top } = this.store;
    const children = this.incomplete ? cells.between(BOTTOM, top) : cells.children(this.cell);
    return (this.madeChildren = children.map((cell) => new View(this.store, cell, this)));
  }

  get fields(): Record<string, View> {
    // Without a prototype, a field may have any name.
    const fields: Record<string, View> = Object.create(null);
    if (this.incomplete) return fields;
    this.children.forEach((child, at) => {
      const name = fieldAt(this.store.cells.maker(this.cell), at);
      if (name !== undefined) fields[name] = child;
    });
    return fields;
  }

  *descendants(): IterableIterator<View> {
    const pending: View[] = [this];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (!node.incomplete) yield node;
      for (let at = node.children.length - 1; at >= 0; at--) pending.push(node.children[at]);
    }
  }

  nodeAt(offset: number): View | undefined {
    const holds = ({ start, end }: View) => start <= offset && offset < end;
    let found: View | undefined;
    for (let node = holds(this) ? (this as View) : undefined; node; node = node.children.find(holds))
      if (!node.incomplete) found = node;
    return found;
  }

  toJSON(): NodeJson {
    const root = shallowJson(this);
    const pending: [View, NodeJson][] = [[this, root]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      for (const child of next[0].children) {
        const json = shallowJson(child);
        next[1].children?.push(json);
        if (json.children) pending.push([child, json]);
      }
    }
    return root;
  }
}

function shallowJson(node: View): NodeJson {
  const { symbol, start, end } = node;
  if (node.incomplete) return { symbol, incomplete: true, children: [] };
  if (node.rule !== undefined) return { symbol, start, end, children: [] };
  return node.inserted
    ? { symbol, start, end, text: '', inserted: true }
    : { symbol, start, end, text: node.text };
}

/** The same text as JSON.stringify gives, which overflows its stack on a deep tree. */
export function stringify(tree: Tree | SyntaxNode): string {
  const pieces: string[] = [];
  const pending: (View | string)[] = [tree as unknown as View];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (typeof next === 'string') pieces.push(next);
    else if (next.children.length === 0) pieces.push(JSON.stringify(shallowJson(next)));
    else {
      pieces.push(JSON.stringify(shallowJson(next)).slice(0, -2));
      for (let at = next.children.length - 1, after = ']}'; at >= 0; at--, after = ',')
        pending.push(after, next.children[at]);
    }
  }
  return pieces.join('');
}

/**
 * Works out a value for each node, children first and from left to right, and gives that of the root.
 * A node without a handler has the value of its first child that has one.
 */
export function visit<Value>(tree: Tree | SyntaxNode, visitor: Visitor<Value>): Value {
  type AnyHandler = (node: View, value: (below: View) => Value | undefined) => Value;
  const handlers = new Map<string | undefined, AnyHandler | undefined>();
  for (const key of Object.keys(visitor))
    handlers.set(key, (visitor as unknown as Record<string, AnyHandler | undefined>)[key]);
  const values = new Map<View, Value>();
  const value = (node: View) => values.get(node);
  const root = tree as unknown as View;
  // Parents before children and right before left, so that the reverse is the order to visit in.
  const order: View[] = [];
  for (let pending = [root], node = pending.pop(); node; node = pending.pop()) {
    order.push(node);
    for (const child of node.children) pending.push(child);
  }
  for (const node of order.reverse()) {
    const handler = node.incomplete ? undefined : (handlers.get(node.rule) ?? handlers.get(node.symbol));
    const result = handler
      ? handler(node, value)
      : node.children.map(value).find((each) => each !== undefined);
    if (result !== undefined) values.set(node, result);
  }
  return value(root) as Value;
}
