import type { Indentation } from '../../lexer/lexer';
import { items } from './listing';
import type { LexerTables } from './tables';

const INDENT = '  ';
const STOP_COLUMN = 1;
const FIRST_COLUMN = 2;

/** The tables in full, as constants, so that threads can share them and nothing is set up at run time. */
export function cTables(tables: LexerTables): string {
  const { modes, startMode, pushes, classCount, classRuns, stateRuns, indentation } = tables;
  const row = classCount + FIRST_COLUMN;
  const cells: number[] = [];
  for (let at = 0; at < stateRuns.length; at += 2) {
    for (let left = stateRuns[at]; left > 0; left--) {
      if (cells.length % row === 0) cells.push(stateRuns[at + 1], 0);
      else cells.push(stateRuns[at + 1] * row);
    }
  }
  const runStarts: number[] = [];
  const runColumns: number[] = [];
  for (let at = 0, char = 0; at < classRuns.length; char += classRuns[at], at += 2) {
    runStarts.push(char);
    runColumns.push(FIRST_COLUMN + classRuns[at + 1]);
  }
  const byteColumns = Array.from({ length: 256 }, (_, byte) =>
    byte === 0 || byte >= 0x80 ? STOP_COLUMN : runColumns[runStarts.findLastIndex((start) => start <= byte)],
  );
  return `
/* A state is the offset of its row, and 0 is the dead one. A row has the state's kind, or 0 if it is
   no match. Then comes a column that stops a quick scan, and then one for each class of characters. */
enum { LEGS_STOP_COLUMN = ${STOP_COLUMN}, LEGS_ROW = ${row}, LEGS_START_MODE = ${startMode} };
${array('legs_cells', cells)}
${array(
  'legs_start_states',
  modes.map(({ start }) => start * row),
)}

/* The column of each byte, and of each run of code points. */
${array('legs_columns', byteColumns)}
${array('legs_run_starts', runStarts)}
${array('legs_run_columns', runColumns)}
${pushes.length > 0 ? transitionTables(tables) : ''}${indentation ? indentationTables(indentation) : ''}`;
}

function array(name: string, numbers: readonly number[]): string {
  return `static const ${typeFor(numbers)} ${name}[] = {${items(numbers.map(String), INDENT)}};`;
}

function typeFor(numbers: readonly number[]): string {
  const max = numbers.reduce((a, b) => Math.max(a, b), 0);
  return `uint${max <= 0xff ? 8 : max <= 0xffff ? 16 : 32}_t`;
}

function transitionTables({ kinds, modes, startMode, pushes }: LexerTables): string {
  const transitions = [`{${startMode}, -1}`, ...pushes.map(([, , to, close]) => `{${to}, ${close}}`)];
  const rows = modes.map(() => kinds.map(() => 0));
  pushes.forEach(([from, open], at) => (rows[from][open] = at + 1));
  return `
/* The mode that each transition pushes, and the kind that pops it. The first stands for an empty stack. */
static const struct { int mode, closing_kind; } legs_transitions[] = {${items(transitions, INDENT)}};
/* For each mode and kind, its transition or 0. */
static const ${typeFor([pushes.length])} legs_pushes[][${kinds.length}] = {
${rows.map((row) => `  {${items(row.map(String), INDENT + INDENT)}  },\n`).join('')}};
`;
}

function indentationTables({ lineEnd, indent, dedent, roles, tabSize }: Indentation): string {
  const names = roles.map((role) => `LEGS_${(role ?? 'text').toUpperCase()}`);
  return `
enum { LEGS_TAB_SIZE = ${tabSize}, LEGS_LINE_END = ${lineEnd}, LEGS_INDENT = ${indent}, LEGS_DEDENT = ${dedent} };
enum { LEGS_TEXT, LEGS_LINE_BREAK, LEGS_SKIP, LEGS_OPEN, LEGS_CLOSE };
static const uint8_t legs_roles[] = {${items(names, INDENT)}};
`;
}
