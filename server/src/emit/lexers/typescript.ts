import { items, names, packed } from './listing';
import { INDENTED_STEPPING, indentationConstants } from './typescript-indentation';
import { typescriptRuntime } from './typescript-runtime';
import type { Target } from './write-lexer';

const INDENT = '  ';

/** The file has only syntax that can be erased, and no generator, so it suits any compiler setting. */
export const typescript: Target = {
  lineComment: '//',
  write: ({
    kinds,
    skipped,
    modes,
    startMode,
    pushes,
    classCount,
    stateCount,
    classRuns,
    stateRuns,
    indentation,
  }) => `\
/// <reference lib="es2015" />

export const KINDS = [${names(kinds, INDENT)}] as const;
export type Kind = (typeof KINDS)[number];

export const MODES = [${names(
    modes.map(({ name }) => name),
    INDENT,
  )}] as const;
export type Mode = (typeof MODES)[number];

/** The kinds that the source marks as skipped. To leave them out: lex(text, { omit: SKIPPED }). */
export const SKIPPED: readonly Kind[] = [${names(skipped, INDENT)}];
${indentation ? typescriptRuntime(INDENTED_STEPPING) + indentationConstants(indentation) : typescriptRuntime()}
const START_MODE = ${startMode};
const STATE_COUNT = ${stateCount};
const START_STATES: readonly number[] = [${items(
    modes.map(({ start }) => `${start}`),
    INDENT,
  )}];

/** In mode "from", kind "open" pushes mode "to", which kind "close" pops. */
const TRANSITIONS: readonly (readonly [from: number, open: number, to: number, close: number])[] = [${items(
    pushes.map((push) => `[${push.join(', ')}]`),
    INDENT,
  )}];

/** The class of each code point from 0 up, as pairs of a count and a class. */
const CLASS_RUNS = numbers(\`${packed(classRuns)}\`);

/** For each state its kind, and its next state on each class. As pairs of a count and a value. */
const STATE_RUNS = numbers(\`${packed(stateRuns)}\`);

// A state is the offset of its row in TABLE, and 0 is the dead one. A row has the state's kind, or 0
// if it is no match. Then comes a column that stops a quick scan, and then one for each class.
const STOP_COLUMN = 1;
const FIRST_COLUMN = 2;
const ROW = ${classCount + 2};
const TABLE = fillTable(new ${stateCount * (classCount + 2) <= 0x10000 ? 'Uint16Array' : 'Int32Array'}(STATE_COUNT * ROW));
const RUN_STARTS = runStarts();
const BYTE_COLUMNS = new Int32Array(256).map((_, byte) => (byte < 0x80 ? columnOf(byte) : STOP_COLUMN));
/** For each mode and kind, one more than the index of its transition, or 0. */
const PUSHES = new Int32Array(MODES.length * KINDS.length);
TRANSITIONS.forEach((transition, at) => (PUSHES[transition[0] * KINDS.length + transition[1]] = at + 1));
`,
};
