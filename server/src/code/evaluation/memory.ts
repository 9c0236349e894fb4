import { ANY, CHAR, type Definitions, type Expression, type Type } from './syntax';
import { GIVE_UP } from './unwinding';
import {
  Constant,
  doubted,
  Elements,
  inBitField,
  INTEGERS,
  isSame,
  List,
  madeString,
  MAX_BULK,
  MAX_LENGTH,
  numberOf,
  Pointer,
  pointerTo,
  Struct,
  Table,
  textOf,
  truthOf,
  UNKNOWN,
  Unknown,
  wrapped,
  type Cell,
  type Value,
} from './values';

/** What a variable without an initializer holds. One that other code has set up is most likely zero. */
export type Fill = 'zero' | 'unknown' | 'foreign';

/** The new value of each cell that some code changed. */
export type Changes = Map<Cell, Value>;

const LIKELY_ZERO = new Unknown(0);
/** Of a longer array in a struct, a copy knows only the start. */
const MAX_COPIED = 4096;
const MAX_TYPE_DEPTH = 8;
/** One step can make or copy many cells, so one way through code may take only this many bytes, roughly. */
const MAX_BYTES = 64_000_000;
const CELL_BYTES = 64;

/** Makes variables, and changes them in a way that can be undone. */
export class Memory {
  private readonly cells: Cell[] = [];
  private readonly oldValues: Value[] = [];
  /** The old value of each change that was made final, once there is a saved state to go back to. */
  private history: [Cell, Value][] | undefined;
  private bytesLeft = MAX_BYTES;

  constructor(
    private readonly definitions: Definitions,
    private readonly evaluate: (expression: Expression) => Value,
  ) {}

  get mark(): number {
    return this.cells.length;
  }

  /** Starts a way through code. */
  renew(): void {
    this.bytesLeft = MAX_BYTES;
  }

  /** Pays for memory that a step takes or goes through. */
  spend(bytes: number): void {
    if ((this.bytesLeft -= bytes) < 0) throw GIVE_UP;
  }

  set(cell: Cell, value: Value): void {
    if (cell.value === value) return;
    this.cells.push(cell);
    this.oldValues.push(cell.value);
    cell.value = value;
  }

  undo(mark: number): Changes {
    const changes: Changes = new Map();
    for (let at = this.cells.length - 1; at >= mark; at--) {
      const cell = this.cells[at];
      if (!changes.has(cell)) changes.set(cell, cell.value);
      cell.value = this.oldValues[at];
    }
    this.cells.length = this.oldValues.length = mark;
    return changes;
  }

  /** Makes the changes final, and says whether any outlives the action. */
  commit(): boolean {
    if (this.cells.length === 0) return false;
    const lasts = this.cells.some(({ isLocal }) => !isLocal);
    const { history } = this;
    if (history) this.cells.forEach((cell, at) => history.push([cell, this.oldValues[at]]));
    this.cells.length = this.oldValues.length = 0;
    return lasts;
  }

  /** Gives a function that undoes all later changes, also those that were made final. */
  save(): () => void {
    const history = (this.history ??= []);
    const { length } = history;
    return () => {
      this.undo(0);
      for (const [cell, value] of history.splice(length).reverse()) cell.value = value;
    };
  }

  /** Applies the changes of one way through code. A cell that another way leaves different becomes unknown. */
  merge(chosen: Changes, others: readonly Changes[], doubtsAll = false): void {
    for (const cell of new Set([chosen, ...others].flatMap((changes) => [...changes.keys()]))) {
      const value = chosen.get(cell) ?? cell.value;
      const agrees = !doubtsAll && others.every((other) => isSame(other.get(cell) ?? cell.value, value));
      this.set(cell, agrees ? value : doubted(value));
    }
  }

  /** Code that was not evaluated may have changed what the cell holds. `only` picks fields by name. */
  forget(start: Cell, picked?: ReadonlySet<string>): void {
    const seen = new Set<Cell>();
    // A linked list is too long for recursion.
    const pending: [cell: Cell, only: typeof picked, depth: number][] = [[start, picked, 0]];
    for (const [cell, only, depth] of pending) {
      if (seen.has(cell)) continue;
      seen.add(cell);
      const { value } = cell;
      // A struct can hold its own type, as a static member or a namesake, and then has no last field.
      if (value instanceof Struct && !only && (depth > MAX_TYPE_DEPTH || pending.length > MAX_BULK))
        this.set(cell, UNKNOWN);
      else if (value instanceof Struct) {
        for (const name of this.fieldNames(value.name)) if (only?.has(name) ?? true) value.field(name);
        for (const [name, field] of value.fields)
          pending.push([field, only?.has(name) ? undefined : only, only ? 0 : depth + 1]);
      } else if (only) {
        const inner = value instanceof Pointer ? value.elements.cells : [];
        inner.forEach((element) => element && pending.push([element, only, 0]));
      } else if (value instanceof Pointer && cell.type.lengths) this.forgetElements(value.elements, 0);
      else this.set(cell, doubted(value));
    }
  }

