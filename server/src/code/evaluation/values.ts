import { ANY, CHAR, type FunctionDefinition, type Type } from './syntax';

/** A number is an integer, and a string is a `std::string` of bytes. Floating-point values are unknown. */
export type Value = number | string | Unknown | Constant | Pointer | Struct | List | Table | Callable;

/** A value that cannot be known. Its guess says which way to prefer where it decides something. */
export class Unknown {
  constructor(readonly guess?: Value) {}
}

export const UNKNOWN = new Unknown();

/** A constant that keeps its name, since that may be a token's. Tokens are distinct even where their numbers are unknown. */
export class Constant {
  constructor(
    readonly name: string,
    readonly isToken: boolean,
    readonly number?: number,
    readonly withNumber?: (number: number) => Constant | undefined,
  ) {}
}

/** A place that holds a value. */
export interface Cell {
  value: Value;
  readonly type: Type;
  /** The cell that this one probably is. What is assigned here becomes that cell's guess. */
  readonly guessFor?: Cell;
  /** It does not outlive the action. */
  readonly isLocal?: boolean;
}

/** No array or string is longer. An array of an unknown length, or allocated memory, has this one. */
export const MAX_LENGTH = 2 ** 24;

/** One call or loop goes through no more elements than this, since each takes a cell. */
export const MAX_BULK = 2 ** 17;

/** The elements of an array, each made on first use. */
export class Elements {
  readonly cells: (Cell | undefined)[] = [];
  /** Holds 1 once code that was not evaluated may have written to the elements. */
  readonly isForgotten: Cell = { type: CHAR, value: 0 };

  /** `type` is settled late for allocated memory. `text` is set for as long as it is what the cells hold. */
  constructor(
    public type: Type,
    public length: number,
    private readonly make: (index: number, type: Type) => Cell,
    public text?: string,
  ) {}

  at(index: number): Cell | undefined {
    if (index < 0 || index >= this.length) return undefined;
    let cell = this.cells[index];
    if (cell) return cell;
    cell = this.cells[index] = this.make(index, this.type);
    if (this.isForgotten.value !== 0) cell.value = doubted(cell.value);
    return cell;
  }
}

export class Pointer {
  /** `view` is the type of character that it reads, if that is not the elements' own. */
  constructor(
    readonly elements: Elements,
    readonly index = 0,
    readonly view?: string,
  ) {}
}

export class Struct {
  readonly fields = new Map<string, Cell>();

  /** Fields are made on first use, so a struct needs no declaration. */
  constructor(
    readonly name: string,
    readonly make: (field: string) => Cell,
  ) {}

  field(name: string): Cell {
    let cell = this.fields.get(name);
    if (!cell) this.fields.set(name, (cell = this.make(name)));
    return cell;
  }
}

/** A `std::stack` or `std::vector`. A change of its length makes a new one. */
export class List {
  /** Lists share an array for as long as they only add at its end. */
  constructor(
    private readonly shared: Cell[],
    readonly length = shared.length,
  ) {}

  get cells(): Cell[] {
    return this.shared.slice(0, this.length);
  }

  /** How many cells `pushed` has to copy. */
  get cellsToCopy(): number {
    return this.length < this.shared.length ? this.length : 0;
  }

  at(index: number): Cell | undefined {
    return index < this.length ? this.shared[index] : undefined;
  }

  pushed(cell: Cell): List {
    const cells = this.length < this.shared.length ? this.cells : this.shared;
    cells.push(cell);
    return new List(cells);
  }

  popped(): List {
    return new List(this.shared, Math.max(this.length - 1, 0));
  }
}

/** A `std::map` or `std::set`. */
export class Table {
  constructor(readonly entries: ReadonlyMap<string | number, Cell>) {}
}

export class Callable {
  constructor(
    readonly name: string,
    readonly definition?: FunctionDefinition,
  ) {}
}

/** The size in bits of each integer type. Those that start with `u` are unsigned. */
export const INTEGERS = new Map(
  Object.entries({ char: 8, short: 16, int: 32, long: 64 }).flatMap(([name, bits]) => [
    [name, bits] as const,
    [`u${name}`, bits] as const,
  ]),
);

