/** A type with its typedefs resolved. */
export interface Type {
  /** A key of `INTEGERS`, `bool`, `float`, `string`, `list`, `map`, `auto`, or the name of any other type. */
  readonly base: string;
  readonly pointers: number;
  /** The lengths of an array, outermost first. */
  readonly lengths?: readonly (Expression | undefined)[];
  readonly isReference?: boolean;
  /** The width of a bit-field. */
  readonly bits?: Expression;
  /** What a `list` holds. */
  readonly element?: Type;
}

export const ANY: Type = { base: 'auto', pointers: 0 };
export const CHAR: Type = { base: 'char', pointers: 0 };

/** The name that stands for `$1`, `@$` and the like. */
export const GRAMMAR_VALUE = 'yy_grammar_value';

export type Expression =
  | { readonly kind: 'number'; readonly value: number; readonly type: string }
  | { readonly kind: 'string'; readonly bytes: string }
  /** `scope` is the last qualifier before the name. */
  | { readonly kind: 'name'; readonly name: string; readonly scope?: string }
  | { readonly kind: 'unknown' }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | Operation<'binary'>
  /** `operator` is empty for `=`. `x++` is `x += 1` that gives the old value. */
  | (Operation<'assign'> & { readonly givesOld?: boolean })
  | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | Call
  | { readonly kind: 'member'; readonly object: Expression; readonly name: string }
  | { readonly kind: 'index'; readonly object: Expression; readonly index: Expression }
  | { readonly kind: 'cast'; readonly type: Type; readonly operand: Expression }
  | { readonly kind: 'sizeof'; readonly type?: Type; readonly operand?: Expression }
  /** Items in braces, each with the field or index that designates it. */
  | {
      readonly kind: 'list';
      readonly items: Expression[];
      readonly keys: (string | Expression | undefined)[];
      /** They are in round brackets, and so are a constructor's arguments. */
      readonly areArguments?: boolean;
    };

interface Operation<Kind> {
  readonly kind: Kind;
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Call {
  readonly kind: 'call';
  readonly callee: Expression;
  readonly items: readonly Expression[];
}

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly initializer?: Expression;
  readonly storage?: 'static' | 'extern';
}

export type Statement =
  | { readonly kind: 'expression'; readonly value: Expression }
  | { readonly kind: 'declaration'; readonly variables: readonly Variable[] }
  | Block
  | {
      readonly kind: 'if';
      readonly test: Expression;
      readonly body: Statement;
      readonly otherwise?: Statement;
    }
  | Loop
  | {
      readonly kind: 'each';
      readonly variable: Variable;
      readonly value: Expression;
      readonly body: Statement;
    }
  | { readonly kind: 'switch'; readonly test: Expression; readonly body: Block }
  /** Without a value, `default`. With `last`, a range. */
  | { readonly kind: 'case'; readonly value?: Expression; readonly last?: Expression }
  | { readonly kind: 'label' | 'goto'; readonly name: string }
  | { readonly kind: 'break' | 'continue' | 'throw' }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'try'; readonly body: Statement; readonly handlers: readonly Statement[] }
  /** Code that could not be parsed. */
  | { readonly kind: 'unreadable'; readonly words: readonly string[] };

export interface Block {
  readonly kind: 'block';
  readonly statements: readonly Statement[];
}

export interface Loop {
  readonly kind: 'loop';
  readonly test?: Expression;
  readonly step?: Expression;
  readonly body: Statement;
  readonly testsLast?: boolean;
}

export interface FunctionDefinition {
  readonly name: string;
  /** The class of a method. */
  readonly owner?: string;
  readonly result: Type;
  readonly parameters: readonly Variable[];
  /** Parsed on first use, since headers define many functions that no action calls. */
  readonly body: () => Block;
  readonly words: () => ReadonlySet<string>;
}

/** An enumerator, which is `offset` above the value of `from`, or a macro that stands for a number. */
export interface ConstantDefinition {
  readonly from?: Expression;
  readonly offset: number;
  /** The names of its enum. */
  readonly siblings: readonly string[];
}

/** What the code at file level defines. */
export class Definitions {
  readonly types = new Map<string, Type>();
  readonly structs = new Map<string, Variable[]>();
  /** The classes with a constructor, and the unions. Their fields can hold what no statement in sight has put there. */
  readonly opaqueStructs = new Set<string>();
  /** An enumerator is here twice, also as `Enum::NAME`, since scoped enums may share names. */
  readonly constants = new Map<string, ConstantDefinition>();
  readonly variables = new Map<string, Variable>();
  /** Overloads, and methods of different classes, share a name. */
  readonly functions = new Map<string, FunctionDefinition[]>();
}

/** Whether the expression names a place, and finding it has no effect. */
export function isSimplePlace(node: Expression): boolean {
  return node.kind === 'name' || (node.kind === 'member' && isSimplePlace(node.object));
}

export function expressionsIn(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'unary':
    case 'cast':
      return [node.operand];
    case 'binary':
    case 'assign':
      return [node.left, node.right];
    case 'choice':
      return [node.test, node.yes, node.no];
    case 'call':
      return [node.callee, ...node.items];
    case 'member':
      return [node.object];
    case 'index':
      return [node.object, node.index];
    case 'list':
      return node.items;
    case 'sizeof':
      return node.operand ? [node.operand] : [];
    default:
      return [];
  }
}

export function statementsIn(node: Statement): readonly Statement[] {
  if (node.kind === 'block') return node.statements;
  if (node.kind === 'try') return [node.body, ...node.handlers];
  if (node.kind === 'if' && node.otherwise) return [node.body, node.otherwise];
  return 'body' in node ? [node.body] : [];
}

/** The expressions of a statement, without those of the statements in it. */
export function ownExpressions(node: Statement): Expression[] {
  if (node.kind === 'declaration') return node.variables.flatMap(({ initializer }) => initializer ?? []);
  if (node.kind === 'loop') return [node.test, node.step].filter((each) => each !== undefined);
  return 'test' in node ? [node.test] : 'value' in node && node.value ? [node.value] : [];
}
