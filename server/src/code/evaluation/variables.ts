import { remembered } from '../../collections/memo';
import type { Memory } from './memory';
import type { Program } from './program';
import { ANY, type Expression, type Variable } from './syntax';
import { GIVE_UP, isUnwinding } from './unwinding';
import {
  Callable,
  Constant,
  doubted,
  guessOf,
  numberOf,
  pointerTo,
  Struct,
  temporary,
  UNKNOWN,
  type Cell,
  type Value,
} from './values';

const CONSTANT_NAME = /^[A-Z][A-Z\d_]*$/;
const MAX_DEPTH = 50;

/** What the names in code mean during one scan. */
export class Variables {
  /** The object whose method is running. */
  self: Struct | undefined;
  /** Where the running function's variables start among the locals. */
  base = 0;
  readonly localNames: string[] = [];
  private readonly localCells: Cell[] = [];
  private readonly globals = new Map<string, Cell>();
  private readonly statics = new Map<Variable, Cell>();
  /** Variables that other files define, and that their functions may change. */
  private readonly foreign: Cell[] = [];
  private initializers = 0;
  private readonly scannerObject: Struct | undefined;

  constructor(
    private readonly program: Program,
    private readonly memory: Memory,
    private readonly evaluate: (expression: Expression) => Value,
  ) {
    const type = program.outerTypes.get('this');
    this.self = this.scannerObject = type && memory.struct(type.base, 'foreign');
  }

  declare(name: string, cell: Cell): void {
    this.localNames.push(name);
    this.localCells.push(cell);
  }

  dropLocals(count: number): void {
    while (this.localNames.length > count) {
      this.localNames.pop();
      this.localCells.pop();
    }
  }

  staticCell(variable: Variable): Cell {
    return remembered(this.statics, variable, () =>
      this.atFileLevel(() => this.memory.create(variable.type, 'zero', variable.initializer)),
    );
  }

  find(name: string, scope?: string): Cell {
    if (!scope) {
      const { localNames, self } = this;
      for (let at = localNames.length - 1; at >= this.base; at--)
        if (localNames[at] === name) return this.localCells[at];
      if (self && name === 'this') return temporary(pointerTo(temporary(self)));
      if (self && this.program.definitions.structs.get(self.name)?.some((field) => field.name === name))
        return self.field(name);
    }
    const key =
      scope && this.program.definitions.constants.has(`${scope}::${name}`) ? `${scope}::${name}` : name;
    let cell = this.globals.get(key);
    if (!cell) this.globals.set(key, (cell = this.global(name, key, scope)));
    return cell;
  }

  /** An undefined function was called. */
  forgetForeign(): void {
    for (const cell of this.foreign)
      this.memory.set(cell, guessOf(cell.value) instanceof Struct ? UNKNOWN : doubted(cell.value));
  }

  /** Code that assigns to these variables and fields was not evaluated. */
  forget(names: ReadonlySet<string>): void {
    const { variables } = this.program.definitions;
    // An initializer may be evaluated here, where no way through code is there to be lost.
    const finishes = (step: () => unknown) => {
      try {
        step();
        return true;
      } catch (error) {
        if (!isUnwinding(error)) throw error;
        return false;
      }
    };
    for (const name of names)
      if ((variables.has(name) || this.globals.has(name)) && !finishes(() => this.find(name)))
        this.globals.set(name, temporary(UNKNOWN));
    const named: (readonly [string, Cell])[] = [
      ...[...this.globals].filter(
        ([name, { value }]) =>
          !(value instanceof Callable) && (variables.has(name) || !CONSTANT_NAME.test(name)),
      ),
      ...[...this.statics].map(([{ name }, cell]) => [name, cell] as const),
      ...this.localCells.map((cell, at) => [this.localNames[at], cell] as const).slice(this.base),
      ...(this.scannerObject ? [['this', temporary(this.scannerObject)] as const] : []),
    ];
    for (const [name, cell] of named)
      if (!finishes(() => this.memory.forget(cell, names.has(name) ? undefined : names)))
        this.memory.set(cell, UNKNOWN);
  }

  /** Evaluates an initializer or a case label. Only constants can stand there, so an undeclared name is one. */
  atFileLevel<Result>(make: () => Result): Result {
    const { base } = this;
    if (this.initializers > MAX_DEPTH) throw GIVE_UP;
    this.base = this.localNames.length;
    this.initializers++;
    try {
      return make();
    } finally {
      this.base = base;
      this.initializers--;
    }
  }

  private global(name: string, key: string, scope: string | undefined): Cell {
    const isQualified = scope !== undefined;
    const { definitions, lexer, outerTypes, tokenNames, relevance, givenValues, codeContext } = this.program;
    const mode = lexer.modesByName?.get(name);
    if (mode !== undefined && !isQualified) return temporary(mode);
    if (name === 'npos') return temporary(-1);
    const outer = outerTypes.get(name);
    if (outer) {
      const isObject = outer.pointers > 0 && definitions.structs.has(outer.base);
      const cell = this.memory.create(isObject ? { base: outer.base, pointers: 0 } : outer, 'foreign');
      return isObject ? { type: outer, value: pointerTo(cell) } : cell;
    }
    const variable = definitions.variables.get(name);
    if (variable && (variable.storage !== 'extern' || variable.initializer)) return this.staticCell(variable);
    const constant = this.constant(name, key, scope);
    if (constant) return temporary(constant);
    const [definition] = definitions.functions.get(name) ?? [];
    if (definition || /^str\w*cmp$/.test(name)) return temporary(new Callable(name, definition));
    const isTableEntry = this.initializers > 0 && !variable;
    const isConstant =
      tokenNames.has(name) ||
      isTableEntry ||
      (!variable && (isQualified || CONSTANT_NAME.test(name)) && !relevance.isAssigned(name));
    if (isConstant && !givenValues.has(name))
      return temporary(
        new Constant(
          name,
          tokenNames.has(name) ||
            (isTableEntry && !codeContext?.tokenNames && !/MAX|MIN|SIZE|LEN/.test(name)),
        ),
      );
    // A variable that the lexer itself assigns to is its state, which tends to start at zero.
    const isState = relevance.isAssigned(name) && !relevance.restored.has(name) && !/lval$/.test(name);
    const cell = { type: variable?.type ?? ANY, value: isState ? doubted(0) : UNKNOWN };
    this.foreign.push(cell);
    return cell;
  }

  private constant(name: string, key: string, scope = 'enum'): Constant | undefined {
    const { definitions, tokenNames } = this.program;
    const definition = definitions.constants.get(key);
    if (!definition) return undefined;
    const { from, offset, siblings } = definition;
    const start = from ? numberOf(this.atFileLevel(() => this.evaluate(from))) : 0;
    const withNumber = (number: number) => {
      const { value } = this.find(
        siblings[siblings.indexOf(name) + number - (start ?? 0) - offset] ?? name,
        scope,
      );
      return value instanceof Constant && value.number === number ? value : undefined;
    };
    return new Constant(
      name,
      tokenNames.has(name),
      start === undefined ? undefined : start + offset,
      withNumber,
    );
  }
}