export function wrapped(value: number, base: string): Value {
  switch (base) {
    case 'int':
      return value | 0;
    case 'char':
      return (value << 24) >> 24;
    case 'uchar':
      return value & 0xff;
    case 'short':
      return (value << 16) >> 16;
    case 'ushort':
      return value & 0xffff;
    case 'uint':
      return value >>> 0;
    case 'ulong':
      // `npos` is -1 here, and other values that large are beyond a JavaScript number.
      return value < -1 ? UNKNOWN : value;
    case 'bool':
      return Number(value !== 0);
    case 'float':
      return UNKNOWN;
    default:
      return value;
  }
}

/** What a signed field makes of a number that does not fit depends on the compiler, and on whether it is an enum. */
export function inBitField(value: Value, base: string, width: number | undefined): Value {
  const number = numberOf(value);
  if (number === undefined) return value;
  if (width === undefined || width < 1 || width > 64) return doubted(value);
  const isUnsigned = base.startsWith('u');
  const kept = Number((isUnsigned ? BigInt.asUintN : BigInt.asIntN)(width, BigInt(number)));
  if (kept === number) return value;
  return isUnsigned && Number.isSafeInteger(kept) ? kept : doubted(value);
}

export function guessOf(value: Value): Value | undefined {
  return value instanceof Unknown ? value.guess : value;
}

/** An unknown whose guess is this value. */
export function doubted(value: Value | undefined): Unknown {
  return value instanceof Unknown ? value : value === undefined ? UNKNOWN : new Unknown(value);
}

export function numberOf(value: Value | undefined): number | undefined {
  return typeof value === 'number' ? value : value instanceof Constant ? value.number : undefined;
}

export function truthOf(value: Value | undefined): boolean | undefined {
  if (typeof value === 'number') return value !== 0;
  if (value instanceof Constant)
    return value.number === undefined ? value.isToken || undefined : value.number !== 0;
  return value === undefined || value instanceof Unknown ? undefined : true;
}

export function isSame(a: Value, b: Value): boolean {
  if (a instanceof Pointer && b instanceof Pointer) return a.elements === b.elements && a.index === b.index;
  return a === b || (a instanceof Constant && b instanceof Constant && a.name === b.name);
}

export function charAt(bytes: string, index: number): number {
  return (bytes.charCodeAt(index) << 24) >> 24;
}

/** A pointer to a new copy of the bytes, with a NUL after them. */
export function cString(bytes: string): Pointer {
  const make = (index: number) => ({ value: charAt(bytes, index), type: CHAR });
  return new Pointer(new Elements(CHAR, bytes.length + 1, make, bytes));
}

/** A cell for a value that no variable holds. */
export function temporary(value: Value): Cell {
  return { type: ANY, value };
}

export function pointerTo(cell: Cell): Pointer {
  return new Pointer(new Elements(cell.type, 1, () => cell));
}

/** The bytes of a string, up to its NUL or to `limit`. With `isExact`, a NUL is a byte like any other. */
export function textOf(value: Value | undefined, limit = Infinity, isExact = false): string | undefined {
  if (typeof value === 'string') return value.slice(0, limit);
  if (!(value instanceof Pointer) || value.index < 0) return undefined;
  const { elements, index } = value;
  if (
    elements.text !== undefined &&
    elements.cells.length === 0 &&
    elements.isForgotten.value === 0 &&
    !isExact
  ) {
    const end = elements.text.indexOf('\0', index);
    return elements.text.slice(index, Math.min(index + limit, end < 0 ? Infinity : end));
  }
  let text = '';
  while (text.length < limit) {
    const code = numberOf(elements.at(index + text.length)?.value);
    if (code === undefined) return undefined;
    if (code === 0 && !isExact) break;
    text += String.fromCharCode(code & 0xff);
  }
  return text;
}

/** The text of the arguments that a constructor of `std::string` takes, as `append` and `assign` do. */
export function madeString([source, ...rest]: readonly Value[]): string | undefined {
  if (rest.length === 0) return textOf(source);
  const [number, count] = [numberOf(rest[0]), numberOf(source)];
  if (rest.length > 1 || number === undefined) return undefined;
  if (count !== undefined)
    return count >= 0 && count <= MAX_BULK ? String.fromCharCode(number & 0xff).repeat(count) : undefined;
  if (number < 0) return undefined;
  // After a `std::string` the number is where to start, and after a pointer it is a length.
  return typeof source === 'string' ? source.slice(number) : textOf(source, number, true);
}
