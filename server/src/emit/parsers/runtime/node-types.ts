import type { FieldNames, Nodes, Start } from './written';

/** A node of one kind, as in SyntaxNode<"expr">, or of any. Its "symbol" or "rule" tells which. */
export type SyntaxNode<Name extends keyof Nodes = keyof Nodes> = Nodes[Name];

export type Tree = Nodes[Start] | IncompleteNode;

interface NodeBase {
  /** Offsets in UTF-16 units. The end is exclusive. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** A repair put this token there, so it has no text. */
  readonly inserted: boolean;
  readonly parent: SyntaxNode | IncompleteNode | undefined;
  /** This node and all below it, parents first. */
  descendants(): IterableIterator<SyntaxNode>;
  /** The innermost node at or below this one whose text has the offset in it. */
  nodeAt(offset: number): SyntaxNode | undefined;
  toJSON(): NodeJson;
}

/** A token, or text that error recovery took for a symbol. */
export interface TokenNode<Name extends string> extends NodeBase {
  readonly symbol: Name;
  readonly rule: undefined;
  readonly children: readonly [];
  readonly fields: {
    readonly [Field in FieldsOf<Name>]?: undefined;
  };
  readonly incomplete: false;
}

// Tighter bounds on the parameters would make a large grammar many times slower to compile.
export interface RuleNode<
  Name extends string,
  Rule extends string,
  Children extends readonly string[],
  Fields extends { [field: string]: number },
> extends NodeBase {
  readonly symbol: Name;
  readonly rule: Rule;
  readonly children: NodesOf<Children>;
  /** The children by their labels, or else by their own names. Those of the symbol's other rules are undefined. */
  readonly fields: { readonly [Field in keyof Fields]: NodeNamed<Children[Fields[Field]]> } & {
    readonly [Field in Exclude<FieldsOf<Name>, keyof Fields>]?: undefined;
  };
  readonly incomplete: false;
}

type NodesOf<Names> = { readonly [At in keyof Names]: NodeNamed<Names[At]> };
type NodeNamed<Name> = Name extends keyof Nodes ? Nodes[Name] : never;
type FieldsOf<Name> = Name extends keyof FieldNames ? FieldNames[Name] : never;

/** The root, when the parser did not reach the end. Its children are what the parser had on its stack. */
export interface IncompleteNode extends NodeBase {
  readonly symbol: Start;
  readonly rule: undefined;
  readonly children: readonly SyntaxNode[];
  readonly fields: { readonly [Field in FieldNames[Start]]?: undefined };
  readonly incomplete: true;
}

export interface NodeJson {
  symbol: string;
  start?: number;
  end?: number;
  text?: string;
  inserted?: true;
  incomplete?: true;
  children?: NodeJson[];
}

/** "value" gives what the visit made of a node below this one. */
export type Handler<Visited, Value> = (node: Visited, value: (below: SyntaxNode) => Value) => Value;

/** Handlers by symbol, and by rule. A rule's handler is used before that of its symbol. */
export type Visitor<Value> = {
  readonly [Name in keyof Nodes]?: Handler<Nodes[Name], Value> | Inherited<Name>;
} & {
  readonly [Visited in SyntaxNode as Visited['rule'] & string]?: Handler<Visited, Value>;
};

/** Every object has a "constructor", which is no fault in a visitor for a grammar that has one too. */
type Inherited<Name> = (typeof Object.prototype)[Name & keyof typeof Object.prototype];
