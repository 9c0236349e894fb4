import { LimitExceeded, type Limits } from '../../text/limits';
import { runToEnd } from '../../text/task';
import { bisonIndex } from '../bison/editing/bison-index';
import type { DialectName } from '../dialect-name';
import type { EditingIndex } from '../editing';
import { flexIndex } from '../flex/editing/flex-index';
import { lowerFlex } from '../flex/lower';
import { parseFlex } from '../flex/parser';
import { legsIndex } from '../legs/editing/legs-index';
import { lemonIndex } from '../lemon/editing/lemon-index';
import { parseReflex } from '../reflex/parser';

type Reading = [
  file: { readonly path: string; readonly text: string },
  dialect: DialectName,
  limits: Limits,
  readFile?: (path: string) => string | undefined,
];

const EMPTY_INDEX: EditingIndex = {
  entities: [],
  occurrences: [],
  values: [],
  outline: [],
  regions: [],
  code: [],
  codeNames: () => [],
  contextAt: () => undefined,
  helpAt: () => undefined,
  refuseName: () => undefined,
};

/**
 * Parses the file anew, so that no analysis has to keep its tree. `readFile` serves RE/flex's `%include`.
 * A file that is too large to read gets an empty index, and its check says why.
 */
export function readIndex(...reading: Reading): EditingIndex {
  try {
    return dialectIndex(...reading);
  } catch (error) {
    if (error instanceof LimitExceeded) return EMPTY_INDEX;
    throw error;
  }
}

function dialectIndex(...[file, dialect, limits, readFile]: Reading): EditingIndex {
  const { text } = file;
  const ignore = () => undefined;
  switch (dialect) {
    case 'bison':
      return bisonIndex(file, limits);
    case 'legs':
      return legsIndex(text, limits);
    case 'flex':
      return flexIndex(
        text,
        lowerFlex(text, runToEnd(parseFlex(text, limits, ignore)), dialect, limits, ignore),
      );
    case 'reflex':
      return flexIndex(
        text,
        lowerFlex(text, runToEnd(parseReflex(file, limits, ignore, readFile)), dialect, limits, ignore),
      );
    default:
      return lemonIndex(text, dialect, limits);
  }
}