  forgetElements(elements: Elements, from: number): void {
    this.set(elements.isForgotten, 1);
    elements.cells.forEach((cell, at) => cell && at >= from && this.forget(cell));
  }

  /** Assigns as C does: with a conversion, and a struct field by field. */
  assign(cell: Cell, value: Value): Value {
    const target = cell.value;
    if (cell.guessFor) this.set(cell.guessFor, doubted(this.converted(value, cell.type)));
    if (target instanceof Struct && value instanceof Struct) {
      for (const name of new Set([
        ...target.fields.keys(),
        ...value.fields.keys(),
        ...this.fieldNames(value.name),
      ])) {
        const field = target.field(name);
        this.set(field, this.copy(value.field(name).value, field.type));
      }
      return target;
    }
    this.set(cell, this.converted(value, cell.type));
    return cell.value;
  }

  converted(value: Value, type: Type): Value {
    const { base, pointers, bits } = type;
    if (bits && INTEGERS.has(base) && !(value instanceof Unknown))
      return inBitField(value, base, numberOf(this.evaluate(bits)));
    if (typeof value === 'number') return pointers > 0 || type.lengths ? value : wrapped(value, base);
    if (value instanceof Unknown)
      return value.guess === undefined ? value : doubted(this.converted(value.guess, type));
    if (value instanceof Pointer && pointers > 0) {
      const { elements, index } = value;
      if (elements.type === ANY && base !== 'void' && elements.length > 1)
        elements.type = { base, pointers: pointers - 1 };
      const view =
        pointers === 1 && INTEGERS.get(base) === 8 && base !== elements.type.base ? base : undefined;
      return view === value.view ? value : new Pointer(elements, index, view);
    }
    if (pointers > 0 || type.lengths) return value;
    if (base === 'string') return textOf(value) ?? UNKNOWN;
    if (base === 'bool') return truthOf(value) === undefined ? UNKNOWN : Number(truthOf(value));
    if (value instanceof Constant && value.number !== undefined) {
      const number = wrapped(value.number, base);
      return number === value.number ? value : number;
    }
    return this.copy(value, type);
  }

  /** What another variable gets when it is given this value. */
  private copy(value: Value, type: Type): Value {
    const copyCell = (cell: Cell): Cell => {
      this.spend(CELL_BYTES);
      return { type: cell.type, value: this.copy(cell.value, cell.type) };
    };
    if (value instanceof List) return new List(value.cells.map(copyCell));
    if (value instanceof Table)
      return new Table(new Map(Array.from(value.entries, ([key, cell]) => [key, copyCell(cell)])));
    if (value instanceof Pointer && type.lengths) {
      const { elements } = value;
      const copy = this.array(elements.type, elements.length, 'unknown');
      for (let at = 0; at < Math.min(elements.length, MAX_COPIED); at++) {
        const cell = elements.at(at);
        copy.elements.cells[at] = cell && copyCell(cell);
      }
      return copy;
    }
    if (!(value instanceof Struct)) return value;
    const struct = new Struct(value.name, value.make);
    for (const [name, cell] of value.fields) struct.fields.set(name, copyCell(cell));
    return struct;
  }

  array(type: Type, length: number, fill: Fill): Pointer {
    const make = (_: number, settled: Type) => {
      this.spend(CELL_BYTES);
      return this.create(settled, fill);
    };
    return new Pointer(new Elements(type, Math.min(length, MAX_LENGTH), make));
  }

  struct(name: string, fill: Fill): Struct {
    return new Struct(name, (field) => {
      const declared = this.definitions.structs.get(name)?.find((each) => each.name === field);
      const isOpaque = fill === 'zero' && this.definitions.opaqueStructs.has(name);
      return this.create(declared?.type ?? ANY, isOpaque ? 'foreign' : fill, declared?.initializer);
    });
  }

  create(type: Type, fill: Fill, initializer?: Expression): Cell {
    return { type, value: initializer ? this.initialized(type, initializer) : this.initial(type, fill) };
  }

  private initial(type: Type, fill: Fill): Value {
    const { base, pointers, lengths } = type;
    if (lengths)
      return this.array(elementType(type), this.lengthOf(type) ?? MAX_LENGTH, lengths[0] ? fill : 'unknown');
    if (pointers === 0 && base === 'string') return '';
    if (pointers === 0 && base === 'list') return new List([]);
    if (pointers === 0 && base === 'map') return fill === 'foreign' ? UNKNOWN : new Table(new Map());
    if (pointers === 0 && this.definitions.structs.has(base)) return this.struct(base, fill);
    if (pointers === 1 && fill === 'foreign' && this.definitions.structs.has(base))
      return doubted(pointerTo(this.create({ base, pointers: 0 }, fill)));
    return fill === 'zero' ? 0 : fill === 'foreign' ? LIKELY_ZERO : UNKNOWN;
  }

