import type { Memory } from './memory';
import { compare, operate } from './operators';
import { ANY, CHAR, type Call, type Expression } from './syntax';
import {
  Callable,
  charAt,
  cString,
  Elements,
  MAX_BULK,
  MAX_LENGTH,
  numberOf,
  Pointer,
  Struct,
  textOf,
  UNKNOWN,
  wrapped,
  type Value,
} from './values';

/** What the functions of the standard library need of the evaluator. */
export interface Machine {
  readonly memory: Memory;
  callValue(callee: Callable, values: Value[]): Value;
  setErrno(value: number): void;
  spend(steps: number): void;
  /** Throws a C++ exception. */
  raise(): never;
}

/** Gives undefined where an argument is unknown. */
type LibraryFunction = (values: Value[], machine: Machine) => Value | undefined;

const LOGGING =
  /^(?!v?sn?printf)\w*?(?:print|log(?![a-z])|logg|debug|dbg|trace|warn|error|fatal|puts|putc|fwrite|fflush)|^(?:std)?free$/i;
export const ERANGE = 34;
const ELEMENTS_PER_STEP = 4;
const BYTES_PER_CHARACTER = 2;

export const WRITES_FIRST_ARGUMENT = new Set(
  `strcpy strncpy strlcpy strcat strncat strlcat memcpy memmove memset sprintf snprintf vsprintf vsnprintf
  strtok strtok_r strlwr strupr fgets`.split(/\s+/),
);

/** The functions of C++ that change a variable which they get by reference, or a container whose iterators they get. */
const WRITES_ARGUMENTS =
  /^(?:swap|transform|(?:stable_)?sort|reverse|rotate|unique|for_each|(?:replace|remove|copy)(?:_if)?|fill(?:_n)?|to_lower|to_upper)$/;

/** The variables that a call of an undefined function changes without being given their addresses. */
export function writtenByReference({ callee, items }: Call): Expression[] {
  if (callee.kind !== 'name' || !WRITES_ARGUMENTS.test(callee.name)) return [];
  const takesReferences =
    callee.name === 'swap' || (callee.scope !== undefined && callee.name.startsWith('to_'));
  return items.flatMap((item) => {
    if (item.kind !== 'call') return takesReferences ? item : [];
    const { callee: maker, items: operands } = item;
    if (maker.kind === 'member' && /^r?begin$/.test(maker.name)) return maker.object;
    return maker.kind === 'name' && /^(?:begin|back_inserter)$/.test(maker.name) ? operands : [];
  });
}

/** Whether an undefined function only reports, by its name. */
export function isLogging(name: string): boolean {
  return LOGGING.test(name);
}

