import { keyOf, withEntry, type Memory } from './memory';
import { compare, operate } from './operators';
import { ANY, type Type } from './syntax';
import {
  charAt,
  cString,
  doubted,
  List,
  madeString,
  numberOf,
  pointerTo,
  Struct,
  Table,
  temporary,
  textOf,
  Unknown,
  type Cell,
  type Value,
} from './values';

/** What a method gives: a value, a place in the container, or undefined where that is not known. */
export type MethodResult = Value | { readonly place: Cell } | undefined;

const READS =
  /^(?:size|length|empty|c_str|data|str|at|front|back|top|r?find\w*|substr|compare|count|contains|(?:starts|ends)_with|c?begin|c?end|has_value|value|reserve|(?:is|has|get)\w*)$/;
const SEARCHES = /^(?:r?find|compare)$/;
const LIST_METHODS = /^(?:push|pop|top|emplace|emplace_back)$/;
const MAX_LIST_LENGTH = 2 ** 16;
const POINTER_BYTES = 8;

/** Calls a method of `std::string`, `std::stack`, `std::vector`, `std::map`, `std::set` or `std::optional`. */
export function callMethod(cell: Cell, name: string, values: Value[], memory: Memory): MethodResult {
  const object = cell.value;
  if (name === 'reset' && values.length === 0 && !(object instanceof Struct)) return void memory.set(cell, 0);
  if (object instanceof Unknown) {
    // An object of an undeclared type that is most likely zero is most likely empty.
    const empty = LIST_METHODS.test(name) || cell.type.base === 'list' ? new List([]) : '';
    const guess = object.guess === 0 ? empty : object.guess;
    if (name === 'clear' && cell.type.base === 'string') return void memory.set(cell, '');
    if (guess === undefined || !(typeof guess === 'string' || guess instanceof List)) return undefined;
    const copy = { type: cell.type, value: guess };
    const result = callMethod(copy, name, values, memory);
    if (copy.value !== guess && (object.guess !== 0 || copy.value instanceof List))
      memory.set(cell, doubted(copy.value));
    return doubted(typeof result === 'object' && 'place' in result ? result.place.value : result);
  }
  if (typeof object === 'string' && SEARCHES.test(name)) memory.spend(object.length);
  const result =
    typeof object === 'string'
      ? onString(object, name, values)
      : object instanceof List
        ? onList(object, name, values, memory, cell.type.element ?? ANY)
        : object instanceof Table
          ? onTable(object, name, values, memory)
          : undefined;
  if (result && 'gives' in result) return result.gives;
  if (result) memory.set(cell, result.becomes);
  else if (
    !READS.test(name) &&
    (typeof object === 'string' || object instanceof List || object instanceof Table)
  )
    memory.forget(cell);
  return undefined;
}

type Step = { readonly gives: MethodResult } | { readonly becomes: Value } | undefined;

function onString(text: string, name: string, values: Value[]): Step {
  const numbers = values.map(numberOf);
  const [first, second] = numbers;
  const part = first === undefined ? textOf(values[0]) : String.fromCharCode(first & 0xff);
  if (values.length > 2 || values.some((value) => value instanceof Unknown)) return undefined;
  const sliceEnd = second === undefined || second < 0 ? undefined : (first ?? 0) + second;
  switch (name) {
    case 'size':
    case 'length':
      return { gives: text.length };
    case 'empty':
      return { gives: Number(text === '') };
    case 'c_str':
    case 'data':
      return { gives: cString(text) };
    case 'front':
    case 'back':
    case 'at':
      return { gives: charAt(text, name === 'back' ? text.length - 1 : (first ?? 0)) };
    case 'substr':
      return { gives: text.slice(first, sliceEnd) };
    case 'erase':
      return { becomes: text.slice(0, first ?? 0) + (sliceEnd === undefined ? '' : text.slice(sliceEnd)) };
    case 'clear':
      return { becomes: '' };
    case 'pop_back':
      return { becomes: text.slice(0, -1) };
  }
  if (name === 'append' || name === 'assign') {
    const made = madeString(values);
    return made === undefined ? undefined : { becomes: name === 'append' ? operate('+', text, made) : made };
  }
  if (part === undefined || (values.length > 1 && (second === undefined || !name.endsWith('find'))))
    return undefined;
  // `npos` is -1 here.
  const from = second === -1 ? Infinity : second;
  switch (name) {
    case 'push_back':
      return { becomes: text + part };
    case 'find':
      return { gives: text.indexOf(part, from) };
    case 'rfind':
      return { gives: text.lastIndexOf(part, from) };
    case 'compare':
      return { gives: compare(text, part) };
    case 'starts_with':
      return { gives: Number(text.startsWith(part)) };
    case 'ends_with':
      return { gives: Number(text.endsWith(part)) };
  }
  return undefined;
}

function onList(list: List, name: string, values: Value[], memory: Memory, element: Type): Step {
  const [value] = values;
  if (name === 'size' || name === 'empty')
    return { gives: name === 'size' ? list.length : Number(list.length === 0) };
  if (name === 'clear') return { becomes: new List([]) };
  if (name === 'pop' || name === 'pop_back') return { becomes: list.popped() };
  if (/^(?:push|emplace)(?:_back)?$/.test(name) && values.length === 1 && list.length < MAX_LIST_LENGTH) {
    memory.spend(list.cellsToCopy * POINTER_BYTES);
    return { becomes: list.pushed({ type: element, value: memory.converted(value, element) }) };
  }
  const index =
    name === 'top' || name === 'back'
      ? list.length - 1
      : name === 'front'
        ? 0
        : name === 'at'
          ? numberOf(value)
          : undefined;
  if (index === undefined) return undefined;
  const place = list.at(index);
  return { gives: place && { place } };
}

function onTable(table: Table, name: string, [value]: Value[], memory: Memory): Step {
  const { entries } = table;
  // An iterator is a pointer to a pair, and the end is the null pointer.
  if (name === 'end' || name === 'cend') return { gives: 0 };
  if (name === 'size' || name === 'empty')
    return { gives: name === 'size' ? entries.size : Number(entries.size === 0) };
  if (name === 'clear') return { becomes: new Table(new Map()) };
  const key = value === undefined ? undefined : keyOf(value);
  if (key === undefined) return undefined;
  const place = entries.get(key);
  if (name === 'count' || name === 'contains') return { gives: Number(place !== undefined) };
  if (name === 'at') return { gives: place && { place } };
  if (name === 'insert') {
    const becomes = place ? table : withEntry(table, key, memory.create(ANY, 'zero'), memory);
    return becomes && { becomes };
  }
  if (name !== 'find') return undefined;
  const pair = place && new Struct('pair', (field) => (field === 'second' ? place : temporary(key)));
  return { gives: pair ? pointerTo(temporary(pair)) : 0 };
}