  initialized(type: Type, initializer: Expression): Value {
    const { base, pointers, lengths } = type;
    if (lengths && initializer.kind === 'string') {
      const { bytes } = initializer;
      const make = (at: number, element: Type) => ({
        type: element,
        value: wrapped(bytes.charCodeAt(at) || 0, base),
      });
      return new Pointer(new Elements(elementType(type), this.lengthOf(type) ?? bytes.length + 1, make));
    }
    if (initializer.kind !== 'list') return this.converted(this.evaluate(initializer), type);
    const { items, keys, areArguments } = initializer;
    if (areArguments && items.length > 0 && pointers === 0 && (base === 'list' || base === 'map'))
      return this.constructed(type, items);
    if (lengths) {
      const array = this.array(elementType(type), this.lengthOf(type) ?? MAX_LENGTH, 'zero');
      let next = 0;
      for (const [at, item] of items.entries()) {
        const key = keys[at];
        const index = typeof key === 'object' ? numberOf(this.evaluate(key)) : next;
        if (index === undefined || index < 0 || index >= MAX_LENGTH) return UNKNOWN;
        array.elements.cells[index] = this.create(array.elements.type, 'zero', item);
        next = index + 1;
      }
      if (!lengths[0]) array.elements.length = array.elements.cells.length;
      return array;
    }
    if (pointers === 0 && base === 'list')
      return new List(items.map((item) => this.create(type.element ?? ANY, 'zero', item)));
    if (pointers === 0 && base === 'map') return this.table(items);
    if (pointers === 0 && base === 'string' && items.length > 1) {
      const values = items.map(this.evaluate);
      const areCharacters = !areArguments && numberOf(values[0]) !== undefined;
      return (areCharacters ? undefined : madeString(values)) ?? UNKNOWN;
    }
    if (pointers === 0 && this.definitions.structs.has(base)) {
      const names = this.fieldNames(base);
      const struct = this.struct(base, 'zero');
      let next = 0;
      for (const [at, item] of items.entries()) {
        const key = keys[at];
        const name = typeof key === 'string' ? key : names[next];
        const field = struct.field(name);
        if (!field.type.lengths || item.kind !== 'number') field.value = this.initialized(field.type, item);
        next = names.indexOf(name) + 1;
      }
      return struct;
    }
    if (items.length === 0) return this.initial(type, 'zero');
    const isScalar =
      pointers > 0 || INTEGERS.has(base) || /^(?:bool|string)$|_t$|_type$|tokentype$/.test(base);
    return items.length === 1 && isScalar ? this.initialized(type, items[0]) : UNKNOWN;
  }

  /** A container made of another, of a list in braces, or of a count and a value. */
  private constructed(type: Type, [first, second, ...rest]: readonly Expression[]): Value {
    if (first.kind === 'list' && !second) return this.initialized(type, first);
    const source = this.evaluate(first);
    if (!second && (source instanceof List || source instanceof Table)) return this.copy(source, type);
    const length = numberOf(source) ?? -1;
    if (type.base !== 'list' || rest.length > 0 || length < 0 || length > MAX_COPIED) return UNKNOWN;
    const { value, type: element } = this.create(type.element ?? ANY, 'zero', second);
    return new List(Array.from({ length }, () => ({ type: element, value: this.copy(value, element) })));
  }

  private table(items: readonly Expression[]): Value {
    const entries = new Map<string | number, Cell>();
    for (const item of items) {
      const [key, value] = item.kind === 'list' ? item.items : [item];
      const known = key && keyOf(this.evaluate(key));
      if (known === undefined) return UNKNOWN;
      if (!entries.has(known)) entries.set(known, this.create(ANY, 'zero', value));
    }
    return new Table(entries);
  }

  private fieldNames(struct: string): string[] {
    return this.definitions.structs.get(struct)?.map(({ name }) => name) ?? [];
  }

  private lengthOf({ lengths }: Type): number | undefined {
    return lengths?.[0] && numberOf(this.evaluate(lengths[0]));
  }

  /** Padding is left out, which is enough to count the elements of an array. */
  sizeOf(type: Type, depth = 0): number | undefined {
    if (depth > MAX_TYPE_DEPTH) return undefined;
    if (depth > 1) this.spend(CELL_BYTES);
    if (type.lengths)
      return (this.lengthOf(type) ?? NaN) * (this.sizeOf(elementType(type), depth + 1) ?? NaN) || undefined;
    if (type.pointers > 0) return 8;
    const fields = this.definitions.structs.get(type.base);
    if (fields) return fields.reduce((sum, field) => sum + (this.sizeOf(field.type, depth + 1) ?? 8), 0);
    return type.base === 'bool' ? 1 : (INTEGERS.get(type.base) ?? 0) / 8 || undefined;
  }
}

/** The table with one more entry. Nothing if it is full, since each change copies it. */
export function withEntry(
  { entries }: Table,
  key: string | number,
  cell: Cell,
  memory: Memory,
): Table | undefined {
  if (entries.size >= MAX_COPIED) return undefined;
  memory.spend(entries.size * CELL_BYTES);
  return new Table(new Map(entries).set(key, cell));
}

export function keyOf(value: Value): string | number | undefined {
  return numberOf(value) ?? textOf(value);
}

function elementType({ base, pointers, lengths = [] }: Type): Type {
  if (lengths.length > 1) return { base, pointers, lengths: lengths.slice(1) };
  return base === 'char' && pointers === 0 ? CHAR : { base, pointers };
}