const CLASSES = {
  alpha: /[A-Za-z]/,
  digit: /\d/,
  alnum: /[A-Za-z\d]/,
  xdigit: /[A-Fa-f\d]/,
  upper: /[A-Z]/,
  lower: /[a-z]/,
  space: /[ \t-\r]/,
  blank: /[ \t]/,
  punct: /[!-/:-@[-`{-~]/,
  print: /[ -~]/,
  graph: /[!-~]/,
  cntrl: /[^ -~\x80-\uffff]/,
  ascii: /[^\x80-\uffff]/,
};

const lower = (text: string) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
const byte = (code: number) => String.fromCharCode(code & 0xff);
const offset = (pointer: Value, by: number) => (by < 0 ? 0 : operate('+', pointer, by));

function onNumber(apply: (number: number) => Value): LibraryFunction {
  return ([value]) => {
    const number = numberOf(value);
    return number === undefined ? undefined : apply(number);
  };
}

/** Reads a text and pays for it, since a loop may read a long one again and again. */
function read({ memory }: Machine, value: Value, limit?: number, isExact?: boolean): string | undefined {
  const text = textOf(value, limit, isExact);
  memory.spend(BYTES_PER_CHARACTER * (text?.length ?? 0));
  return text;
}

/** With `isCounted`, the third argument limits the texts. */
function onTexts(
  apply: (a: string, b: string, first: Value) => Value,
  isCounted = false,
  isExact = false,
): LibraryFunction {
  return ([first, second, count], machine) => {
    const limit = isCounted ? numberOf(count) : Infinity;
    if (limit === undefined) return undefined;
    const [a, b] = [read(machine, first, limit, isExact), read(machine, second, limit, isExact)];
    return a === undefined || b === undefined ? undefined : apply(a, b, first);
  };
}

function search(find: (text: string, char: string) => number, isCounted = false): LibraryFunction {
  return ([pointer, char, count], machine) => {
    const text = isCounted
      ? read(machine, pointer, numberOf(count) ?? NaN, true)
      : read(machine, pointer)?.concat('\0');
    const code = numberOf(char);
    if (isCounted && numberOf(count) === undefined) return undefined;
    return text === undefined || code === undefined ? undefined : offset(pointer, find(text, byte(code)));
  };
}

function span(text: string, set: string, isInside: boolean): number {
  let length = 0;
  while (length < text.length && set.includes(text[length]) === isInside) length++;
  return length;
}

/** `bytesOf` gives what to write at the target, from the source's text and the count. */
function writer(
  bytesOf: (source: string, count: number, old: () => string | undefined) => string | undefined,
  isCounted: boolean,
): LibraryFunction {
  return ([target, source, limit], machine) => {
    const count = isCounted ? numberOf(limit) : Infinity;
    const text = count === undefined || (count > MAX_BULK && isCounted) ? undefined : textOf(source, count);
    const bytes =
      text === undefined || count === undefined ? undefined : bytesOf(text, count, () => textOf(target));
    if (bytes === undefined || !(target instanceof Pointer)) return undefined;
    // Only a count is paid for, so that a loop may gather a long text with `strcat`.
    if (isCounted) machine.spend(Math.floor(Math.min(count ?? 0, bytes.length) / ELEMENTS_PER_STEP));
    machine.memory.spend(BYTES_PER_CHARACTER * bytes.length);
    for (let at = 0; at < bytes.length; at++) {
      const cell = target.elements.at(target.index + at);
      if (cell) machine.memory.assign(cell, charAt(bytes, at));
    }
    return target;
  };
}

/** How many elements a call goes through, for which it pays. Nothing if they are too many. */
function elementCount({ elements }: Pointer, size: Value, machine: Machine): number | undefined {
  const { type, length } = elements;
  const wanted = (numberOf(size) ?? NaN) / (type === ANY ? 1 : (machine.memory.sizeOf(type) ?? NaN));
  const count = Math.min(wanted, length);
  if (!Number.isInteger(wanted) || count < 0 || count > MAX_BULK) return undefined;
  machine.spend(Math.floor(count / ELEMENTS_PER_STEP));
  return count;
}

const copyMemory: LibraryFunction = ([target, source, size], machine) => {
  if (!(target instanceof Pointer && source instanceof Pointer)) return undefined;
  const count = elementCount(source, size, machine);
  if (count === undefined) return undefined;
  const values = Array.from(
    { length: count },
    (_, at) => source.elements.at(source.index + at)?.value ?? UNKNOWN,
  );
  for (const [at, value] of values.entries()) {
    const cell = target.elements.at(target.index + at);
    if (cell) machine.memory.assign(cell, value);
  }
  return target;
};

const setMemory: LibraryFunction = ([target, fill, size], machine) => {
  const { memory } = machine;
  const code = numberOf(fill);
  if (!(target instanceof Pointer) || code === undefined) return undefined;
  const count = target.elements.length === 1 ? 1 : elementCount(target, size, machine);
  if (count === undefined || (code !== 0 && memory.sizeOf(target.elements.type) !== 1)) return undefined;
  for (let at = 0; at < count; at++) {
    const cell = target.elements.at(target.index + at);
    if (cell?.value instanceof Struct) memory.assign(cell, memory.struct(cell.value.name, 'zero'));
    else if (cell)
      memory.set(cell, code === 0 ? memory.create(cell.type, 'zero').value : wrapped(code, cell.type.base));
  }
  return target;
};

function duplicate(text: string | undefined): Value | undefined {
  return text === undefined ? undefined : cString(text);
}

/** The integer at the start of a text, and its length there. */
function leadingInteger(text: string, radix: number): { value: bigint; length: number } {
  const [lead, sign] = /^[ \t-\r]*([-+]?)/.exec(text) ?? ['', ''];
  let at = lead.length;
  if ((radix === 0 || radix === 16) && /^0x[\da-f]/i.test(text.slice(at, at + 3))) [at, radix] = [at + 2, 16];
  radix ||= text[at] === '0' ? 8 : 10;
  const start = at;
  let value = 0n;
  for (let digit; (digit = parseInt(text.charAt(at), 36)) < radix; at++)
    if (value < 2n ** 65n) value = value * BigInt(radix) + BigInt(digit);
  return { value: sign === '-' ? -value : value, length: at > start ? at : 0 };
}

function integerReader(type: string, style: 'ato' | 'strto' | 'sto'): LibraryFunction {
  const limit = { int: 2n ** 31n, long: 2n ** 63n }[type] ?? 2n ** 64n;
  return ([source, end = 0, base = 10], machine) => {
    const [text, radix] = [read(machine, source), numberOf(base)];
    if (text === undefined || radix === undefined) return undefined;
    const { value, length } = leadingInteger(text, radix);
    const overflows = value >= limit || value < -limit;
    if (style === 'sto' && (overflows || length === 0)) machine.raise();
    if (overflows) machine.setErrno(ERANGE);
    const cell = end instanceof Pointer && end.elements.at(end.index);
    if (cell) machine.memory.set(cell, style === 'sto' ? length : offset(source, length));
    return Number.isSafeInteger(Number(value)) ? wrapped(Number(value), type) : UNKNOWN;
  };
}

function floatReader(throws: boolean): LibraryFunction {
  return ([source, end], machine) => {
    const text = read(machine, source);
    if (text === undefined || /^\s*[-+]?(?:0x|inf|nan)/i.test(text)) return undefined;
    const [written = '', digits = ''] = /^\s*[-+]?(\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/i.exec(text) ?? [];
    const overflows =
      Math.abs(Number(written)) === Infinity || (Number(written) === 0 && Number(digits) !== 0);
    if (throws && (overflows || !written)) machine.raise();
    if (overflows) machine.setErrno(ERANGE);
    const cell = end instanceof Pointer && end.elements.at(end.index);
    if (cell) machine.memory.set(cell, throws ? written.length : offset(source, written.length));
    return UNKNOWN;
  };
}

const binarySearch: LibraryFunction = ([key, table, count, , comparer], machine) => {
  let [low, high] = [0, numberOf(count)];
  if (high === undefined || !(comparer instanceof Callable)) return undefined;
  while (low < high) {
    const middle: number = (low + high) >> 1;
    const order = numberOf(machine.callValue(comparer, [key, offset(table, middle)]));
    if (order === undefined) return undefined;
    if (order === 0) return offset(table, middle);
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return 0;
};

const each = (names: string, implementation: LibraryFunction) =>
  names.split(' ').map((name) => [name, implementation] as const);
const compareFolded = (a: string, b: string) => compare(lower(a), lower(b));

/** The functions of `ctype.h`, `string.h` and `stdlib.h` that lexers use. */
export const LIBRARY: ReadonlyMap<string, LibraryFunction> = new Map([
  ...Object.entries(CLASSES).flatMap(([name, pattern]) =>
    each(
      `is${name}`,
      onNumber((code) => Number(pattern.test(String.fromCharCode(code)))),
    ),
  ),
  ...each(
    'tolower',
    onNumber((code) => (code >= 65 && code <= 90 ? code + 32 : code)),
  ),
  ...each(
    'toupper',
    onNumber((code) => (code >= 97 && code <= 122 ? code - 32 : code)),
  ),
  ...each('abs labs', onNumber(Math.abs)),
  ...each('strlen', ([text], machine) => read(machine, text)?.length),
  ...each('strcmp', onTexts(compare)),
  ...each('strncmp', onTexts(compare, true)),
  ...each('memcmp', onTexts(compare, true, true)),
  ...each('strcasecmp stricmp _stricmp', onTexts(compareFolded)),
  ...each('strncasecmp strnicmp _strnicmp', onTexts(compareFolded, true)),
  ...each(
    'strstr',
    onTexts((text, part, pointer) => offset(pointer, text.indexOf(part))),
  ),
  ...each(
    'strspn',
    onTexts((text, set) => span(text, set, true)),
  ),
  ...each(
    'strcspn',
    onTexts((text, set) => span(text, set, false)),
  ),
  ...each(
    'strpbrk',
    onTexts((text, set, pointer) =>
      span(text, set, false) < text.length ? offset(pointer, span(text, set, false)) : 0,
    ),
  ),
  ...each(
    'strchr',
    search((text, char) => text.indexOf(char)),
  ),
  ...each(
    'strrchr',
    search((text, char) => text.lastIndexOf(char)),
  ),
  ...each(
    'memchr',
    search((text, char) => text.indexOf(char), true),
  ),
  ...each(
    'strcpy',
    writer((text) => `${text}\0`, false),
  ),
  ...each(
    'strncpy',
    writer((text, count) => text.padEnd(count, '\0'), true),
  ),
  ...each(
    'strcat',
    writer((text, _, old) => old()?.concat(text, '\0'), false),
  ),
  ...each(
    'strncat',
    writer((text, _, old) => old()?.concat(text, '\0'), true),
  ),
  ...each('memcpy memmove', copyMemory),
  ...each('memset', setMemory),
  ...each('strdup _strdup xstrdup pstrdup estrdup g_strdup', ([text], machine) =>
    duplicate(read(machine, text)),
  ),
  ...each('strndup xstrndup', ([text, count], machine) =>
    numberOf(count) === undefined ? undefined : duplicate(read(machine, text, numberOf(count))),
  ),
  ...each('malloc xmalloc', (_, { memory }) => memory.array(ANY, MAX_LENGTH, 'unknown')),
  ...each('calloc xcalloc', (_, { memory }) => memory.array(ANY, MAX_LENGTH, 'zero')),
  ...each('realloc xrealloc', ([old], { memory }) => {
    if (!(old instanceof Pointer)) return old === 0 ? memory.array(ANY, MAX_LENGTH, 'unknown') : undefined;
    const { elements } = old;
    if (elements.length === MAX_LENGTH) return old;
    return new Pointer(
      new Elements(elements.type, MAX_LENGTH, (at) => elements.at(at) ?? memory.create(CHAR, 'unknown')),
    );
  }),
  ...each('free', () => 0),
  ...each('move', ([value]) => value),
  ...each('atoi', integerReader('int', 'ato')),
  ...each('atol atoll', integerReader('long', 'ato')),
  ...each('strtol strtoll strtoimax', integerReader('long', 'strto')),
  ...each('strtoul strtoull strtoumax', integerReader('ulong', 'strto')),
  ...each('stoi', integerReader('int', 'sto')),
  ...each('stol stoll', integerReader('long', 'sto')),
  ...each('stoul stoull', integerReader('ulong', 'sto')),
  ...each('atof strtod', floatReader(false)),
  ...each('stod', floatReader(true)),
  ...each('bsearch', binarySearch),
]);
